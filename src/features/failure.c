#include "features/failure.h"

#include "base/text.h"
#include "evidence/quotes.h"

#include <string.h>

/* The words that an edit adds when it deals with one kind of failure. The first three rows are logarithms of
 * ratios among the fixes of the shipped table: the share of such edits when the commit names the exception,
 * or does not, over their share in all. The last is set. */
static const struct {
    const char *failure; /* a pattern; NULL for a test that waits for an exception */
    const char *remedies[4];
    double remedy_if_present;
    double other_if_present;
    double remedy_if_absent;
} KINDS[] = {
    {"NullPointerException", {"== null", "!= null"}, 1.7, -1.1, -1.0},
    {"(OutOfBounds|NegativeArraySize|NoSuchElement)Exception",
     {".length", ".size()", ".isEmpty()"},
     2.4,
     -0.4,
     -0.2},
    {"ClassCastException", {"instanceof"}, 3.5, -0.2, -0.2},
    {NULL, {"throw "}, 1.5, 0, 0},
};

/* These are set, not learned. */
#define NAMED_IN_REPORT 2.0 /* the edit brings a name from the report into its method */
#define QUOTED_IN_REPORT 3.0
#define QUOTED_FURTHER 0.4 /* for each further token of the quote */
#define QUOTED_AT_MOST 7.0
#define REPORT_POINTS_ELSEWHERE (-1.0)
#define AWAITED_CONSTANT 2.0 /* it adds a constant that the failing assertion names */

struct Symptoms {
    const BugReport *report;
    GHashTable *is_reported; /* by name, as far as asked */
    Quotes *quotes;          /* NULL without a report */
    GStrv constants;         /* the awaited ones, without their classes */
    GStrv exceptions;        /* the same */
    gboolean is_present[G_N_ELEMENTS(KINDS)];
};

/* `names` may be NULL. */
static GStrv last_parts(GStrv names) {
    g_autoptr(GStrvBuilder) parts = g_strv_builder_new();
    for (; names && *names; names++)
        g_strv_builder_add(parts, strchr(*names, '.') ? strrchr(*names, '.') + 1 : *names);
    return g_strv_builder_end(parts);
}

Symptoms *symptoms_new(const Suite *suite, const Selection *selection, const BugReport *report) {
    Symptoms *symptoms = g_new0(Symptoms, 1);
    symptoms->report = selection->ranking.model->weights[FEATURE_REPORT] == 0 ? NULL : report;
    symptoms->is_reported = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    symptoms->quotes = symptoms->report ? quotes_new(report) : NULL;
    symptoms->constants = last_parts(selection->expected.constants);
    symptoms->exceptions = last_parts(selection->expected.exceptions);
    gboolean awaits_exception = *symptoms->exceptions != NULL;
    for (gsize kind = 0; kind < G_N_ELEMENTS(KINDS); kind++) {
        for (guint i = 0; i < suite->failing->len; i++) {
            const char *failure = ((const Test *)suite->failing->pdata[i])->failure;
            symptoms->is_present[kind] |= KINDS[kind].failure
                                              ? failure && text_matches(failure, KINDS[kind].failure)
                                              : awaits_exception;
        }
    }
    return symptoms;
}

void symptoms_free(Symptoms *symptoms) {
    g_hash_table_unref(symptoms->is_reported);
    g_clear_pointer(&symptoms->quotes, quotes_free);
    g_strfreev(symptoms->constants);
    g_strfreev(symptoms->exceptions);
    g_free(symptoms);
}

/* Only a name of several words is sure to be code, and no word of the report's prose. */
static gboolean is_reported(const Symptoms *symptoms, const char *name) {
    gpointer known = NULL;
    if (g_hash_table_lookup_extended(symptoms->is_reported, name, NULL, &known))
        return known != NULL;
    gboolean answer = text_matches(name, "^[a-z]+[A-Z]|._.") && bug_report_names(symptoms->report, name);
    g_hash_table_insert(symptoms->is_reported, g_strdup(name), GINT_TO_POINTER(answer));
    return answer;
}

static gboolean stands_in(const Node *member, const char *name) {
    const Unit *unit = member->unit;
    for (guint i = unit_token_at(unit, member->start), end = unit_token_at(unit, member->end); i < end; i++)
        if (g_str_equal(unit->lexemes[i], name))
            return TRUE;
    return FALSE;
}

static gboolean brings_reported_name(const Symptoms *symptoms, const Rewrite *rewrite) {
    const char *text = rewrite->edit.text;
    for (Token token = {0}; token_next(text, token.end, &token);) {
        g_autofree char *name =
            token.kind == TOKEN_IDENTIFIER ? g_strndup(text + token.start, token.end - token.start) : NULL;
        if (name && is_reported(symptoms, name) && !stands_in(node_member(rewrite->node), name))
            return TRUE;
    }
    return FALSE;
}

static double weigh_by_report(const Symptoms *symptoms, const Candidate *candidate) {
    const Rewrite *rewrite = &candidate->rewrites[0];
    if (!symptoms->report)
        return 0;
    guint runs = quotes_count_new(symptoms->quotes, rewrite->node->unit, &rewrite->edit);
    return (runs > 0 ? MIN(QUOTED_IN_REPORT + QUOTED_FURTHER * (runs - 1), QUOTED_AT_MOST)
            : brings_reported_name(symptoms, rewrite) ? NAMED_IN_REPORT
                                                      : 0) +
           (quotes_point_elsewhere(symptoms->quotes, candidate->location->statement, &rewrite->edit)
                ? REPORT_POINTS_ELSEWHERE
                : 0);
}

double symptoms_weigh(const Symptoms *symptoms, const Candidate *candidate) {
    const Rewrite *rewrite = &candidate->rewrites[0];
    double weight = weigh_by_report(symptoms, candidate);
    if (edit_adds_any(&rewrite->edit, (const char *const *)symptoms->constants))
        weight = MAX(weight, AWAITED_CONSTANT);
    for (gsize kind = 0; kind < G_N_ELEMENTS(KINDS); kind++) {
        gboolean is_remedy = edit_adds_any(&rewrite->edit, KINDS[kind].remedies) ||
                             (!KINDS[kind].failure && symptoms->is_present[kind] &&
                              edit_adds_any(&rewrite->edit, (const char *const *)symptoms->exceptions));
        if (symptoms->is_present[kind])
            weight += is_remedy ? KINDS[kind].remedy_if_present : KINDS[kind].other_if_present;
        else if (is_remedy)
            weight += KINDS[kind].remedy_if_absent;
    }
    return weight;
}
