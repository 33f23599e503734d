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

/* The formats of other tools follow those of a listing. */
static gboolean print_locations(const Session *session, guint format, GError **error) {
    const GPtrArray *locations = session->locations;
    if (format > LISTING_CSV) {
        g_autofree char *text = exchange_write(locations, format - LISTING_CSV - 1);
        fputs(text, stdout);
        return listing_flush(stdout, error);
    }
    g_autoptr(json_t) rows = rows_of(locations);
    g_autoptr(json_t) more = json_pack("{sb}", "tests_left_out", session->suite->has_gaps);
    return listing_print(rows, "locations", more, format, stdout, error);
}

int command_locate(int argc, char **argv) {
    static const char *const FORMATS[] = {"text", "json", "csv", "gzoltar", "flacoco", NULL};
    static const Usage usage = {
        .operands = "[DIR]",
        .most_operands = 1,
        .summary = "List the statements that the failing tests run, most suspicious first by Ochiai.",
        .examples = "  jelixir locate | head\n"
                    "  jelixir locate --test 'shop.CartTest#*' --format json\n",
    };
    g_autoptr(GError) error = NULL;
    guint format = 0;
    g_autoptr(Settings) settings =
        settings_parse(argc, argv, &usage, TAKES_TESTS,
                       "What goes to standard output: text, json, csv, gzoltar or flacoco", &error);
    if (!settings || !settings_choose("--format", settings->format, FORMATS, &format, &error))
        return command_fail(error);
    g_autoptr(Session) session = session_new(settings);
    gboolean is_located = session_build(session, &error) && session_run_tests(session, &error) &&
                          session_locate(session, G_MAXINT, &error);
    session_end_progress(session);
    if (!is_located || !print_locations(session, format, &error))
        return command_fail(error);
    if (session->suite->failing->len > 0)
        return 0;
    fprintf(stderr, "%s. No statement is suspicious.\n", green_suite_describe(session->suite->has_gaps));
    return OUTCOME_NOTHING_TO_REPAIR;
}
