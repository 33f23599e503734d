/* The channels, with a shell at the far end, since it can misbehave in every way. */
#include "base/error.h"
#include "base/limits.h"
#include "check.h"
#include "jvm/jdk.h"
#include "jvm/jvm.h"

#include <sched.h>
#include <sys/mount.h>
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
    g_free(input_write(state, "release", "JAVA_VERSION=\"1.7.0_80\"\n", -1));
    assert_null(jdk_find(&error));
    assert_refused(&error, "JDK 7");
    g_free(input_write(state, "release", "JAVA_VERSION=\"1.8.0_402\"\n", -1));
    g_autoptr(Jdk) old = jdk_find(NULL);
    assert_int_equal(old->version, 8);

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

/* Gives its home. */
static char *write_runtime(void **state, const char *folder, const char *version, gboolean has_javac) {
    g_autofree char *java = g_build_filename(folder, "bin/java", NULL);
    g_autofree char *javac = g_build_filename(folder, "bin/javac", NULL);
    g_autofree char *release = g_build_filename(folder, "release", NULL);
    g_autofree char *text = g_strdup_printf("JAVA_VERSION=\"%s\"\n", version);
    write_program(state, java, "");
    if (has_javac)
        write_program(state, javac, "");
    g_free(input_write(state, release, text, -1));
    return g_build_filename(*state, folder, NULL);
}

static void knows_a_jre_from_a_jdk(void **state) {
    g_autofree char *home = write_runtime(state, "eight", "1.8.0_402", TRUE);
    write_program(state, "eight/jre/bin/java", "");
    g_autofree char *inner = g_build_filename(home, "jre/", NULL);
    g_autoptr(Jdk) outer = jdk_at(inner);
    assert_string_equal(outer->home, home);
    assert_true(g_str_has_suffix(outer->javac, "/eight/bin/javac"));

    g_autofree char *plain = write_runtime(state, "alone/jre", "11.0.2", FALSE);
    g_autoptr(Jdk) jre = jdk_at(plain);
    assert_string_equal(jre->home, plain);
    assert_int_equal(jre->version, 11);
    assert_null(jre->javac);
    assert_null(jdk_at("/no/such/folder"));
    GError *error = NULL;
    g_setenv("JAVA_HOME", plain, TRUE);
    assert_null(jdk_find(&error));
    assert_refused(&error, "not a JDK");
}

static void asks_a_runtime_that_has_no_release_file(void **state) {
    g_autofree char *home = g_build_filename(*state, "bare", NULL);
    g_autofree char *script = g_strdup_printf(
        "#!/bin/sh\nprintf '    java.home = %s/jre\\n    java.specification.version = 1.8\\n' >&2\n", home);
    write_program(state, "bare/bin/java", script);
    write_program(state, "bare/bin/javac", "");
    g_autoptr(Jdk) jdk = jdk_at(home);
    assert_string_equal(jdk->home, home);
    assert_int_equal(jdk->version, 8);
}

static void assert_compiler(const char *users_home, const char *expected) {
    g_autoptr(Jdk) users = jdk_at(users_home);
    g_autoptr(Jdk) compiler = jdk_find_for_compiler(users, NULL);
    assert_string_equal(compiler->home, expected);
}

static void finds_a_newer_jdk_for_the_compiler(void **state) {
    g_autofree char *eleven = write_runtime(state, "user/.jdks/a", "11.0.2", TRUE);
    g_autofree char *newest = write_runtime(state, "user/.jdks/b", "25", TRUE);
    g_free(write_runtime(state, "user/.jdks/c", "17.0.9", FALSE));
    g_autofree char *oldest = write_runtime(state, "user/.jdks/d", "17.0.9", TRUE);
    g_autofree char *runners = write_runtime(state, "runner", "17.0.1", TRUE);
    g_autofree char *user = g_build_filename(*state, "user", NULL);
    g_autofree char *programs = g_build_filename(newest, "bin", NULL);
    clearenv();
    g_setenv("HOME", user, TRUE);
    g_setenv("PATH", user, TRUE);
    assert_compiler(eleven, oldest);
    g_setenv("JAVA_HOME_17_X64", runners, TRUE);
    assert_compiler(eleven, runners);
    g_setenv("PATH", programs, TRUE);
    assert_compiler(eleven, newest);
    g_setenv("JELIXIR_JAVA_HOME", oldest, TRUE);
    assert_compiler(eleven, oldest);
    assert_compiler(newest, newest);

    GError *error = NULL;
    g_autoptr(Jdk) users = jdk_at(eleven);
    g_setenv("JELIXIR_JAVA_HOME", eleven, TRUE);
    assert_null(jdk_find_for_compiler(users, &error));
    assert_refused(&error, "not a JDK of version 17");
}

/* The system's JDKs are hidden from this process alone. */
static void says_that_the_compiler_has_no_jdk(void **state) {
    if (unshare(CLONE_NEWNS) != 0 || mount(NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL) != 0 ||
        mount("empty", "/usr/lib/jvm", "tmpfs", 0, NULL) != 0)
        skip();
    clearenv();
    g_setenv("HOME", *state, TRUE);
    g_setenv("PATH", *state, TRUE);
    GError *error = NULL;
    assert_null(jdk_find_for_compiler(&(Jdk){.version = 8}, &error));
    assert_refused(&error, "JDK 8 can build and test the project, but");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(carries_messages_in_order_on_each_channel),
        cmocka_unit_test(a_deadline_loses_no_part_of_a_message),
        cmocka_unit_test(tells_how_a_worker_died),
        cmocka_unit_test(another_thread_can_kill_it),
        cmocka_unit_test(finds_the_jdk_or_says_why_not),
        cmocka_unit_test(knows_a_jre_from_a_jdk),
        cmocka_unit_test(asks_a_runtime_that_has_no_release_file),
        cmocka_unit_test(finds_a_newer_jdk_for_the_compiler),
        cmocka_unit_test(says_that_the_compiler_has_no_jdk),
    };
    return cmocka_run_group_tests(tests, input_folder_new, input_folder_remove);
}
