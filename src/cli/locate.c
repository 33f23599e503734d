#include "cli/session.h"

#include "evidence/changed_code.h"
#include "report/listing.h"
#include "search/probing.h"

#include <math.h>
#include <string.h>

/* The locations as a repair takes them: as many as its preset allows in the scorer's order, and then the
 * rest.
 */
typedef struct {
    GPtrArray *ranked;
    SearchSpace *space;
    GPtrArray *all;
} Turns;

static gboolean turns_read(const Session *session, Turns *turns, GError **error) {
    const Method *method = &session->settings->search.method;
    turns->ranked = g_ptr_array_new();
    g_autoptr(GPtrArray) rest = g_ptr_array_new();
    for (guint i = 0; i < session->locations->len; i++) {
        Location *location = session->locations->pdata[i];
        gboolean is_tried =
            i < method->preset->locations ||
            statement_is_at_change(recent_change_if_suspect(session->change), location->statement);
        g_ptr_array_add(is_tried ? turns->ranked : rest, location);
    }
    SearchInput input = session_search_input(session, NULL);
    input.locations = turns->ranked;
    gboolean is_probed = probing_run(&input, error);
    turns->space = search_space_new(method, session->suite, turns->ranked, session->report, session->change);
    turns->all = g_ptr_array_copy(turns->ranked, NULL, NULL);
    g_ptr_array_extend(turns->all, rest, NULL, NULL);
    return is_probed;
}

static void turns_clear(Turns *turns) {
    search_space_free(turns->space);
    g_ptr_array_unref(turns->ranked);
    g_ptr_array_unref(turns->all);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Turns, turns_clear)

static char *line_key(const Location *location) {
    return g_strdup_printf("%s:%u", location->statement->unit->source->path, location->line);
}

/* One row a line, however many statements it has. The likeliest of them speaks for it. */
static json_t *rows_of(const Turns *turns, const GPtrArray *order, ListingFormat format) {
    g_autoptr(GHashTable) by_line = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < turns->all->len; i++) {
        const Location *location = turns->all->pdata[i];
        g_autofree char *key = line_key(location);
        if (g_hash_table_contains(by_line, key))
            continue;
        const Source *source = location->statement->unit->source;
        g_autofree char *code = g_strstrip(source_line_text(source, location->line));
        g_hash_table_insert(
            by_line, g_steal_pointer(&key),
            json_pack("{ss si sf ss si sf so}", "file", source->path, "line", location->line, "score", 0.0,
                      "code", code, "turn", g_hash_table_size(by_line) + 1, "chance",
                      i < turns->ranked->len ? exp(location->prior) : 0, "shares",
                      listing_shares(search_space_explain(turns->space, location, NULL), format)));
    }
    json_t *rows = json_array();
    for (guint i = 0; i < order->len; i++) {
        const Location *location = order->pdata[i];
        g_autofree char *key = line_key(location);
        json_t *row = g_hash_table_lookup(by_line, key);
        if (!g_hash_table_remove(by_line, key))
            continue;
        json_object_set_new(row, "score", json_real(location->score));
        json_array_append_new(rows, row);
    }
    return rows;
}

/* The formats of other tools follow those of a listing. */
static gboolean print_locations(Session *session, guint format, GError **error) {
    g_auto(Turns) turns = {0};
    if (!turns_read(session, &turns, error))
        return FALSE;
    session_end_progress(session);
    const GPtrArray *locations = session->settings->in_repair_order ? turns.all : session->locations;
    if (format > LISTING_CSV) {
        g_autofree char *text = exchange_write(locations, format - LISTING_CSV - 1);
        fputs(text, stdout);
        return listing_flush(stdout, error);
    }
    g_autoptr(json_t) rows = rows_of(&turns, locations, format);
    g_autoptr(json_t) more = json_pack("{sb}", "tests_left_out", session->suite->has_gaps);
    return listing_print(rows, "locations", more, format, stdout, error);
}

int command_locate(int argc, char **argv) {
    static const char *const FORMATS[] = {"text", "json", "csv", "gzoltar", "flacoco", NULL};
    static const Usage usage = {
        .operands = "[DIR]",
        .most_operands = 1,
        .summary =
            "List the statements that the failing tests run, most suspicious first by Ochiai, with the\n"
            "turn and the chance that a repair gives each.",
        .examples = "  jelixir locate | head\n"
                    "  jelixir locate --test 'shop.CartTest#*' --format json\n",
    };
    g_autoptr(GError) error = NULL;
    guint format = 0;
    g_autoptr(Settings) settings =
        settings_parse(argc, argv, &usage, TAKES_TESTS | TAKES_REPORT | TAKES_ORDER,
                       "What goes to standard output: text, json, csv, gzoltar or flacoco", &error);
    if (!settings || !settings_choose("--format", settings->format, FORMATS, &format, &error))
        return command_fail(error);
    g_autoptr(Session) session = session_new(settings);
    gboolean is_located = session_build(session, &error) && session_run_tests(session, &error) &&
                          session_locate(session, G_MAXINT, &error);
    gboolean is_printed = is_located && print_locations(session, format, &error);
    session_end_progress(session);
    if (!is_printed)
        return command_fail(error);
    if (session->suite->failing->len > 0)
        return 0;
    fprintf(stderr, "%s. No statement is suspicious.\n", green_suite_describe(session->suite->has_gaps));
    return OUTCOME_NOTHING_TO_REPAIR;
}
