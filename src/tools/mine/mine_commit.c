#include "tools/mine/mine_commit.h"

#include "base/files.h"
#include "corpus/history.h"
#include "project/copy.h"
#include "report/render.h"
#include "tools/mine/broken_tests.h"
#include "tools/mine/later_tests.h"
#include "tools/mine/mined.h"

#include <string.h>

/* The first file of that folder whose name, up to a dot, is an issue that the message names: SHOP-7, or 7 for
 * #7. */
static char *find_report(const char *folder, const char *message) {
    g_autoptr(GRegex) issues = g_regex_new("\\b[A-Z][A-Z0-9]+-\\d+|(?<=#)\\d+", G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    g_auto(GStrv) files = folder_list(folder, "");
    for (g_regex_match(issues, message, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *issue = g_match_info_fetch(match, 0);
        for (GStrv file = files; *file; file++)
            if (strcspn(*file, ".") == strlen(issue) && g_str_has_prefix(*file, issue))
                return g_build_filename(folder, *file, NULL);
    }
    return NULL;
}

static gboolean add_report(const MineOptions *options, const TestedCommit *commit, json_t *outcome,
                           GError **error) {
    g_autofree char *message = history_message(commit->repository, commit->id, error);
    if (!message)
        return FALSE;
    g_autofree char *found = options->reports ? find_report(options->reports, message) : NULL;
    if (!found && !options->messages_as_reports)
        return TRUE;
    g_autofree char *file = g_strconcat("report", found ? strchr(strrchr(found, '/'), '.') : ".txt", NULL);
    g_autofree char *path = mined_path(options->out, json_get_string(outcome, "name"), file);
    json_object_set_new(outcome, "report", json_string(file));
    return found ? copy_file(found, path, NULL, error) : file_write(path, message, strlen(message), error);
}

/* A compiler names only its first few errors, and a test may need one that has just been deleted. */
#define MOST_BUILDS 6

static gboolean reproduce_without_broken(const MineOptions *options, const TestedCommit *commit,
                                         const char *tree, const char *fix, Reproduction *reproduction,
                                         GError **error) {
    for (guint builds = 1, removed = 0;; builds++) {
        removed += broken_tests_remove(commit->broken_tests, tree, commit->tests);
        if (!reproduce(options, tree, fix, commit->tests, reproduction, error))
            return FALSE;
        reproduction->removed_tests = removed;
        if (!reproduction->is_unbuilt ||
            !broken_tests_add(commit->broken_tests, tree, reproduction->cause, commit->tests) ||
            builds == MOST_BUILDS)
            return TRUE;
        reproduction_clear(reproduction);
    }
}

/* Lays the tree out, and keeps it and its flags only if it has the bug. */
static gboolean try_tree(const MineOptions *options, const TestedCommit *commit, const char *name,
                         const char *later, Reproduction *reproduction, GError **error) {
    g_autofree char *tree = mined_path(options->out, name, later ? MINED_LATER_TREE : MINED_TREE);
    g_autofree char *fix = mined_path(options->out, name, MINED_FIX);
    g_autoptr(GError) cause = NULL;
    if (!tested_commit_lay_out(commit, later, tree, &cause))
        *reproduction =
            (Reproduction){"it cannot be checked out", g_strdup(cause->message), .is_unbuilt = TRUE};
    else if (!reproduce_without_broken(options, commit, tree, fix, reproduction, error))
        return FALSE;
    if (!reproduction->skipped)
        return mined_write_flags(options->out, name, later ? MINED_LATER_FLAGS : MINED_FLAGS,
                                 reproduction->flags, error);
    folder_remove(tree);
    return TRUE;
}

static gboolean add_held_out(const MineOptions *options, const TestedCommit *commit, const Reproduction *bug,
                             json_t *outcome, GError **error) {
    g_autofree char *later = NULL;
    g_auto(Reproduction) again = {0};
    if (!later_tests_find(commit, bug, &later, error) ||
        (later && !try_tree(options, commit, json_get_string(outcome, "name"), later, &again, error)))
        return FALSE;
    if (later && !again.skipped)
        json_object_set_new(outcome, "held_out", json_string(later));
    return TRUE;
}

gboolean mine_commit(const MineOptions *options, const TestedCommit *commit, const char *fix, json_t *outcome,
                     GError **error) {
    const char *name = json_get_string(outcome, "name");
    g_autofree char *folder = mined_path(options->out, name, NULL);
    g_autofree char *path = mined_path(options->out, name, MINED_FIX);
    folder_remove(folder);
    g_auto(Reproduction) bug = {0};
    if (!file_write(path, fix, strlen(fix), error) || !try_tree(options, commit, name, NULL, &bug, error))
        return FALSE;
    if (bug.removed_tests > 0)
        json_object_set_new(outcome, "removed_tests", json_integer(bug.removed_tests));
    if (!bug.skipped)
        return add_report(options, commit, outcome, error) &&
               (!options->holds_out || add_held_out(options, commit, &bug, outcome, error));
    json_object_update_new(outcome,
                           json_pack("{ss sb so*}", "skipped", bug.skipped, "unbuilt", bug.is_unbuilt,
                                     "cause", bug.cause ? render_json_text(bug.cause) : NULL));
    return TRUE;
}
