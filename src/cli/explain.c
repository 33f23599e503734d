#include "cli/session.h"

#include "base/compare.h"
#include "base/error.h"
#include "report/listing.h"
#include "search/queue.h"
#include "search/strategy.h"
#include "suite/test.h"

static int by_score(gconstpointer one, gconstpointer other) {
    return COMPARE(json_number_value(json_object_get(*(json_t *const *)other, "score")),
                   json_number_value(json_object_get(*(json_t *const *)one, "score")));
}

static json_t *row_of(const SearchSpace *space, const Candidate *candidate, guint turn,
                      ListingFormat format) {
    g_autofree char *code = candidate_code(candidate);
    return json_pack("{si sf so ss ss ss si so}", "rank", 0, "score", space->strategy->chance(candidate),
                     "features", paper_features_json(&candidate->paper), "schema", candidate->schema, "form",
                     candidate->form, "code", code, "turn", turn, "shares",
                     listing_shares(search_space_explain(space, candidate->location, candidate), format));
}

static json_t *explain(const Session *session, ListingFormat format, GError **error) {
    const Settings *settings = session->settings;
    Method method = settings->search.method;
    method.reach = REACH_ALL;
    g_autoptr(Suite) no_tests = suite_new(session->project, &settings->suite, NULL);
    g_autoptr(SearchSpace) space = search_space_new(&method, session->suite ? session->suite : no_tests,
                                                    session->locations, session->report, session->change);
    g_autoptr(CandidateQueue) queue = candidate_queue_new(space, (Shard){0});
    g_autoptr(GPtrArray) candidates = candidate_queue_take(queue, G_MAXUINT, DEADLINE_NEVER, error);
    if (!candidates)
        return NULL;
    g_autoptr(GPtrArray) made = g_ptr_array_new();
    for (guint i = 0; i < candidates->len; i++)
        g_ptr_array_add(made, row_of(space, candidates->pdata[i], i + 1, format));
    if (!settings->in_repair_order)
        g_ptr_array_sort(made, by_score);
    json_t *rows = json_array();
    for (guint i = 0; i < made->len; i++) {
        json_object_set_new(made->pdata[i], "rank", json_integer(i + 1));
        json_array_append_new(rows, made->pdata[i]);
    }
    return rows;
}

/* The scorer asks how the tests fail. Candidates can be listed even where they cannot be run. */
static gboolean try_tests(Session *session, GError **error) {
    g_autoptr(GError) failure = NULL;
    if (!session->settings->search.method.preset->strategy->uses_scorer ||
        session_run_tests(session, &failure))
        return TRUE;
    if (g_error_matches(failure, JELIXIR_ERROR, ERROR_USAGE)) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return FALSE;
    }
    observer_notice(session->observer, "the order leaves out how the tests fail, since they did not run: %s",
                    failure->message);
    return TRUE;
}

int command_explain(int argc, char **argv) {
    static const char *const FORMATS[] = {"text", "json", "csv", NULL};
    static const Usage usage = {
        .operands = "[DIR] --at FILE:LINE",
        .most_operands = 1,
        .summary =
            "List the candidates at one statement, best first, with their features' shares of the score.\n"
            "The tests are run once, without any candidate; the paper's presets run none.",
        .examples = "  jelixir explain --at src/main/java/Cart.java:42 --report issue.txt | head -20\n",
    };
    g_autoptr(GError) error = NULL;
    guint format = 0;
    g_autoptr(Settings) settings =
        settings_parse(argc, argv, &usage, TAKES_TESTS | TAKES_RANKING | TAKES_ORDER,
                       "What goes to standard output: text, json or csv", &error);
    if (!settings || !settings_choose("--format", settings->format, FORMATS, &format, &error))
        return command_fail(error);
    if (settings->places->len == 0) {
        fail(&error, ERROR_USAGE,
             "explain needs a statement. Give --at FILE:LINE; `jelixir locate` lists likely ones");
        return command_fail(error);
    }
    g_autoptr(Session) session = session_new(settings);
    gboolean is_located =
        session_build(session, &error) && try_tests(session, &error) && session_locate(session, 0, &error);
    g_autoptr(json_t) rows = is_located ? explain(session, format, &error) : NULL;
    session_end_progress(session);
    return rows && listing_print(rows, "candidates", NULL, format, stdout, &error) ? 0 : command_fail(error);
}
