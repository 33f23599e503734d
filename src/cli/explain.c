#include "cli/session.h"

#include "base/error.h"
#include "report/listing.h"

static json_t *row_of(const Candidate *candidate, guint rank) {
    json_t *features = json_object();
    for (PaperFeature feature = 0; feature < PAPER_FEATURE_COUNT; feature++)
        json_object_set_new(features, paper_feature_name(feature),
                            json_real(candidate->features.of[feature]));
    g_autofree char *code = candidate_code(candidate);
    return json_pack("{si sf so ss ss ss}", "rank", rank, "score", candidate_probability(candidate),
                     "features", features, "schema", candidate->schema, "form", candidate->form, "code",
                     code);
}

static json_t *explain(const Session *session, GError **error) {
    g_autoptr(Generator) generator =
        generator_new(&session->settings->search.preset.selection, session->report);
    g_autoptr(GPtrArray) candidates = candidates_new();
    for (guint i = 0; i < session->locations->len; i++) {
        GPtrArray *more = generator_run(generator, g_ptr_array_index(session->locations, i), error);
        if (!more)
            return NULL;
        g_ptr_array_extend_and_steal(candidates, more);
    }
    candidates_sort(candidates);
    json_t *rows = json_array();
    for (guint i = 0; i < candidates->len; i++)
        json_array_append_new(rows, row_of(g_ptr_array_index(candidates, i), i + 1));
    return rows;
}

int command_explain(int argc, char **argv) {
    static const char *const FORMATS[] = {"text", "json", "csv", NULL};
    static const Usage usage = {
        .operands = "[DIR] --at FILE:LINE",
        .most_operands = 1,
        .summary =
            "List the candidates at one statement, best first, with their feature scores. No test is run.",
        .examples = "  jelixir explain --at src/main/java/Cart.java:42 --report issue.txt | head -20\n",
    };
    g_autoptr(GError) error = NULL;
    guint format = 0;
    g_autoptr(Settings) settings = settings_parse(argc, argv, &usage, TAKES_TESTS | TAKES_RANKING,
                                                  "What goes to standard output: text, json or csv", &error);
    if (!settings || !settings_choose("--format", settings->format, FORMATS, &format, &error))
        return command_fail(error);
    if (settings->places->len == 0) {
        fail(&error, ERROR_USAGE,
             "explain needs a statement. Give --at FILE:LINE; `jelixir locate` lists likely ones");
        return command_fail(error);
    }
    g_autoptr(Session) session = session_new(settings);
    gboolean is_located = session_build(session, &error) && session_locate(session, 0, &error);
    g_autoptr(json_t) rows = is_located ? explain(session, &error) : NULL;
    session_end_progress(session);
    return rows && listing_print(rows, "candidates", NULL, format, stdout, &error) ? 0 : command_fail(error);
}
