#include "cli/session.h"

#include "report/listing.h"

#include <string.h>

static char *line_text(const Source *source, guint line) {
    const char *start = source->text + source_line_start(source, line);
    return g_strstrip(g_strndup(start, strcspn(start, "\r\n")));
}

/* One row a line, however many statements it has. */
static json_t *rows_of(const GPtrArray *locations) {
    json_t *rows = json_array();
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < locations->len; i++) {
        const Location *location = g_ptr_array_index(locations, i);
        const Source *source = location->statement->unit->source;
        g_autofree char *code = line_text(source, location->line);
        if (g_hash_table_add(seen, g_strdup_printf("%s:%u", source->path, location->line)))
            json_array_append_new(rows, json_pack("{ss si sf ss}", "file", source->path, "line",
                                                  location->line, "score", location->score, "code", code));
    }
    return rows;
}

int command_locate(int argc, char **argv) {
    static const char *const FORMATS[] = {"text", "json", "csv", NULL};
    static const Usage usage = {
        .operands = "[DIR]",
        .most_operands = 1,
        .summary = "List the statements that the failing tests run, most suspicious first by Ochiai.",
        .examples = "  jelixir locate | head\n"
                    "  jelixir locate --test 'shop.CartTest#*' --format json\n",
    };
    g_autoptr(GError) error = NULL;
    guint format = 0;
    g_autoptr(Settings) settings = settings_parse(argc, argv, &usage, TAKES_TESTS,
                                                  "What goes to standard output: text, json or csv", &error);
    if (!settings || !settings_choose("--format", settings->format, FORMATS, &format, &error))
        return command_fail(error);
    g_autoptr(Session) session = session_new(settings);
    gboolean is_located = session_build(session, &error) && session_run_tests(session, &error) &&
                          session_locate(session, G_MAXINT, &error);
    session_end_progress(session);
    g_autoptr(json_t) rows = is_located ? rows_of(session->locations) : NULL;
    if (!rows || !listing_print(rows, "locations", format, stdout, &error))
        return command_fail(error);
    if (session->suite->failing->len > 0)
        return 0;
    fputs("Every test passes, so no statement is suspicious.\n", stderr);
    return OUTCOME_NOTHING_TO_REPAIR;
}
