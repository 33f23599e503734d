#include "base/deadline.h"
#include "corpus/change.h"
#include "corpus/columns.h"
#include "corpus/sheet.h"
#include "input.h"
#include "tools/train/used.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

static void reads_sheets_as_people_save_them(void **state) {
    static const char *const REQUIRED[] = {"name", NULL};
    g_autofree char *path =
        input_write(state, "in/a.tsv",
                    "\xEF\xBB\xBF# note\r\nFolder\tname\r\n\r\n../b\t\"say \"\"x\"\"\"\r\n-\tsecond\r\n", -1);
    g_autoptr(Sheet) sheet = sheet_read(path, "list", REQUIRED, NULL);
    assert_int_equal(sheet->rows->len, 2);
    assert_string_equal(sheet_cell(sheet, 0, "name"), "say \"x\"");
    assert_null(sheet_cell(sheet, 1, "folder"));
    g_autofree char *folder = sheet_path(sheet, 0, "folder");
    g_autofree char *expected = g_build_filename(*state, "b", NULL);
    assert_string_equal(folder, expected);

    GError *error = NULL;
    g_free(input_write(state, "in/a.tsv", "folder\tname\n\nonly\n", -1));
    assert_null(sheet_read(path, "list", REQUIRED, &error));
    assert_refused(&error, "a.tsv:3: this row has no name");
    g_free(input_write(state, "in/a.tsv", "folder,title\n", -1));
    assert_null(sheet_read(path, "list", REQUIRED, &error));
    assert_refused(&error, "no column \"name\"");
}

static Sheet *sheet_of(void **state, const char *text, GError **error) {
    g_autofree char *path = input_write(state, "a.csv", text, -1);
    return sheet_read(path, "list", (const char *[]){"name", "folder", NULL}, error);
}

#define QUOTED_CELL "\"\"\"x,y\"\" \"\"z;\"\"\""

static void every_way_to_save_a_sheet_gives_the_same_cells(void **state) {
    const char *texts[] = {
        "name\tfolder\tflags_file\nb\tc\t\"x,y\" \"z;\"\n",
        "Name,FOLDER,Flags file\nb,c," QUOTED_CELL,
        "sep=;\nname;folder;flags-file;\n;;;\n\"b\" ;\u00A0c; " QUOTED_CELL ";\n",
        "\"Bugs, by\nname\",,\n\n\"name\",\"folder\",\"flags_file\"\n\"# a, b\",,\nb,c," QUOTED_CELL
        "\nname,folder,flags_file\n",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(Sheet) sheet = sheet_of(state, texts[i], NULL);
        assert_int_equal(sheet->rows->len, 1);
        assert_string_equal(sheet_cell(sheet, 0, "name"), "b");
        assert_string_equal(sheet_cell(sheet, 0, "folder"), "c");
        assert_string_equal(sheet_cell(sheet, 0, "flags_file"), "\"x,y\" \"z;\"");
    }
}

static void a_sheet_loses_no_row_and_no_cell(void **state) {
    g_autoptr(Sheet) stray = sheet_of(state, "name\tfolder\na\t\"b\nc\td\"\n", NULL);
    assert_int_equal(stray->rows->len, 2);
    GError *error = NULL;
    assert_null(sheet_of(state, "Title\nname,folder\na,\"b\nc\"\nd,e,f\n", &error));
    assert_refused(&error, "a.csv:5: this row has more cells");
    assert_null(sheet_of(state, "Title\nname;path\na;b\n", &error));
    assert_refused(&error, "no column \"folder\"");
}

static char *fingerprint_of(void **state, const char *diff) {
    g_autoptr(GPtrArray) revisions = revisions_from_diff(*state, diff, NULL);
    assert_int_equal(revisions->len, 1);
    return revisions_fingerprint(revisions);
}

static void fixes_are_equal_up_to_formatting(void **state) {
    g_free(
        input_write(state, "src/A.java", "class A {\r\n  int a = 1;\r\n  String s = \"\xE9 x\";\r\n}", -1));
    g_autofree char *git = fingerprint_of(
        state, "diff --git a/src/A.java b/src/A.java\n--- a/src/A.java\n+++ b/src/A.java\n"
               "@@ -1,2 +1,2 @@\n class A {\n-  int a = 1;\n+  int a = 1 + 2;\n"
               "--- /dev/null\n+++ b/src/test/java/Check.java\n@@ -0,0 +1 @@\n+class Check {}\n");
    g_autofree char *moved =
        fingerprint_of(state, "--- old/tree/src/A.java\t2020\n+++ new/tree/src/A.java\t2020\n"
                              "@@ -9 +9,2 @@\n-  int a = 1;\r\n+int a=1 // why\n+  +2;\n");
    g_autofree char *other = fingerprint_of(
        state, "--- src/A.java\n+++ src/A.java\n@@ -2 +2 @@\n-  int a = 1;\n+  int a = 2 + 1;\n");
    assert_string_equal(git, moved);
    assert_string_not_equal(git, other);

    GError *error = NULL;
    assert_null(
        revisions_from_diff(*state, "--- a/src/A.java\n+++ b/src/A.java\n@@ -2 +2 @@\n-x\n+y\n", &error));
    assert_refused(&error, "src/A.java:2 does not apply");
    assert_null(
        revisions_from_diff(*state, "--- a/src/A.java\n+++ b/src/A.java\n@@ -1,9 +1,9 @@\n x", &error));
    assert_refused(&error, "is damaged");
    assert_null(revisions_from_diff(*state, "a note", &error));
    assert_refused(&error, "not a unified diff");
}

static void knows_tests_by_their_paths(G_GNUC_UNUSED void **state) {
    assert_true(path_is_main_java("core/src/main/java/test/TTest.java"));
    assert_true(path_is_main_java("src/Testament.java"));
    assert_false(path_is_main_java("core/src/test/java/Helper.java"));
    assert_false(path_is_main_java("tests/Helper.java"));
    assert_false(path_is_main_java("src/CartTest.java"));
    assert_false(path_is_main_java("src/main/notes.txt"));
}

static GPtrArray *revisions_of(const char *before, const char *after) {
    GPtrArray *revisions = g_ptr_array_new_with_free_func((GDestroyNotify)revision_free);
    g_ptr_array_add(revisions, revision_new("A.java", before, after));
    return revisions;
}

static void a_change_ignores_imports_and_comments(G_GNUC_UNUSED void **state) {
    g_autoptr(GPtrArray) none = revisions_of("a();", "import b.C;\n/* why */ a( );");
    assert_null(change_of(none));
    g_autoptr(GPtrArray) insertion =
        revisions_of("{\na.c();\n}", "import b.C;\n{\n// why\na.b();\na.c();\n}");
    g_autoptr(Change) line = change_of(insertion);
    assert_true(change_is_within(line, 1));
    assert_int_equal(line->after.first, 1);
    assert_int_equal(line->before.end, 1);
    g_autoptr(GPtrArray) two = revisions_of("a();\nb();", "c();\nd();");
    g_autoptr(Change) lines = change_of(two);
    assert_false(change_is_within(lines, 1));
}

static void assert_used(const char *before, const char *after, const char *expected) {
    static const char *const POOL[] = {"a",       "b",        "p",    "p.x",     "this.y",
                                       "p.get()", "p.put(a)", "f(a)", "new P(a)"};
    g_autoptr(GHashTable) pool = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(POOL); i++)
        g_hash_table_add(pool, code_spelling(POOL[i]));
    g_autoptr(GPtrArray) revisions = revisions_of(before, after);
    g_autoptr(Change) change = change_of(revisions);
    g_autoptr(GPtrArray) used = used_expressions(change, pool);
    g_ptr_array_add(used, NULL);
    g_autofree char *joined = g_strjoinv(";", (GStrv)used->pdata);
    assert_string_equal(joined, expected);
}

static void finds_what_the_developer_brought_in(G_GNUC_UNUSED void **state) {
    assert_used("f(b);", "f(a);", " a");
    assert_used("q.get();", "p.get();", " p");
    assert_used("p.size();", "p.get();", " p . get ( )");
    assert_used("g(x);", "g(p.x);", " p . x");
    assert_used("g(1);", "g(y);", " y");
    assert_used("g(a.array());", "g(f(a));", " f ( a )");
    assert_used("{\np.get();\n}", "{\np.put(b);\np.get();\n}", " p . put ( b )");
    assert_used("g(null);", "g(new P(b));", " new P ( b )");
    assert_used("if (a) c();", "if (a && p.get() > b) c();", " p . get ( ); b");
    assert_used("q = p.get();", "q = g(p.get(), 1);", "");
    assert_used("g(1);", "g(q.a);", "");
}

static void lines_up_columns(G_GNUC_UNUSED void **state) {
    g_autoptr(GString) text = g_string_new(NULL);
    columns_append(text, "name\tcount\tnote\ncafé\t7\tx\nlonger\t12%\t-");
    assert_string_equal(text->str, "name    count  note\ncafé        7  x\nlonger    12%  -\n");
}

static void reads_durations(G_GNUC_UNUSED void **state) {
    double seconds = 0;
    assert_true(duration_parse("1h1.5m2", &seconds, NULL));
    assert_int_equal(seconds, 3692);
    assert_false(duration_parse("0s", &seconds, NULL));
    assert_false(duration_parse("5 days", &seconds, NULL));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_sheets_as_people_save_them),
        cmocka_unit_test(every_way_to_save_a_sheet_gives_the_same_cells),
        cmocka_unit_test(a_sheet_loses_no_row_and_no_cell),
        cmocka_unit_test(fixes_are_equal_up_to_formatting),
        cmocka_unit_test(knows_tests_by_their_paths),
        cmocka_unit_test(a_change_ignores_imports_and_comments),
        cmocka_unit_test(finds_what_the_developer_brought_in),
        cmocka_unit_test(lines_up_columns),
        cmocka_unit_test(reads_durations),
    };
    return cmocka_run_group_tests(tests, input_folder_new, input_folder_remove);
}
