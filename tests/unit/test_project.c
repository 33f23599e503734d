/* Projects that javac builds: their copy, their cache and their errors. */
#include "base/files.h"
#include "base/limits.h"
#include "input.h"
#include "project/cache.h"
#include "project/copy.h"
#include "project/snapshot.h"
#include "project/strings.h"

#include <setjmp.h>
#include <stdarg.h>
#include <unistd.h>
#include <utime.h>

#include <cmocka.h>

typedef struct {
    Observer observer;
    gboolean compiled;
    GString *notices;
} Log;

static void log_phase(Observer *self, const char *text) {
    ((Log *)self)->compiled |= g_str_has_prefix(text, "Compiling");
}

static void log_notice(Observer *self, const char *text) {
    g_string_append(((Log *)self)->notices, text);
}

static void put(void **state, const char *name, const char *text) {
    g_free(input_write(state, name, text, -1));
}

static char *path_in(void **state, const char *name) {
    return g_build_filename(*state, name, NULL);
}

/* Opens the project, checking whether that took the compiler, and that `notice` was given. */
static Project *open_project(const ProjectOptions *options, gboolean compiles, const char *notice) {
    g_autoptr(GString) notices = g_string_new(NULL);
    Log log = {{log_phase, log_notice, log_notice}, FALSE, notices};
    g_autoptr(GError) error = NULL;
    Project *project = project_open(options, DEADLINE_NEVER, &log.observer, &error);
    assert_string_equal(error ? error->message : "", "");
    assert_int_equal(log.compiled, compiles);
    assert_non_null(strstr(notices->str, notice));
    return project;
}

static void builds_what_flags_describe_and_caches_it(void **state) {
    put(state, "it's \"é\" $x/src/p/A.java", "package p; public class A { String s = \"caf\xe9\"; }");
    put(state, "it's \"é\" $x/src/p/data.txt", "");
    put(state, "it's \"é\" $x/src/module-info.java", "module p {}");
    put(state, "it's \"é\" $x/src/test/p/ATest.java", "package p; class ATest { A a; class InnerTest {} }");
    put(state, "outside/setting.txt", "1");
    g_autofree char *folder = path_in(state, "it's \"é\" $x");
    ProjectOptions options = {.folder = folder,
                              .sources = (char *[]){"src", NULL},
                              .classpath = "../outside",
                              .release = "1.6",
                              .jvm_arguments = (char *[]){"-Dx=y", NULL}};
    g_autoptr(Project) first = open_project(&options, TRUE, "no longer compiles Java 6");
    g_autoptr(Project) second = open_project(&options, FALSE, "ISO-8859-1");
    const Module *module = project_module_of(second, "src/p/A.java");
    assert_non_null(module);
    assert_null(project_module_of(second, "src/test/p/ATest.java"));
    assert_non_null(path_below(second->root, module->classes));
    assert_true(path_exists(module->classes, "p/A.class") && path_exists(module->classes, "p/data.txt"));
    assert_false(path_exists(module->classes, "p/ATest.class"));
    assert_true(g_strv_equal((const char **)module->test_class_names, (const char *[]){"p.ATest", NULL}));
    assert_true(g_strv_equal((const char **)module->jvm_arguments, (const char *[]){"-ea", "-Dx=y", NULL}));
    assert_string_equal(first->cache, second->cache);

    put(state, "outside/setting.txt", "22");
    g_autoptr(Project) third = open_project(&options, TRUE, "");
    assert_string_not_equal(first->cache, third->cache);
}

static char *entry_for(const ProjectOptions *options, const char *digest) {
    Jdk jdk = {.javac = "javac"};
    Project project = {.folder = "/p", .root = "/s/p", .scratch = "/s", .build_jdk = &jdk, .jdk = &jdk};
    Build build = {.options = options, .project = &project};
    return cache_open_entry(&build, digest);
}

static void keys_the_cache_by_all_that_can_change_a_result(void **state) {
    (void)state;
    char *one[] = {"x", NULL};
    const ProjectOptions variants[] = {{0},
                                       {.sources = one},
                                       {.tests = one},
                                       {.classpath = "x"},
                                       {.release = "x"},
                                       {.encoding = "x"},
                                       {.jvm_arguments = one},
                                       {.build_arguments = one},
                                       {.test_command = "x"}};
    g_autoptr(GHashTable) entries = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(variants); i++)
        assert_true(g_hash_table_add(entries, entry_for(&variants[i], "content")));
    assert_true(g_hash_table_add(entries, entry_for(variants, "other content")));
    g_setenv("OLDPWD", "/elsewhere", TRUE);
    assert_false(g_hash_table_add(entries, entry_for(variants, "content")));
    g_setenv("TZ", "Asia/Kathmandu", TRUE);
    assert_true(g_hash_table_add(entries, entry_for(variants, "content")));
}

static void refuses_a_damaged_or_oversized_snapshot(void **state) {
    g_autofree char *root = path_in(state, "snapshot");
    g_autofree char *path = path_in(state, "snapshot.bin");
    g_autofree char *built = input_write(state, "snapshot/built", "class", -1);
    g_autoptr(GPtrArray) modules = g_ptr_array_new();
    Project project = {.root = root, .scratch = root, .modules = modules};
    Build build = {.project = &project, .inputs = g_new0(char *, 1), .notices = (char *[]){NULL}};
    char *changes[] = {"built", NULL};
    assert_true(snapshot_save(&build, changes, path));
    assert_true(snapshot_restore(&build, path));

    g_autofree char *data = NULL;
    gsize size = 0;
    assert_true(g_file_get_contents(path, &data, &size, NULL));
    for (gsize i = 0; i < size; i++) {
        data[i] ^= 1;
        assert_true(file_write(path, data, size, NULL));
        assert_false(snapshot_restore(&build, path));
        data[i] ^= 1;
    }
    assert_int_equal(truncate(built, LIMIT_CACHED_BUILD_BYTES + 1), 0);
    assert_false(snapshot_save(&build, changes, path));
    g_strfreev(build.inputs);
}

static void prunes_the_least_recently_used_entries(void **state) {
    const char *names[] = {"prune/a", "prune/b", "prune/c", "prune/d"};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *file = g_build_filename(names[i], "build", NULL);
        g_autofree char *folder = path_in(state, names[i]);
        put(state, file, "0123456789");
        utime(folder, &(struct utimbuf){.modtime = (time_t)i});
    }
    g_autofree char *entry = path_in(state, "prune/d");
    cache_prune(entry, 3, 1000);
    assert_true(!path_exists(*state, "prune/a") && path_exists(*state, "prune/b"));
    cache_prune(entry, 3, 25);
    assert_true(!path_exists(*state, "prune/b") && path_exists(*state, "prune/c"));
    cache_prune(entry, 3, 5);
    assert_true(!path_exists(*state, "prune/c") && path_exists(*state, "prune/d"));
}

static void link_to(void **state, const char *name, const char *target) {
    g_autofree char *from = path_in(state, name);
    g_autofree char *to = path_in(state, target);
    assert_int_equal(symlink(to, from), 0);
}

static void copies_without_build_output_and_without_a_way_back(void **state) {
    const char *files[] = {"user/pom.xml",           "user/target/Old.class", "user/.git/HEAD",
                           "user/src/target/A.java", "user/data/in.txt",      "elsewhere/out.txt"};
    for (gsize i = 0; i < G_N_ELEMENTS(files); i++)
        put(state, files[i], "kept");
    link_to(state, "user/src/inside", "user/data");
    link_to(state, "user/outside", "elsewhere");
    link_to(state, "elsewhere/back", "user/data");
    link_to(state, "elsewhere/loop", "elsewhere");
    link_to(state, "user/above", ".");
    link_to(state, "user/dangling", "user/nothing");
    g_autofree char *folder = path_in(state, "user");
    g_autofree char *root = path_in(state, "copy");
    Project project = {.folder = folder, .root = root, .scratch = root};
    g_autoptr(Copy) copy = copy_make(&project, DEADLINE_NEVER, NULL);
    assert_true(path_exists(root, "src/target/A.java") && path_exists(root, "outside/out.txt"));
    assert_false(path_exists(root, "target") || path_exists(root, ".git") || path_exists(root, "above"));

    put(state, "copy/src/inside/first", "");
    put(state, "copy/outside/back/second", "");
    put(state, "copy/outside/third", "");
    assert_false(path_exists(folder, "data/first") || path_exists(folder, "data/second") ||
                 path_exists(folder, "outside/third"));
    g_auto(GStrv) changes = copy_changes(copy);
    g_autofree char *joined = g_strjoinv(" ", changes);
    assert_string_equal(joined, "data/first data/second outside/third");
}

static void assert_open_fails(ProjectOptions options, const char *part) {
    GError *error = NULL;
    assert_null(project_open(&options, DEADLINE_NEVER, NULL, &error));
    assert_refused(&error, part);
}

static void names_the_cause_of_bad_input(void **state) {
    put(state, "bad/code/A.java", "class A { int }");
    put(state, "bad/checks/ATest.java", "class ATest {}");
    put(state, "bad/empty/note.txt", "");
    g_autofree char *folder = path_in(state, "bad");
    g_autofree char *user_path = path_in(state, "bad/code/A.java:1: error");
    char *code[] = {"code", NULL};
    char *checks[] = {"checks", NULL};
    char *empty[] = {"empty", NULL};
    assert_open_fails((ProjectOptions){.folder = user_path}, "no such folder");
    assert_open_fails((ProjectOptions){.folder = folder}, "has no pom.xml");
    assert_open_fails((ProjectOptions){.folder = folder, .sources = code}, "with --tests");
    assert_open_fails((ProjectOptions){.folder = folder, .sources = (char *[]){"x", NULL}}, "--src x: there");
    assert_open_fails((ProjectOptions){.folder = folder, .sources = (char *[]){"..", NULL}}, "not among");
    assert_open_fails((ProjectOptions){.folder = folder, .sources = empty, .tests = code}, "no Java sources");
    assert_open_fails((ProjectOptions){.folder = folder, .sources = code, .tests = empty}, "no Java tests");
    assert_open_fails((ProjectOptions){.folder = folder, .sources = code, .release = "new"}, "no Java level");
    assert_open_fails((ProjectOptions){.folder = folder, .sources = code, .release = "99"}, "JAVA_HOME");
    assert_open_fails((ProjectOptions){.folder = folder, .sources = code, .tests = checks}, user_path);
}

static int set_up(void **state) {
    int failed = input_folder_new(state);
    g_autofree char *cache = path_in(state, "cache");
    return failed || !g_setenv("XDG_CACHE_HOME", cache, TRUE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(builds_what_flags_describe_and_caches_it),
        cmocka_unit_test(keys_the_cache_by_all_that_can_change_a_result),
        cmocka_unit_test(refuses_a_damaged_or_oversized_snapshot),
        cmocka_unit_test(prunes_the_least_recently_used_entries),
        cmocka_unit_test(copies_without_build_output_and_without_a_way_back),
        cmocka_unit_test(names_the_cause_of_bad_input),
    };
    return cmocka_run_group_tests(tests, set_up, input_folder_remove);
}
