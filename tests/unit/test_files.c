#include "base/files.h"
#include "check.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

static void assert_listing(void **state, const char *name, const char *suffix, const char *expected) {
    g_autofree char *folder = g_build_filename(*state, name, NULL);
    g_auto(GStrv) files = folder_list(folder, suffix);
    g_autofree char *listing = g_strjoinv(" ", files);
    assert_string_equal(listing, expected);
}

static void make_link(void **state, const char *name, const char *target) {
    g_autofree char *path = g_build_filename(*state, name, NULL);
    assert_int_equal(symlink(target, path), 0);
}

static void reads_up_to_the_limit(void **state) {
    g_autofree char *path = input_write(state, "four", "a\0cd", 4);
    g_autoptr(GBytes) bytes = file_read(path, "sample", 4, NULL);
    assert_int_equal(g_bytes_get_size(bytes), 4);
    assert_memory_equal(g_bytes_get_data(bytes, NULL), "a\0cd", 5);
    GError *error = NULL;
    assert_null(file_read(path, "sample", 3, &error));
    assert_refused(&error, "limit of 3 bytes");
    assert_null(file_read("/dev/zero", "sample", 1 << 20, &error));
    assert_refused(&error, "limit of 1 MiB");
    assert_null(file_read(*state, "sample", 4, &error));
    assert_refused(&error, "Is a directory");
}

static void a_pipe_is_written_to_and_not_replaced(void **state) {
    g_autofree char *path = g_build_filename(*state, "pipe", NULL);
    assert_int_equal(mkfifo(path, S_IRWXU), 0);
    int reader = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    assert_true(file_write(path, "weights", 7, NULL));
    char got[8] = "";
    assert_int_equal(read(reader, got, sizeof got - 1), 7);
    close(reader);
    assert_string_equal(got, "weights");
    assert_false(g_file_test(path, G_FILE_TEST_IS_REGULAR));
}

static void a_write_without_room_keeps_the_old_file(void **state) {
    g_autofree char *path = input_write(state, "full/file", "old", -1);
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, usual.rlim_max});
    GError *error = NULL;
    gboolean was_written = file_write(path, "far too long", 12, &error);
    setrlimit(RLIMIT_FSIZE, &usual);
    assert_false(was_written);
    assert_refused(&error, "Make room");
    assert_content(state, "full/file", "old");
    assert_listing(state, "full", "", "file");
}

static void lists_through_links_but_not_round_them(void **state) {
    static const char *const names[] = {"tree/b.java", "tree/a/é.java", "tree/a/c.txt", "other/d.java"};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
        g_free(input_write(state, names[i], "kept", -1));
    make_link(state, "tree/a/up", "..");
    make_link(state, "tree/linked", "../other");
    make_link(state, "tree/broken.java", "nowhere");
    assert_listing(state, "tree", ".java", "a/é.java b.java linked/d.java");
    assert_listing(state, "absent", ".java", "");
}

static void removes_scratch_but_not_what_it_links_to(void **state) {
    g_free(input_write(state, "linked/file", "kept", -1));
    g_autofree char *scratch = scratch_new(NULL);
    g_free(input_write((void **)&scratch, "locked/file", "", -1));
    g_autofree char *linked = g_build_filename(*state, "linked", NULL);
    make_link((void **)&scratch, "link", linked);
    g_autofree char *locked = g_build_filename(scratch, "locked", NULL);
    chmod(locked, 0);
    scratch_remove(scratch);
    assert_false(g_file_test(scratch, G_FILE_TEST_EXISTS));
    assert_content(state, "linked/file", "kept");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_up_to_the_limit),
        cmocka_unit_test(a_pipe_is_written_to_and_not_replaced),
        cmocka_unit_test(a_write_without_room_keeps_the_old_file),
        cmocka_unit_test(lists_through_links_but_not_round_them),
        cmocka_unit_test(removes_scratch_but_not_what_it_links_to),
    };
    return cmocka_run_group_tests(tests, input_folder_new, input_folder_remove);
}
