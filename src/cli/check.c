#include "cli/session.h"

#include "cli/summary_output.h"
#include "search/probing.h"
#include "tools/check/check.h"

static json_t *check(Session *session, GError **error) {
    const Settings *settings = session->settings;
    g_autoptr(GPtrArray) submissions = g_ptr_array_new_with_free_func((GDestroyNotify)submission_free);
    for (GStrv path = settings->diffs; *path; path++) {
        Submission *submission = submission_read(*path, settings->project.folder, error);
        if (!submission)
            return NULL;
        g_ptr_array_add(submissions, submission);
    }
    if (!session_build(session, error) || !session_run_tests(session, error))
        return NULL;
    if (session->suite->failing->len == 0)
        return json_pack("{si ss sb s[]}", "version", 1, "outcome", outcome_name(OUTCOME_NOTHING_TO_REPAIR),
                         "tests_left_out", session->suite->has_gaps, "patches");
    if (!session_locate(session, settings->search.method.preset->locations, error))
        return NULL;
    SearchInput input = session_search_input(session, NULL);
    return probing_run(&input, error) ? check_run(&input, submissions, error) : NULL;
}

int command_check(int argc, char **argv) {
    static const Usage usage = {
        .operands = "PATCH...",
        .fewest_operands = 1,
        .most_operands = G_MAXUINT,
        .summary =
            "Test unified diffs from any source against the project, each by itself, and rank those that\n"
            "pass. - reads one from standard input. Nothing in the project changes.",
        .examples = "  jelixir check mine.diff theirs.diff\n"
                    "  jelixir check --project shop --format json patches/*.diff\n",
    };
    g_autoptr(GError) error = NULL;
    g_autoptr(Settings) settings = settings_parse(
        argc, argv, &usage, TAKES_TESTS | TAKES_REPORT | TAKES_DIFFS, "What to print: text or json", &error);
    if (!settings || !summary_check_format(settings->format, &error))
        return command_fail(error);
    g_autoptr(Session) session = session_new(settings);
    g_autoptr(json_t) summary = check(session, &error);
    session_end_progress(session);
    int status = summary_print(summary, settings->format, check_text, error);
    return summary ? (int)outcome_from_name(json_get_string(summary, "outcome")) : status;
}
