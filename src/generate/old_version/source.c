/* The old version as a source of patches. */
#include "evidence/changed_code.h"
#include "features/change.h"
#include "generate/old_version/undoing.h"
#include "generate/site/clause.h"
#include "generate/site/layout.h"
#include "generate/sources.h"

#include <math.h>
#include <string.h>

/* Of the schemas' conditions, under which an old value or statement may return. */
#define MOST_CLAUSES 40

typedef struct {
    const SourceInput *input;
    const RecentChange *change; /* may be NULL */
    GHashTable *counterparts;   /* by Unit */
    GHashTable *programs;       /* the digests given out */
    Vocabulary *vocabulary;
} OldVersion;

static gpointer open_source(const SourceInput *input) {
    /* With weights from before these features, each such patch would pass for certain. */
    gboolean is_weighed =
        input->scorer && weights_of(input->scorer->models->weights, &UNDO_FEATURES[UNDO_PART]) != 0;
    OldVersion source = {input, is_weighed ? input->scorer->evidence->change : NULL,
                         g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)counterparts_free),
                         g_hash_table_new(NULL, NULL), NULL};
    return g_memdup2(&source, sizeof source);
}

static void close_source(gpointer state) {
    OldVersion *source = state;
    g_hash_table_unref(source->counterparts);
    g_hash_table_unref(source->programs);
    g_clear_pointer(&source->vocabulary, vocabulary_free);
    g_free(source);
}

static const Counterparts *counterparts_in(OldVersion *source, const Unit *unit) {
    if (!g_hash_table_contains(source->counterparts, unit))
        g_hash_table_insert(source->counterparts, (gpointer)unit, counterparts_new(source->change, unit));
    return g_hash_table_lookup(source->counterparts, unit);
}

/* Drops what changes nothing, and what was given before. */
static void keep_new(OldVersion *source, const Unit *unit, GPtrArray *made) {
    g_hash_table_add(source->programs, GSIZE_TO_POINTER(unit->digests[unit->tokens->len]));
    for (guint i = 0; i < made->len;)
        if (g_hash_table_add(source->programs, GSIZE_TO_POINTER(((const Candidate *)made->pdata[i])->digest)))
            i++;
        else
            g_ptr_array_remove_index(made, i);
}

static void offer_value(Undoing *undoing, const Node *node, const char *text, Binding binding) {
    g_autofree char *fitted = g_strdup_printf(binding < hole_binding(node) ? "(%s)" : "%s", text);
    undoing_splice(undoing, "combined", node, node->start, node->end, fitted);
}

static gboolean is_whole_value(const Rewrite *rewrite) {
    const Node *taker = node_with_parentheses(rewrite->node)->parent;
    return hole_is_value(rewrite->node) && (node_is_statement(taker) || taker->kind == NODE_ASSIGN);
}

/* The old code beside the new, for the cases that one of the schemas' conditions picks. */
static void combine(Undoing *undoing, Site *site, const Candidate *part) {
    const Rewrite *rewrite = &part->rewrites[0];
    const Node *node = rewrite->node;
    gboolean is_statement = g_str_equal(part->form, "restore") && rewrite->kind == REWRITE_INSERT;
    if (!is_statement && (!g_str_equal(part->form, "value") || !is_whole_value(rewrite)))
        return;
    g_autofree char *old = g_strstrip(g_strdup(rewrite->edit.text));
    if (is_statement && strchr(old, '\n'))
        return;
    g_autofree char *now = is_statement ? NULL : node_operand_text(node, BINDS_CONDITIONAL);
    const GPtrArray *clauses = site_clauses(site, node);
    for (guint i = 0; i < MIN(clauses->len, MOST_CLAUSES); i++) {
        const char *clause = ((const Clause *)clauses->pdata[i])->text;
        g_autofree char *text = is_statement ? g_strdup_printf("if (%s) {\n\t%s\n}", clause, old)
                                             : g_strdup_printf("%s ? %s : %s", clause, old, now);
        if (!is_statement)
            offer_value(undoing, node, text, BINDS_CONDITIONAL);
        else
            undoing_offer(
                undoing, "combined",
                (Rewrite[]){(rewrite->edit.start == node->start ? layout_before : layout_after)(node, text)},
                1);
    }
}

static void add_combined(OldVersion *source, Undoing *undoing, const GPtrArray *parts) {
    const SourceInput *input = source->input;
    if (!source->vocabulary)
        source->vocabulary = vocabulary_new(input->report);
    g_autoptr(Site) site = site_new(undoing->location, source->vocabulary, input->selection, input->scorer);
    for (guint i = 0; site && i < parts->len; i++)
        combine(undoing, site, parts->pdata[i]);
}

/* Each takes the place of a schema's candidate that gives the same program. */
static void add_scored(const OldVersion *source, GPtrArray *made, gboolean is_combined, GPtrArray *found) {
    double choices = log(MAX(made->len, 1));
    while (made->len > 0) {
        g_autoptr(Candidate) candidate = g_ptr_array_steal_index(made, 0);
        features_add(&candidate->features, &UNDO_FEATURES[UNDO_PART], 1);
        features_add(&candidate->features, &UNDO_FEATURES[UNDO_CHOICES], choices);
        features_add(&candidate->features, &UNDO_FEATURES[UNDO_UNDER_CONDITION], is_combined);
        scorer_score(source->input->scorer, candidate);
        guint same = 0;
        while (same < found->len && ((const Candidate *)found->pdata[same])->digest != candidate->digest)
            same++;
        if (same < found->len) {
            candidate->paper = ((const Candidate *)found->pdata[same])->paper;
            g_ptr_array_remove_index(found, same);
        }
        g_ptr_array_add(found, g_steal_pointer(&candidate));
    }
}

static gboolean propose(gpointer state, const Location *location, GPtrArray *found, GError **error) {
    OldVersion *source = state;
    const Node *statement = location->statement;
    if (!recent_change_find(source->change, statement->unit->source->path))
        return TRUE;
    g_autoptr(GPtrArray) parts = candidates_new();
    g_autoptr(GPtrArray) combined = candidates_new();
    Undoing undoing = {location, counterparts_in(source, statement->unit), parts};
    const Node *origin = counterpart_origin(undoing.counterparts, statement);
    if (origin)
        undo_within_statement(&undoing, origin, statement);
    undo_statements(&undoing);
    keep_new(source, statement->unit, parts);
    undoing.made = combined;
    if (parts->len > 0 && statement_is_at_cause(source->change, statement))
        add_combined(source, &undoing, parts);
    keep_new(source, statement->unit, combined);
    add_scored(source, parts, FALSE, found);
    add_scored(source, combined, TRUE, found);
    return analysis_check(statement->unit->analysis, error);
}

const PatchSource OLD_VERSION_SOURCE = {open_source, propose, close_source, FALSE};
