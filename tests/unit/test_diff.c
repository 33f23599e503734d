/* Diffs, judged by git. */
#include "base/files.h"
#include "base/process.h"
#include "check.h"
#include "report/apply.h"
#include "report/diff.h"

#include <sys/stat.h>
#include <unistd.h>

enum {
    SEED = 2017,
    FILES = 400,
    MOST_PIECES = 80
};

/* A character both decoded and encoded, so that the expected bytes owe nothing to the code under test. */
typedef struct {
    const char *text;
    const char *bytes;
    gsize size;
} Piece;

/* clang-format off */
#define PIECE(text, bytes) {text, bytes, sizeof(bytes) - 1}
#define SAME(text) PIECE(text, text)
#define ASCII SAME("\n"), SAME("\n"), SAME("\r\n"), SAME("\r"), SAME("x"), SAME("-- "), SAME("\\"), SAME("\t")
#define REPLACED "\xEF\xBF\xBD"

/* The last piece of each cannot be decoded, so it is in files but never in edits. */
static const struct {
    const char *name;
    Piece mark;
    int count;
    Piece pieces[12];
} encodings[] = {
    {"UTF-8", SAME(""), 11, {ASCII, SAME("é"), SAME("😀"), PIECE(REPLACED, "\xE9")}},
    {"UTF-8", PIECE("", "\xEF\xBB\xBF"), 10, {ASCII, SAME("日"), PIECE(REPLACED, "\0")}},
    {"windows-1252", SAME(""), 11, {ASCII, PIECE("é", "\xE9"), PIECE("€", "\x80"), PIECE(REPLACED, "\x81")}},
    {"Shift_JIS", SAME(""), 10, {ASCII, PIECE("表", "\x95\\"), PIECE(REPLACED, "\xFF")}},
    {"UTF-16", PIECE("", "\xFF\xFE"), 4,
     {PIECE("\n", "\n\0"), PIECE("x", "x\0"), PIECE("😀", "\x3D\xD8\0\xDE"), PIECE(REPLACED, "\0\xDC")}},
    {"UTF-16", SAME(""), 4,
     {PIECE("\n", "\0\n"), PIECE("x", "\0x"), PIECE("Ċ", "\x01\n"), PIECE(REPLACED, "\xDC\0")}},
};
/* clang-format on */

static const char *const names[] = {"A", "a b/C", "é/日", "$q \"'\\", "tab\tand\nline", "latin\xE9"};

static void run_git(const char *folder, char **argv) {
    char *no_settings[] = {"GIT_CONFIG_GLOBAL=/dev/null", "GIT_CONFIG_NOSYSTEM=1", NULL};
    g_autoptr(ProcessOutput) output = process_run(
        &(ProcessSpec){.argv = argv, .folder = folder, .environment = no_settings}, DEADLINE_NEVER, NULL);
    if (output->status != 0)
        g_error("git %s: %s", argv[1], output->err->str);
}

static void apply_with_git(void **state, const GArray *edits, const char *folder) {
    g_autoptr(GBytes) diff = diff_bytes(edits, folder);
    g_autofree char *path =
        input_write(state, "patch.diff", g_bytes_get_data(diff, NULL), (gssize)g_bytes_get_size(diff));
    run_git(folder, (char *[]){"git", "apply", "--whitespace=nowarn", path, NULL});
}

static void append_pieces(GRand *random, const Piece *pieces, int choices, int most, GString *text,
                          GString *bytes) {
    for (int left = g_rand_int_range(random, 0, most + 1); left > 0; left--) {
        const Piece *piece = &pieces[g_rand_int_range(random, 0, choices)];
        g_string_append(text, piece->text);
        g_string_append_len(bytes, piece->bytes, (gssize)piece->size);
    }
}

/* Writes a random file, adds random edits of it, and leaves in `after` what they should make of it. */
static Source *invent_source(void **state, GRand *random, int number, GArray *edits, GString *after) {
    gsize kind = (gsize)g_rand_int_range(random, 0, G_N_ELEMENTS(encodings));
    const Piece *pieces = encodings[kind].pieces;
    int count = encodings[kind].count;
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GString) before = g_string_new(encodings[kind].mark.bytes);
    g_string_assign(after, before->str);
    guint first_edit = edits->len;
    for (int left = g_rand_int_range(random, 1, 4);; left--) {
        gsize untouched = before->len;
        append_pieces(random, pieces, count, g_rand_boolean(random) ? MOST_PIECES : 1, text, before);
        g_string_append_len(after, before->str + untouched, (gssize)(before->len - untouched));
        if (left == 0)
            break;
        guint start = text->len;
        append_pieces(random, pieces, count, 6, text, before);
        GString *inserted = g_string_new(NULL);
        append_pieces(random, pieces, count - 1, 6, inserted, after);
        g_array_append_vals(edits, &(Edit){NULL, start, text->len, g_string_free(inserted, FALSE)}, 1);
    }
    g_autofree char *name = g_strdup_printf("%s%d.java", names[number % G_N_ELEMENTS(names)], number);
    g_free(input_write(state, name, before->str, (gssize)before->len));
    Source *source = source_read(*state, name, encodings[kind].name, NULL);
    assert_string_equal(source->text, text->str);
    for (guint i = first_edit; i < edits->len; i++)
        g_array_index(edits, Edit, i).source = source;
    return source;
}

static void check_random_edits(void **state, const char *subfolder) {
    g_autofree char *folder = g_build_filename(*state, subfolder, NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    g_autoptr(GArray) edits = edits_new();
    Source *sources[FILES];
    GString *expected[FILES];
    for (int i = 0; i < FILES; i++) {
        expected[i] = g_string_new(NULL);
        sources[i] = invent_source((void **)&folder, random, i, edits, expected[i]);
    }
    apply_with_git(state, edits, folder);
    for (int i = 0; i < FILES; i++) {
        g_autoptr(Source) patched = source_read(folder, sources[i]->path, sources[i]->encoding, NULL);
        g_autoptr(GBytes) bytes = g_string_free_to_bytes(expected[i]);
        if (!g_bytes_equal(patched->bytes, bytes))
            g_error("%s in %s has the wrong bytes", patched->path, patched->encoding);
        source_free(sources[i]);
    }
}

static void any_edit_applies_outside_a_repository(void **state) {
    check_random_edits(state, "plain");
}

static void any_edit_applies_below_the_top_of_a_repository(void **state) {
    run_git(*state, (char *[]){"git", "init", "--quiet", "repository", NULL});
    check_random_edits(state, "repository/module");
}

static Source *edit_file(void **state, const char *name, const char *before, const char *after,
                         GArray *edits) {
    g_free(input_write(state, name, before, -1));
    Source *source = source_read(*state, name, "UTF-8", NULL);
    g_array_append_vals(edits, &(Edit){source, 0, source->length, g_strdup(after)}, 1);
    return source;
}

static void shows_only_the_lines_that_differ(void **state) {
    g_autoptr(GArray) edits = edits_new();
    g_autoptr(Source) source = edit_file(state, "B.java", "1\n2\n3\n4\n5\n6\n7\n8\n9\n10\n11\n12",
                                         "1\nif\n2\nend\n3\n4\n5\n6\n7\n8\n9\n10\n11\ntwelve", edits);
    g_autofree char *diff = diff_text(edits, NULL);
    assert_string_equal(diff, "diff --git a/B.java b/B.java\n--- a/B.java\n+++ b/B.java\n"
                              "@@ -1,5 +1,7 @@\n 1\n+if\n 2\n+end\n 3\n 4\n 5\n"
                              "@@ -9,4 +11,4 @@\n 9\n 10\n 11\n-12\n\\ No newline at end of file\n"
                              "+twelve\n\\ No newline at end of file\n");
}

static void a_rewrite_of_thousands_of_lines_applies(void **state) {
    g_autofree char *blank_lines = g_strnfill(5000, '\n');
    g_autoptr(GArray) edits = edits_new();
    g_autoptr(Source) source = edit_file(state, "C.java", "a\n\nb\n", blank_lines, edits);
    apply_with_git(state, edits, *state);
    assert_content(state, "C.java", blank_lines);
}

static void applying_keeps_the_mode_and_the_link(void **state) {
    g_autoptr(GArray) edits = edits_new();
    g_autoptr(Source) source = edit_file(state, "Link.java", "old", "new", edits);
    g_autofree char *link = g_build_filename(*state, "Link.java", NULL);
    g_autofree char *real = g_build_filename(*state, "Real.java", NULL);
    assert_int_equal(rename(link, real) | symlink(real, link) | chmod(real, 0751), 0);
    assert_true(edits_apply_to_files(edits, *state, NULL));
    assert_content(state, "Real.java", "new");
    assert_true(g_file_test(link, G_FILE_TEST_IS_SYMLINK));
    struct stat status;
    stat(real, &status);
    assert_int_equal(status.st_mode & ALLPERMS, 0751);
}

static void applying_changes_no_file_if_one_has_changed(void **state) {
    g_autoptr(GArray) edits = edits_new();
    g_autoptr(Source) first = edit_file(state, "two/A.java", "old", "new", edits);
    g_autoptr(Source) second = edit_file(state, "two/B.java", "old", "new", edits);
    g_free(input_write(state, "two/B.java", "odd", -1));
    GError *error = NULL;
    assert_false(edits_apply_to_files(edits, *state, &error));
    assert_refused(&error, "two/B.java has changed");
    assert_content(state, "two/A.java", "old");
    assert_content(state, "two/B.java", "odd");
    g_autofree char *folder = g_build_filename(*state, "two", NULL);
    g_auto(GStrv) left = folder_list(folder, "");
    assert_int_equal(g_strv_length(left), 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_edit_applies_outside_a_repository),
        cmocka_unit_test(any_edit_applies_below_the_top_of_a_repository),
        cmocka_unit_test(shows_only_the_lines_that_differ),
        cmocka_unit_test(a_rewrite_of_thousands_of_lines_applies),
        cmocka_unit_test(applying_keeps_the_mode_and_the_link),
        cmocka_unit_test(applying_changes_no_file_if_one_has_changed),
    };
    return cmocka_run_group_tests(tests, input_folder_new, input_folder_remove);
}
