#include "evidence/evidence.h"

#include "base/text.h"
#include "evidence/changed_code.h"
#include "evidence/idle_members.h"
#include "evidence/test_code.h"
#include "java/difference.h"

#include <string.h>

static const char *const EXCEPTIONS[FAILURE_AWAITS_EXCEPTION] = {
    [FAILURE_NULL_POINTER] = "NullPointerException",
    [FAILURE_INDEX] = "(OutOfBounds|NegativeArraySize|NoSuchElement)Exception",
    [FAILURE_CAST] = "ClassCastException",
};

static GStrv last_parts(GStrv names) {
    g_autoptr(GStrvBuilder) parts = g_strv_builder_new();
    for (; *names; names++)
        g_strv_builder_add(parts, strchr(*names, '.') ? strrchr(*names, '.') + 1 : *names);
    return g_strv_builder_end(parts);
}

/* Only a name of several words is sure to be code. */
static void add_code_names(GHashTable *names, const char *text) {
    g_autoptr(GRegex) word = g_regex_new("\\w+", G_REGEX_RAW, 0, NULL);
    g_autoptr(GRegex) compound = g_regex_new("^[a-z]+[A-Z]|._.", G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(word, text, 0, &match); g_match_info_matches(match); g_match_info_next(match, NULL)) {
        g_autofree char *name = g_match_info_fetch(match, 0);
        if (g_regex_match(compound, name, 0, NULL))
            g_hash_table_add(names, (gpointer)g_intern_string(name));
    }
}

Evidence *evidence_new(const Suite *suite, const GPtrArray *locations, const BugReport *report,
                       const RecentChange *change) {
    Evidence *evidence = g_new(Evidence, 1);
    *evidence = (Evidence){suite,
                           report,
                           report ? quotes_new(report) : NULL,
                           g_hash_table_new(NULL, NULL),
                           report_code_of(report),
                           .expected = expectations_of(suite),
                           failing_test_words(suite),
                           topics_new(suite),
                           project_code_new(locations),
                           project_ngrams_new(near_sources_of(locations), locations),
                           g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_hash_table_unref)};
    topics_add_characters(evidence->topics, &evidence->expected.literals);
    evidence->change = recent_change_if_suspect(change);
    evidence->changed_names = evidence->change ? changed_names(change) : NULL;
    if (report) {
        add_code_names(evidence->code_names, report->summary);
        add_code_names(evidence->code_names, report->description);
    }
    evidence->constants = last_parts(evidence->expected.constants);
    evidence->exceptions = last_parts(evidence->expected.exceptions);
    evidence->has_failure[FAILURE_AWAITS_EXCEPTION] = *evidence->exceptions != NULL;
    for (guint i = 0; i < suite->failing->len; i++) {
        const char *failure = ((const Test *)suite->failing->pdata[i])->failure;
        for (FailureKind kind = 0; failure && kind < G_N_ELEMENTS(EXCEPTIONS); kind++)
            evidence->has_failure[kind] |= text_matches(failure, EXCEPTIONS[kind]);
    }
    return evidence;
}

void evidence_free(Evidence *evidence) {
    g_clear_pointer(&evidence->quotes, quotes_free);
    g_hash_table_unref(evidence->code_names);
    report_code_clear(&evidence->report_code);
    expectations_clear(&evidence->expected);
    g_hash_table_unref(evidence->test_words);
    g_hash_table_unref(evidence->idle_members);
    topics_free(evidence->topics);
    project_code_free(evidence->project_code);
    project_ngrams_free(evidence->project_ngrams);
    g_strfreev(evidence->constants);
    g_strfreev(evidence->exceptions);
    g_clear_pointer(&evidence->changed_names, g_hash_table_unref);
    g_free(evidence);
}

static gboolean stands_in(const Node *member, const char *name) {
    return phrase_occurs(member->unit->phrases, &name, 1, span_of(member->unit, member->start, member->end),
                         G_MAXUINT);
}

gboolean evidence_has_new_name(const Evidence *evidence, const Node *member, const char *code) {
    for (Token token = {0};
         g_hash_table_size(evidence->code_names) > 0 && token_next(code, token.end, &token);) {
        const char *name = token.kind == TOKEN_IDENTIFIER ? token_lexeme(code, &token) : NULL;
        if (name && g_hash_table_contains(evidence->code_names, name) && !stands_in(member, name))
            return TRUE;
    }
    return FALSE;
}

gboolean evidence_is_idle_member(const Evidence *evidence, const Unit *unit, const char *name) {
    if (!g_hash_table_contains(evidence->idle_members, unit))
        g_hash_table_insert(evidence->idle_members, (gpointer)unit, idle_members(unit));
    return g_hash_table_contains(g_hash_table_lookup(evidence->idle_members, unit), name);
}

gboolean evidence_is_idle_variable(const Evidence *evidence, const Node *member, const char *name) {
    if (!g_hash_table_contains(evidence->idle_members, member))
        g_hash_table_insert(evidence->idle_members, (gpointer)member, idle_variables(member));
    return g_hash_table_contains(g_hash_table_lookup(evidence->idle_members, member), name);
}
