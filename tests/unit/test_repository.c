/* Real Git makes each kind of repository, and is then asked the same questions there and in the copy. */
#include "base/process.h"
#include "check.h"
#include "project/repository.h"

enum {
    PATIENCE_SECONDS = 60
};

#define HISTORY                                                                                              \
    "git init -q -b trunk main && cd main && mkdir module && echo 1 >module/a && git add . && "              \
    "git commit -qm one && git tag -am first v1 && git gc -q && echo 2 >module/a && git commit -qam two && "
#define QUESTIONS                                                                                            \
    "git describe --always; git rev-parse HEAD --abbrev-ref HEAD --is-shallow-repository; "                  \
    "git log --format=%s; git for-each-ref; git config remote.origin.url; git ls-files -s --full-name :/"
#define FINGERPRINT "find main -type f -exec cksum {} + | sort"

/* Gives its output. It must succeed. */
static char *shell(void **state, const char *folder, const char *script) {
    g_autofree char *path = g_build_filename(*state, folder, NULL);
    ProcessSpec spec = {.argv = (char *[]){"sh", "-c", (char *)script, NULL}, .folder = path};
    g_autoptr(ProcessOutput) output = process_run(&spec, deadline_in(PATIENCE_SECONDS), NULL);
    if (output->status != 0)
        g_error("%s: %s", script, output->err->str);
    return g_strdup(output->out->str);
}

#define run(folder, script) g_free(shell(state, folder, script))

static void assert_prints(void **state, const char *folder, const char *script, const char *expected) {
    g_autofree char *output = shell(state, folder, script);
    assert_string_equal(output, expected);
}

/* Copies the folder to scratch/deep/copy, and gives the digest. */
static char *mirror(void **state, const char *name) {
    g_autofree char *copying = g_strdup_printf("rm -rf scratch && mkdir -p scratch/deep && cp -r %s/ "
                                               "scratch/deep/copy && rm -rf scratch/deep/copy/.git",
                                               name);
    run("", copying);
    g_autofree char *folder = g_build_filename(*state, name, NULL);
    g_autofree char *scratch = g_build_filename(*state, "scratch", NULL);
    g_autofree char *root = g_build_filename(scratch, "deep/copy", NULL);
    g_autoptr(GChecksum) digest = g_checksum_new(G_CHECKSUM_SHA256);
    assert_true(repository_mirror(folder, root, scratch, digest, NULL));
    return g_strdup(g_checksum_get_string(digest));
}

static void assert_same_answers(void **state, const char *name) {
    g_free(mirror(state, name));
    g_autofree char *expected = shell(state, name, QUESTIONS);
    assert_contains(expected, "\ntwo\n");
    assert_prints(state, "scratch/deep/copy", QUESTIONS, expected);
}

static void answers_as_the_original_does(void **state) {
    run("", HISTORY "git update-index --split-index && ln -s main ../alias");
    assert_same_answers(state, "alias");
    assert_prints(state, "scratch/deep/copy", "git describe --dirty | cut -c -6; git status -s", "v1-1-g\n");
    run("main", "git checkout -q --detach");
    assert_same_answers(state, "main");
    assert_same_answers(state, "main/module");
    assert_prints(state, "scratch", "find . -name .git", "./.git\n");
}

static void follows_work_trees_submodules_and_clones(void **state) {
    run("",
        HISTORY "git worktree add -q -b side ../linked && cd ../linked && git commit -qm side --allow-empty");
    assert_same_answers(state, "linked");
    assert_prints(state, "scratch/deep/copy", "git branch --show-current", "side\n");
    run("", "git clone -q --depth 1 \"file://$PWD/main\" shallow && git clone -q --shared main borrower");
    assert_same_answers(state, "shallow");
    assert_same_answers(state, "borrower");
    run("borrower", "git -c protocol.file.allow=always submodule -q add ../main part");
    assert_same_answers(state, "borrower/part");
    assert_prints(state, "scratch/deep/copy", "git rev-parse --show-cdup; git status -s", "\n");
}

static void leads_no_write_back(void **state) {
    run("", HISTORY "git remote add origin \"$PWD\" && git config core.worktree \"$PWD\" && "
                    "printf '[core] hooksPath = %s/hooks \\\\\\n eol = x\\n' \"$PWD\" >>.git/config");
    g_autofree char *before = shell(state, "", FINGERPRINT);
    g_free(mirror(state, "main"));
    run("scratch/deep/copy",
        "! git config core.hooksPath && ! git config core.eol && "
        "echo 3 >module/a && git commit -qam three && git tag v2 && ! git push origin v2 && "
        "git reset -q --hard v1 && git gc -q --prune=now && git fsck");
    assert_prints(state, "", FINGERPRINT, before);
}

static void digests_head_and_refs_but_not_the_index(void **state) {
    run("", HISTORY "true");
    g_autofree char *first = mirror(state, "main");
    run("main", "echo 3 >module/a && git add .");
    g_autofree char *staged = mirror(state, "main");
    assert_string_equal(staged, first);
    run("main", "git tag v2");
    g_autofree char *tagged = mirror(state, "main");
    assert_string_not_equal(tagged, first);
    run("main", "git checkout -q --detach");
    g_autofree char *detached = mirror(state, "main");
    assert_string_not_equal(detached, tagged);
}

static void takes_a_repository_from_the_environment_or_none(void **state) {
    run("", HISTORY "mv .git ../elsewhere && echo 'gitdir: gone' >.git");
    g_free(mirror(state, "main"));
    assert_prints(state, "scratch", "find . -name .git", "");

    g_autofree char *elsewhere = g_build_filename(*state, "elsewhere", NULL);
    g_autofree char *tree = g_build_filename(*state, "main", NULL);
    g_setenv("GIT_DIR", elsewhere, TRUE);
    g_setenv("GIT_WORK_TREE", tree, TRUE);
    g_free(mirror(state, "main"));
    for (const char *const *name = REPOSITORY_VARIABLES; *name; name++)
        g_unsetenv(*name);
    assert_prints(state, "scratch/deep/copy", "git rev-parse --git-dir; git log --format=%s",
                  ".git\ntwo\none\n");
}

#define in_new_folder(test) cmocka_unit_test_setup_teardown(test, input_folder_new, input_folder_remove)

int main(void) {
    for (const char *const *name = REPOSITORY_VARIABLES; *name; name++)
        g_unsetenv(*name);
    g_setenv("GIT_CONFIG_GLOBAL", "/dev/null", TRUE);
    g_setenv("GIT_AUTHOR_NAME", "A", TRUE);
    g_setenv("GIT_COMMITTER_NAME", "A", TRUE);
    g_setenv("EMAIL", "a@example.org", TRUE);
    const struct CMUnitTest tests[] = {
        in_new_folder(answers_as_the_original_does),
        in_new_folder(follows_work_trees_submodules_and_clones),
        in_new_folder(leads_no_write_back),
        in_new_folder(digests_head_and_refs_but_not_the_index),
        in_new_folder(takes_a_repository_from_the_environment_or_none),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
