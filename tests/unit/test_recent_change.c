/* Finding the recent change with a real Git, and cutting it into hunks. */
#include "check.h"

#include "base/files.h"
#include "base/process.h"
#include "corpus/working_tree.h"
#include "project/module.h"

/* Each script starts in a new repository, whose branch main has two commits of the project in shop/. */
#define START                                                                                                \
    "export GIT_CONFIG_GLOBAL=/dev/null GIT_AUTHOR_NAME=t GIT_AUTHOR_EMAIL=t@example.org\n"                  \
    "export GIT_COMMITTER_NAME=t GIT_COMMITTER_EMAIL=t@example.org\n"                                        \
    "put() { printf 'class %s {\\n int f(int a) {\\n  return a + %s;\\n }\\n}\\n' $1 $2 >shop/src/$1.java; " \
    "}\n"                                                                                                    \
    "save() { git add -A; git commit -qm save; }\n"                                                          \
    "git init -qb main repo; cd repo; mkdir -p shop/src shop/test; put A 0; put B 0; save; put A 1; save\n"

static char *shell(const char *folder, const char *script) {
    g_autoptr(ProcessOutput) output =
        process_run(&(ProcessSpec){.argv = (char *[]){"sh", "-ec", (char *)script, NULL}, .folder = folder},
                    DEADLINE_NEVER, NULL);
    if (output->status != 0)
        g_error("%s failed: %s", script, output->err->str);
    return g_strdup(output->out->str);
}

/* Such as "the last commit: A~ B+ C- D<E test/T.java"; or the error. For g_free. */
static char *describe_change(const char *folder, const char *since) {
    g_autoptr(Module) module = module_new("shop");
    g_strfreev(module->source_roots);
    g_strfreev(module->test_roots);
    g_autofree char *sources = g_build_filename(folder, "src", NULL);
    g_autofree char *tests = g_build_filename(folder, "test", NULL);
    module->source_roots = g_strdupv((char *[]){sources, NULL});
    module->test_roots = g_strdupv((char *[]){tests, NULL});
    g_free(module->encoding);
    module->encoding = g_strdup("UTF-8");
    g_autoptr(GPtrArray) modules = g_ptr_array_new();
    g_ptr_array_add(modules, module);
    Project project = {.folder = (char *)folder, .root = (char *)folder, .modules = modules};
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) baselines = baselines_find(folder, since, &error);
    g_autoptr(RecentChange) change = baselines ? working_tree_change(&project, baselines, &error) : NULL;
    if (!change)
        return g_strdup(error ? error->message : "none");
    GString *text = g_string_append_c(g_string_new(change->description), ':');
    for (guint i = 0; i < change->files->len; i++) {
        const ChangedSource *file = change->files->pdata[i];
        g_string_append_printf(text, " %s%s", changed_source_class(file),
                               changed_source_is_new(file)                           ? "+"
                               : changed_source_is_gone(file)                        ? "-"
                               : g_str_equal(file->now->path, file->committed->path) ? "~"
                                                                                     : "<");
    }
    for (guint i = 0; i < change->others->len; i++)
        g_string_append_printf(text, " %s", (const char *)change->others->pdata[i]);
    return g_string_free(text, FALSE);
}

static const struct {
    const char *script, *folder, *since, *expected;
} HISTORIES[] = {
    {"", "repo", NULL, "the last commit: A~"},
    {"put B 1", "repo", NULL, "the uncommitted work: B~"},
    {"put B 1; git add .; put C 1", "repo", NULL, "the uncommitted work: B~ C+"},
    {"mv shop/src/B.java shop/src/C.java; put C 0", "repo", NULL, "the uncommitted work: C<"},
    {"git rm -q shop/src/B.java", "repo", NULL, "the uncommitted work: B-"},
    {"put T 0; mv shop/src/T.java shop/test", "repo", NULL, "the uncommitted work: test/T.java"},
    {"touch shop/notes.txt; touch -d 2001-01-01 shop/src/*; echo // >>shop/src/B.java", "repo", NULL,
     "the last commit: A~"},
    {"git switch -qc topic; put B 1; save; put C 1; save", "repo", NULL,
     "the branch since it left main: B~ C+"},
    {"git switch -q --detach; put B 1; save; put C 1; save", "repo", NULL,
     "the branch since it left main: B~ C+"},
    {"git switch -q --detach", "repo", NULL, "the last commit: A~"},
    {"git worktree add -qb topic ../tree; cd ../tree; put B 1; save", "tree", NULL,
     "the branch since it left main: B~"},
    {"git branch -m stable; git clone -q . ../copy; cd ../copy; git switch -qc topic; put B 1; save", "copy",
     NULL, "the branch since it left stable: B~"},
    {"git clone -q --depth 2 file://$PWD ../copy", "copy", NULL, "the last commit: A~"},
    {"git clone -q --depth 1 file://$PWD ../copy", "copy", NULL, "none"},
    {"git clone -q --depth 1 file://$PWD ../copy", "copy", "HEAD~1", "git fetch --unshallow"},
    {"put B 1", "repo", "HEAD~1", "the work since HEAD~1: A~ B~"},
    {"", "repo", "nowhere", "'nowhere', which is no commit"},
    {"", "repo", "--all", "'--all', which is no commit"},
    {"mkdir guest; cp -r shop guest", "repo/guest", NULL, "none"},
    {"rm -rf .git", "repo", NULL, "none"},
    {"rm -rf .git", "repo", "HEAD", "--since needs a Git repository"},
};

static void test_finds_the_change_and_only_reads(void **state G_GNUC_UNUSED) {
    static const char LIST[] = "find . -type f -printf '%p %T@ %s\\n' | sort";
    for (gsize i = 0; i < G_N_ELEMENTS(HISTORIES); i++) {
        g_autofree char *scratch = scratch_new(NULL);
        g_autofree char *script = g_strconcat(START, HISTORIES[i].script, NULL);
        g_free(shell(scratch, script));
        g_autofree char *before = shell(scratch, LIST);
        g_autofree char *folder = g_build_filename(scratch, HISTORIES[i].folder, "shop", NULL);
        g_autofree char *found = describe_change(folder, HISTORIES[i].since);
        g_autofree char *after = shell(scratch, LIST);
        if (g_str_has_prefix(HISTORIES[i].expected, "the "))
            g_assert_cmpstr(found, ==, HISTORIES[i].expected);
        assert_contains(found, HISTORIES[i].expected);
        assert_string_equal(before, after);
        scratch_remove(scratch);
    }
}

static RecentChange *change_between(const char *old, const char *now) {
    RecentChange *change = recent_change_new(BASE_UNCOMMITTED, NULL, NULL);
    g_autoptr(GBytes) before = g_bytes_new_static(old, strlen(old));
    g_autoptr(GBytes) after = g_bytes_new_static(now, strlen(now));
    recent_change_add(change, NULL, source_from_bytes("A.java", before, "UTF-8", NULL),
                      source_from_bytes("A.java", after, "UTF-8", NULL));
    recent_change_compare(change, TRUE);
    return change;
}

/* The change has so many hunks, and undoing all of them gives `undone`, or else the old text. */
static const struct {
    const char *old, *now;
    guint hunks;
    const char *undone;
} CUTS[] = {
    {"{\n f(a, b);\n}\n", "{\n  // why\n  f(a,\n    b);\n}\n", 0, "{\n  // why\n  f(a,\n    b);\n}\n"},
    {"{\n a(); // one\n b();\n c();\n}\n", "{\n x(); // two\n b();\n}\n", 2, NULL},
    {"{\n a();\n b();\n}\n", "{\n if (x) {\n  a();\n }\n b();\n}\n", 1, NULL},
    {"{\n a();\n b();\n}\n", "{\r\n b();\r\n}\r\n", 1, "{\r\n a();\r\n b();\r\n}\r\n"},
    {"s = \"\"\"\n a\n \"\"\" + b;\n", "s = \"\"\"\n a\n \"\"\" + c;\n", 1, NULL},
    {"{\n b();\n}\n", "{\n a();\n\n b();\n}\n", 1, NULL},
    {"import a.B; // why\nclass A {}\n", "class A {}\n", 1, NULL},
    {"{\n int n = 0;\n g(n);\n return this.n + n;\n}\n", "{\n int sum = 0;\n return this.n + sum;\n}\n", 1,
     "{\n int sum = 0;\n g(sum);\n return this.n + sum;\n}\n"},
    {"class A<K, T> {\n T a;\n T b;\n}\n", "class A<K, E> {\n E a;\n}\n", 1,
     "class A<K, E> {\n E a;\n E b;\n}\n"},
    {"{\n <T> void f(T a) {\n  T b;\n }\n <T> T g();\n}\n", "{\n <E> void f(E a) {\n }\n <T> T g();\n}\n", 1,
     "{\n <E> void f(E a) {\n  E b;\n }\n <T> T g();\n}\n"},
    {"{\n Map<K, T> a;\n}\n", "{\n Map<K, E> a;\n}\n", 1, NULL},
    {"{\n return min(a, b);\n}\n", "{\n return max(a, b);\n}\n", 1, NULL},
    {"{\n return a > b;\n}\n", "{\n return a > c;\n}\n", 1, NULL},
};

static void test_cuts_hunks(void **state G_GNUC_UNUSED) {
    for (gsize i = 0; i < G_N_ELEMENTS(CUTS); i++) {
        g_autoptr(RecentChange) change = change_between(CUTS[i].old, CUTS[i].now);
        g_autoptr(GArray) edits = recent_change_undo_all(change);
        g_autofree char *undone =
            edits_apply_to_text(edits, ((const ChangedSource *)change->files->pdata[0])->now);
        g_assert_cmpstr(undone, ==, CUTS[i].undone ? CUTS[i].undone : CUTS[i].old);
        assert_int_equal(change->hunks->len, CUTS[i].hunks);
    }
}

static void test_tells_new_tests(void **state G_GNUC_UNUSED) {
    g_autoptr(RecentChange) change = change_between("a;", "b;");
    g_ptr_array_add(change->others, g_strdup("test/shop/ATest.java"));
    g_hash_table_insert(change->old_tests, g_strdup("test/shop/ATest.java"), g_strdup("void adds() {}"));
    assert_true(recent_change_adds_test(change, "shop.ATest#divides[2]"));
    assert_false(recent_change_adds_test(change, "shop.ATest#adds[2]"));
    assert_true(recent_change_adds_test(change, "shop.ATest#add"));
    assert_false(recent_change_adds_test(change, "shop.ATest#classMethod"));
    assert_false(recent_change_adds_test(change, "shop.BTest#divides"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_finds_the_change_and_only_reads),
        cmocka_unit_test(test_cuts_hunks),
        cmocka_unit_test(test_tells_new_tests),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
