#include "search/symptom.h"

#include "base/text.h"
#include "search/quotes.h"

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
    {"NullPointerException", {"== null", "!= null"}, 1.6, -1.2, -1.1},
    {"(OutOfBounds|NegativeArraySize|NoSuchElement)Exception",
     {".length", ".size()", ".isEmpty()"},
     2.5,
     -0.3,
     -0.3},
    {"ClassCastException", {"instanceof"}, 3.8, -0.4, -0.4},
    {NULL, {"throw "}, 1.5, 0, 0},
};

/* These are set, not learned. */
#define NAMED_IN_REPORT 2.0 /* the edit brings a name from the report into its method */
#define QUOTED_IN_REPORT 3.0
#define AWAITED_CONSTANT 2.0 /* it adds a constant that the failing assertion names */

struct Symptoms {
    const BugReport *report;
    GHashTable *is_reported; /* by name, as far as asked */
    Quotes *quotes;          /* NULL without a report */
    GStrv constants;         /* the awaited ones, without their classes */
    gboolean is_present[G_N_ELEMENTS(KINDS)];
};

Symptoms *symptoms_new(const Suite *suite, const Selection *selection, const BugReport *report) {
    Symptoms *symptoms = g_new0(Symptoms, 1);
    symptoms->report = selection->ranking.model->weights[FEATURE_REPORT] == 0 ? NULL : report;
    symptoms->is_reported = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    symptoms->quotes = symptoms->report ? quotes_new(report) : NULL;
    g_autoptr(GStrvBuilder) constants = g_strv_builder_new();
    for (GStrv constant = selection->expected.constants; constant && *constant; constant++)
        g_strv_builder_add(constants, strchr(*constant, '.') + 1);
    symptoms->constants = g_strv_builder_end(constants);
    gboolean awaits_exception = selection->expected.exceptions && *selection->expected.exceptions;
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
    for (Token token = {0}; symptoms->report && token_next(text, token.end, &token);) {
        g_autofree char *name =
            token.kind == TOKEN_IDENTIFIER ? g_strndup(text + token.start, token.end - token.start) : NULL;
        if (name && is_reported(symptoms, name) && !stands_in(node_member(rewrite->node), name))
            return TRUE;
    }
    return FALSE;
}

double symptoms_weigh(const Symptoms *symptoms, const Candidate *candidate) {
    const Rewrite *rewrite = &candidate->rewrites[0];
    gboolean is_quoted =
        symptoms->quotes && quotes_show(symptoms->quotes, rewrite->node->unit, &rewrite->edit);
    double weight = is_quoted                                 ? QUOTED_IN_REPORT
                    : brings_reported_name(symptoms, rewrite) ? NAMED_IN_REPORT
                    : edit_adds_any(&rewrite->edit, (const char *const *)symptoms->constants)
                        ? AWAITED_CONSTANT
                        : 0;
    for (gsize kind = 0; kind < G_N_ELEMENTS(KINDS); kind++) {
        gboolean is_remedy = edit_adds_any(&rewrite->edit, KINDS[kind].remedies);
        if (symptoms->is_present[kind])
            weight += is_remedy ? KINDS[kind].remedy_if_present : KINDS[kind].other_if_present;
        else if (is_remedy)
            weight += KINDS[kind].remedy_if_absent;
    }
    return weight;
}
