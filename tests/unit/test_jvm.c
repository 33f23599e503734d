/* The channels, with a shell at the far end, since it can misbehave in every way. */
#include "base/error.h"
#include "base/limits.h"
#include "check.h"
#include "jvm/jdk.h"
#include "jvm/jvm.h"

#include <sys/stat.h>

enum {
    PATIENCE_SECONDS = 60
};

static Jvm *start_shell(const char *script, guint channels) {
    return jvm_start(&(ProcessSpec){.argv = (char *[]){"sh", "-c", (char *)script, NULL}}, channels, NULL);
}

static void assert_dies(const char *script, const char *part) {
    g_autoptr(Jvm) jvm = start_shell(script, 1);
    GError *error = NULL;
    assert_null(jvm_receive(jvm, 0, deadline_in(PATIENCE_SECONDS), &error));
    assert_true(g_error_matches(error, JELIXIR_ERROR, ERROR_JVM_DIED));
    assert_in_range(strlen(error->message), 1, 20000);
    assert_refused(&error, part);
}

/* Far more than the pipes hold is sent before anything is received. */
static void carries_messages_in_order_on_each_channel(void **state) {
    (void)state;
    enum {
        COUNT = 5000
    };
    g_autoptr(Jvm) jvm = start_shell("cat <&3 >&4 & cat <&5 >&6", 2);
    g_autofree char *large = g_strnfill(MEBIBYTE, '\n');
    for (int i = 0; i < COUNT; i++) {
        g_autoptr(json_t) message = json_pack("{si ss}", "n", i, "text", i % 1001 ? "é" : large);
        assert_true(jvm_send(jvm, i % 2, message, NULL));
    }
    for (int i = 0; i < COUNT; i++) {
        g_autoptr(json_t) message = jvm_receive(jvm, i % 2, deadline_in(PATIENCE_SECONDS), NULL);
        assert_int_equal(json_get_int(message, "n"), i);
        assert_string_equal(json_get_string(message, "text"), i % 1001 ? "é" : large);
    }
}

static void a_deadline_loses_no_part_of_a_message(void **state) {
    (void)state;
    g_autoptr(Jvm) jvm = start_shell("printf '{\"n\":' >&4; read go <&3; echo '1}' >&4", 1);
    g_autoptr(GError) error = NULL;
    assert_null(jvm_receive(jvm, 0, deadline_in(0.1), &error));
    assert_true(g_error_matches(error, JELIXIR_ERROR, ERROR_DEADLINE));
    g_autoptr(json_t) go = json_object();
    assert_true(jvm_send(jvm, 0, go, NULL));
    g_autoptr(json_t) message = jvm_receive(jvm, 0, deadline_in(PATIENCE_SECONDS), NULL);
    assert_int_equal(json_get_int(message, "n"), 1);
}

static void tells_how_a_worker_died(void **state) {
    (void)state;
    assert_dies("exit 3", "exit status 3");
    assert_dies("yes | head -c 5000000; printf 'last \\377 words' >&2", "last \xEF\xBF\xBD words");
    assert_dies("echo nonsense >&4; sleep 100", "damaged message");
    assert_dies("cat /dev/zero >&4", "larger than the limit");
}

static gpointer kill_jvm(gpointer jvm) {
    jvm_kill(jvm);
    return NULL;
}

static void another_thread_can_kill_it(void **state) {
    (void)state;
    g_autoptr(Jvm) jvm = start_shell("sleep 100", 1);
    GThread *killer = g_thread_new("killer", kill_jvm, jvm);
    GError *error = NULL;
    assert_null(jvm_receive(jvm, 0, DEADLINE_NEVER, &error));
    g_thread_join(killer);
    assert_refused(&error, "exit status 137");
    g_autoptr(json_t) message = json_object();
    assert_false(jvm_send(jvm, 0, message, &error));
    assert_refused(&error, "ended");
}

static void write_program(void **state, const char *name, const char *script) {
    g_autofree char *path = input_write(state, name, script, -1);
    chmod(path, S_IRWXU);
}

static void finds_the_jdk_or_says_why_not(void **state) {
    g_autoptr(Jdk) real = jdk_find(NULL);
    assert_true(real->version >= 17);

    GError *error = NULL;
    g_setenv("JAVA_HOME", *state, TRUE);
    assert_null(jdk_find(&error));
    assert_refused(&error, "not a JDK");
    write_program(state, "bin/java", "");
    write_program(state, "bin/javac", "");
    g_free(input_write(state, "release", "JAVA_VERSION=\"1.8.0_402\"\n", -1));
    assert_null(jdk_find(&error));
    assert_refused(&error, "JDK 8");

    g_unsetenv("JAVA_HOME");
    g_autofree char *shims = g_build_filename(*state, "manager/shims", NULL);
    g_setenv("PATH", shims, TRUE);
    assert_null(jdk_find(&error));
    assert_refused(&error, "no JDK found");
    g_autofree char *shim = g_strdup_printf("#!/bin/sh\nexec '%s' \"$@\"\n", real->javac);
    write_program(state, "manager/shims/javac", shim);
    g_autoptr(Jdk) managed = jdk_find(NULL);
    assert_int_equal(managed->version, real->version);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(carries_messages_in_order_on_each_channel),
        cmocka_unit_test(a_deadline_loses_no_part_of_a_message),
        cmocka_unit_test(tells_how_a_worker_died),
        cmocka_unit_test(another_thread_can_kill_it),
        cmocka_unit_test(finds_the_jdk_or_says_why_not),
    };
    return cmocka_run_group_tests(tests, input_folder_new, input_folder_remove);
}
