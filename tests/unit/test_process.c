#include "base/error.h"
#include "base/files.h"
#include "base/limits.h"
#include "base/process.h"
#include "base/sandbox.h"
#include "check.h"

#include <sched.h>
#include <signal.h>
#include <sys/mount.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    PATIENCE_SECONDS = 60
};

/* Leaves an orphan in a session of its own, and waits until it has written its pid. */
#define LEAVE_DAEMON                                                                                         \
    "(setsid sh -c 'echo $$ >pid.new; mv pid.new pid; exec sleep 100' &); "                                  \
    "until [ -f pid ]; do sleep 0.01; done; "

static ProcessOutput *run_shell(ProcessSpec spec, const char *script, GError **error) {
    spec.argv = (char *[]){"sh", "-c", (char *)script, NULL};
    return process_run(&spec, deadline_in(PATIENCE_SECONDS), error);
}

static pid_t take_daemon(void **state) {
    g_autofree char *text = NULL;
    for (Deadline end = deadline_in(PATIENCE_SECONDS); !(text = content_of(state, "pid")); g_usleep(1000))
        g_assert_false(deadline_passed(end));
    g_autofree char *path = g_build_filename(*state, "pid", NULL);
    unlink(path);
    return (pid_t)g_ascii_strtoll(text, NULL, 10);
}

static void gives_streams_and_status(void **state) {
    ProcessSpec spec = {.folder = *state, .environment = (char *[]){"GREETING=é=1", NULL}};
    g_autoptr(ProcessOutput) output = run_shell(spec, "cat; echo $GREETING; pwd >&2; exit 7", NULL);
    assert_int_equal(output->status, 7);
    assert_string_equal(output->out->str, "é=1\n");
    assert_contains(output->err->str, *state);
    g_autoptr(ProcessOutput) killed = run_shell(spec, "kill -TERM $$", NULL);
    assert_int_equal(killed->status, 128 + SIGTERM);
}

static void names_what_is_missing(void **state) {
    GError *error = NULL;
    assert_null(
        process_run(&(ProcessSpec){.argv = (char *[]){"no-such-tool", NULL}}, DEADLINE_NEVER, &error));
    assert_refused(&error, "cannot run no-such-tool");
    g_autofree char *folder = g_build_filename(*state, "absent", NULL);
    assert_null(run_shell((ProcessSpec){.folder = folder}, "true", &error));
    assert_refused(&error, "absent");
}

static void deadline_ends_a_program_that_never_stops_talking(void **state) {
    (void)state;
    g_autoptr(GError) error = NULL;
    assert_null(process_run(&(ProcessSpec){.argv = (char *[]){"yes", NULL}}, deadline_in(0.1), &error));
    assert_true(g_error_matches(error, JELIXIR_ERROR, ERROR_DEADLINE));
}

static void keeps_the_end_of_a_flood(void **state) {
    (void)state;
    g_autofree char *script =
        g_strdup_printf("head -c %ld /dev/zero; echo end", LIMIT_OUTPUT_BYTES + MEBIBYTE);
    g_autoptr(ProcessOutput) output = run_shell((ProcessSpec){0}, script, NULL);
    assert_in_range(output->out->len, MEBIBYTE, LIMIT_OUTPUT_BYTES);
    assert_string_equal(output->out->str + output->out->len - 4, "end\n");
}

static void no_descendant_outlives_its_program(void **state) {
    g_autoptr(ProcessOutput) output = run_shell((ProcessSpec){.folder = *state}, LEAVE_DAEMON, NULL);
    assert_int_equal(output->status, 0);
    assert_int_equal(kill(take_daemon(state), 0), -1);
}

static void nothing_is_left_after_sigkill_to_the_whole_group(void **state) {
    pid_t engine = fork();
    if (engine == 0) {
        setpgid(0, 0);
        char *scratch = scratch_new(NULL);
        g_free(input_write((void **)&scratch, "deep/file", "x", -1));
        g_free(input_write(state, "scratch", scratch, -1));
        run_shell((ProcessSpec){.folder = *state}, LEAVE_DAEMON "sleep 100", NULL);
        _exit(1);
    }
    pid_t daemon = take_daemon(state);
    g_autofree char *scratch = content_of(state, "scratch");
    assert_int_equal(kill(daemon, 0), 0);
    assert_true(g_file_test(scratch, G_FILE_TEST_IS_DIR));
    kill(-engine, SIGKILL);
    waitpid(engine, NULL, 0);
    Deadline end = deadline_in(PATIENCE_SECONDS);
    for (; kill(daemon, 0) == 0 || g_file_test(scratch, G_FILE_TEST_EXISTS); g_usleep(1000))
        assert_false(deadline_passed(end));
}

static void confines_writing_to_the_folders_given(void **state) {
    if (!sandbox_is_available())
        skip();
    g_free(input_write(state, "outside/kept", "precious", -1));
    g_free(input_write(state, "inside/own", "", -1));
    g_autofree char *inside = g_build_filename(*state, "inside", NULL);
    ProcessSpec spec = {.folder = inside, .writable = (char *[]){inside, "/no/such/folder", NULL}};
    static const char *const forbidden[] = {
        "echo x >../outside/kept", "echo x >../outside/new", "rm ../outside/kept",
        "mv ../outside/kept .",    "mkdir ../outside/sub",   "ln -s ../outside/kept link && echo x >link",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(forbidden); i++) {
        g_autoptr(ProcessOutput) output = run_shell(spec, forbidden[i], NULL);
        assert_int_not_equal(output->status, 0);
    }
    assert_content(state, "outside/kept", "precious");
    assert_content(state, "outside/new", NULL);
    g_autoptr(ProcessOutput) allowed = run_shell(
        spec, "mkdir sub && ln own sub/own && rm own && echo x >/dev/null && cat ../outside/kept >/dev/fd/1",
        NULL);
    assert_string_equal(allowed->out->str, "precious");
}

static void moves_among_writable_folders_with_the_first_landlock(void **state) {
    if (!sandbox_is_available())
        skip();
    g_free(input_write(state, "old/outside/kept", "precious", -1));
    g_free(input_write(state, "old/inside/tree/own", "mine", -1));
    g_autofree char *inside = g_build_filename(*state, "old/inside", NULL);
    ProcessSpec spec = {
        .folder = inside,
        .environment = (char *[]){"LD_PRELOAD=" OLD_LANDLOCK, "ASAN_OPTIONS=verify_asan_link_order=0", NULL},
        .writable = (char *[]){inside, NULL}};
    static const char *const forbidden[] = {
        "ln ../outside/kept .",
        "ln tree/own ../outside",
        "mv ../outside/kept ../outside/new",
        "mv tree ../outside",
        "mv ../inside ../outside",
        "ln -s ../outside door && ln tree/own door/",
        "ln -s ../outside/kept alias && ln -L alias tree/",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(forbidden); i++) {
        g_autoptr(ProcessOutput) output = run_shell(spec, forbidden[i], NULL);
        assert_int_not_equal(output->status, 0);
    }
    g_autofree char *outside = g_build_filename(*state, "old/outside", NULL);
    g_auto(GStrv) files = folder_list(outside, "");
    g_assert_cmpstrv(files, ((const char *[]){"kept", NULL}));
    /* mv copies what it cannot rename, and the inode would show that. */
    g_autoptr(ProcessOutput) allowed = run_shell(
        spec, "mkdir sub && ln tree/own same && mv tree/ \"$PWD/sub\" && test same -ef sub/tree/own", NULL);
    assert_string_equal(allowed->err->str, "");
    assert_int_equal(allowed->status, 0);
    g_autoptr(ProcessOutput) taken = run_shell(spec, "LC_ALL=C ln same sub/tree/own", NULL);
    assert_contains(taken->err->str, "File exists");
}

/* The small disk is mounted where only this process and its children see it. */
static void refuses_to_start_on_a_full_disk(void **state) {
    if (unshare(CLONE_NEWNS) != 0 || mount(NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL) != 0 ||
        mount("small", *state, "tmpfs", 0, "size=2m") != 0)
        skip();
    ProcessSpec spec = {.folder = *state, .writable = (char *[]){*state, NULL}};
    GError *error = NULL;
    g_autoptr(ProcessOutput) filler = run_shell(spec, "cat /dev/zero >all", NULL);
    g_autoptr(ProcessOutput) next = run_shell(spec, "true", &error);
    umount(*state);
    assert_non_null(filler);
    assert_null(next);
    assert_refused(&error, "No space left on device. Make room");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gives_streams_and_status),
        cmocka_unit_test(names_what_is_missing),
        cmocka_unit_test(deadline_ends_a_program_that_never_stops_talking),
        cmocka_unit_test(keeps_the_end_of_a_flood),
        cmocka_unit_test(no_descendant_outlives_its_program),
        cmocka_unit_test(nothing_is_left_after_sigkill_to_the_whole_group),
        cmocka_unit_test(confines_writing_to_the_folders_given),
        cmocka_unit_test(moves_among_writable_folders_with_the_first_landlock),
        cmocka_unit_test(refuses_to_start_on_a_full_disk),
    };
    return cmocka_run_group_tests(tests, input_folder_new, input_folder_remove);
}
