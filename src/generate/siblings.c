/* Multi-hunk patches that make one edit at sibling locations: code that was copied has its fault copied too.
 */
#include "generate/siblings.h"

#include "base/compare.h"
#include "features/origin.h"
#include "generate/sources.h"
#include "java/flow.h"
#include "java/hole.h"
#include "java/parallel.h"
#include "java/scope.h"

#include <string.h>

/* Code that stands in more places than this is an idiom, not a copied fault. */
#define MOST_SIBLINGS 8

/* Beyond x, y and z, parallel statements are a list, whose entries have faults of their own. */
#define MOST_PARALLELS 2

/* A shorter expression says too little, and is matched together with what is around it. */
#define TELLING_TOKENS 3
#define TELLING_STATEMENT_TOKENS 5

/* Where siblings are sought; in the order of their features. */
typedef enum {
    SIBLINGS_IN_STATEMENT, /* each use of the same variable or value */
    SIBLINGS_AT_LOCATIONS, /* the same code at the file's other locations */
    SIBLINGS_IN_FILE,      /* also code that no failing test gets to, as one that stops at the first fault */
    SIBLING_SCOPE_COUNT,
} SiblingScope;

typedef struct {
    const SourceInput *input;
    GHashTable *of_node[SIBLING_SCOPE_COUNT]; /* Node -> the nodes like it, itself among them, in the order of
                                                 the text */
    GHashTable *programs;                     /* the digests given out */
    GHashTable *scopes;                       /* Node -> Scope */
} Siblings;

static gpointer open_source(const SourceInput *input) {
    Siblings *siblings = g_new(Siblings, 1);
    *siblings = (Siblings){.input = input,
                           .programs = g_hash_table_new(NULL, NULL),
                           .scopes = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)scope_free)};
    for (SiblingScope reach = 0; reach < SIBLING_SCOPE_COUNT; reach++)
        siblings->of_node[reach] = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    return siblings;
}

static void close_source(gpointer state) {
    Siblings *siblings = state;
    for (SiblingScope reach = 0; reach < SIBLING_SCOPE_COUNT; reach++)
        g_hash_table_unref(siblings->of_node[reach]);
    g_hash_table_unref(siblings->programs);
    g_hash_table_unref(siblings->scopes);
    g_free(siblings);
}

static gboolean are_alike(const Node *one, const Node *other) {
    if (one->kind != other->kind || one->type != other->type || one->after - one != other->after - other ||
        node_is_statement(one) != node_is_statement(other) || node_digest(one) != node_digest(other))
        return FALSE;
    if (node_is_statement(one))
        return one->role == ROLE_STATEMENT && other->role == ROLE_STATEMENT &&
               node_token_count(one) >= TELLING_STATEMENT_TOKENS &&
               flow_can_skip(one) == flow_can_skip(other) && flow_is_in_loop(one) == flow_is_in_loop(other);
    if (one->role != other->role || one->parent->kind != other->parent->kind ||
        one->parent->op != other->parent->op)
        return FALSE;
    return node_token_count(one) >= TELLING_TOKENS ||
           (node_position(one) == node_position(other) &&
            node_digest(one->parent) == node_digest(other->parent));
}

GArray *sibling_lines_left_by(const Candidate *candidate) {
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(guint));
    const Rewrite *rewrite = &candidate->rewrites[0];
    if (candidate->rewrite_count > 1 || rewrite->kind != REWRITE_REPLACE || !rewrite->node)
        return lines;
    Rewrite core = rewrite_narrow(rewrite);
    g_free(core.edit.text);
    const Unit *unit = core.node->unit;
    guint own = source_line_of(unit->source, core.node->start);
    FOR_EACH_WITHIN(other, unit->root) {
        if (!are_alike(core.node, other))
            continue;
        guint line = source_line_of(unit->source, other->start);
        if (line != own && (lines->len == 0 || line != g_array_index(lines, guint, lines->len - 1)))
            g_array_append_val(lines, line);
    }
    return lines->len < MOST_SIBLINGS ? lines : g_array_set_size(lines, 0);
}

static int by_position(gconstpointer one, gconstpointer other) {
    const Node *a = *(const Node *const *)one;
    const Node *b = *(const Node *const *)other;
    return COMPARE(a, b);
}

static void add_in_statement(GPtrArray *alike, const Node *node, const Node *statement) {
    g_autoptr(GPtrArray) own = node_own_nodes(statement);
    for (guint i = 0; i < own->len; i++) {
        const Node *other = g_ptr_array_index(own, i);
        gboolean is_same_role =
            node->kind == NODE_NAME ? other->kind == NODE_NAME : hole_is_value(node) && hole_is_value(other);
        if (is_same_role && other->type == node->type && node_digest(other) == node_digest(node))
            g_ptr_array_add(alike, (gpointer)other);
    }
}

static void add_at_locations(GPtrArray *alike, const Node *node, const GPtrArray *locations) {
    for (guint i = 0; i < locations->len; i++) {
        const Node *statement = ((const Location *)g_ptr_array_index(locations, i))->statement;
        g_autoptr(GPtrArray) own = statement->unit == node->unit ? node_own_nodes(statement) : NULL;
        for (guint k = 0; own && k < own->len; k++)
            if (are_alike(node, g_ptr_array_index(own, k)))
                g_ptr_array_add(alike, g_ptr_array_index(own, k));
    }
    g_ptr_array_sort(alike, by_position);
}

static const GPtrArray *nodes_like(Siblings *siblings, const Node *node, const Node *statement,
                                   SiblingScope reach) {
    GPtrArray *alike = g_hash_table_lookup(siblings->of_node[reach], node);
    if (alike)
        return alike;
    alike = g_ptr_array_new();
    if (reach == SIBLINGS_IN_STATEMENT)
        add_in_statement(alike, node, statement);
    else if (reach == SIBLINGS_AT_LOCATIONS)
        add_at_locations(alike, node, siblings->input->locations);
    else
        FOR_EACH_WITHIN(other, node->unit->root)
            if (are_alike(node, other))
                g_ptr_array_add(alike, (gpointer)other);
    g_hash_table_insert(siblings->of_node[reach], (gpointer)node, alike);
    return alike;
}

static const Symbol *variable_named(Siblings *siblings, const Node *node, const char *name, gsize length) {
    if (!g_hash_table_contains(siblings->scopes, node)) {
        Scope *made = scope_at(node);
        if (!made)
            return NULL;
        g_hash_table_insert(siblings->scopes, (gpointer)node, made);
    }
    const Scope *scope = g_hash_table_lookup(siblings->scopes, node);
    for (guint i = 0; i < scope->variables->len; i++) {
        const Symbol *variable = g_ptr_array_index(scope->variables, i);
        if (strncmp(variable->name, name, length) == 0 && !variable->name[length])
            return variable;
    }
    return NULL;
}

static gboolean means_the_same(Siblings *siblings, const char *text, const Node *node, const Node *sibling) {
    for (Token token = {0}; token_next(text, token.end, &token);) {
        const Symbol *here = token.kind == TOKEN_IDENTIFIER
                                 ? variable_named(siblings, node, text + token.start, token.end - token.start)
                                 : NULL;
        const Symbol *there =
            here ? variable_named(siblings, sibling, here->name, token.end - token.start) : NULL;
        if (here && (!there || there->type != here->type))
            return FALSE;
    }
    const Symbol *own = node_member(node)->symbol;
    const Symbol *other = node_member(sibling)->symbol;
    return own && other && own->owner == other->owner &&
           (own->flags & FLAG_STATIC) >= (other->flags & FLAG_STATIC) &&
           (own->type == other->type || !strstr(text, "return"));
}

static Rewrite carry_over(const Rewrite *rewrite, const Node *sibling) {
    const Node *node = rewrite->node;
    const Source *source = rewrite->edit.source;
    g_autofree char *indent = source_indent_at(source, node->start);
    g_autofree char *sibling_indent = source_indent_at(source, sibling->start);
    g_autofree char *from = g_strconcat("\n", indent, NULL);
    g_autofree char *to = g_strconcat("\n", sibling_indent, NULL);
    GString *text = g_string_new(rewrite->edit.text);
    g_string_replace(text, from, to, 0);
    Edit edit = {source, rewrite->edit.start == node->start ? sibling->start : sibling->end,
                 rewrite->edit.end == node->start ? sibling->start : sibling->end,
                 g_string_free(text, FALSE)};
    return (Rewrite){rewrite->kind, sibling, edit};
}

/* In another role, only a value of the old one's type is sure to compile, and to need no brackets. */
static gboolean fits_as_well(const Rewrite *rewrite, const Type *type, const Node *sibling) {
    const Node *node = rewrite->node;
    return node == sibling || node->kind == NODE_NAME || are_alike(node, sibling) ||
           (type == node->type && rewrite->edit.text[0] != '-');
}

static gboolean is_at_edge(const Node *node, guint offset) {
    return offset == node->start || offset == node->end;
}

static const Feature *feature_of(SiblingScope reach) {
    return &ORIGIN_FEATURES[ORIGIN_SIBLINGS_IN_STATEMENT + reach];
}

/* `type` is that of the rewrite's new expression, or NULL. */
static Candidate *repeat_rewrite(Siblings *siblings, const Candidate *candidate, const Rewrite *rewrite,
                                 const Type *type, SiblingScope reach) {
    const Node *node = rewrite->node;
    const GPtrArray *alike = nodes_like(siblings, node, candidate->location->statement, reach);
    if (alike->len < 2 || alike->len > MOST_SIBLINGS)
        return NULL;
    const Node *suitable[MOST_SIBLINGS];
    guint count = 0;
    for (guint i = 0; i < alike->len; i++)
        if (fits_as_well(rewrite, type, g_ptr_array_index(alike, i)) &&
            means_the_same(siblings, rewrite->edit.text, node, g_ptr_array_index(alike, i)))
            suitable[count++] = g_ptr_array_index(alike, i);
    if (count < 2)
        return NULL;
    Rewrite rewrites[MOST_SIBLINGS];
    for (guint i = 0; i < count; i++)
        rewrites[i] = carry_over(rewrite, suitable[i]);
    Candidate *made = candidate_derive(candidate, rewrites, count);
    scorer_add(siblings->input->scorer, made, feature_of(reach), 1);
    return made;
}

static gboolean can_carry_over(const Candidate *candidate) {
    const Rewrite *rewrite = &candidate->rewrites[0];
    return candidate->rewrite_count == 1 && rewrite->kind != REWRITE_RETYPE &&
           is_at_edge(rewrite->node, rewrite->edit.start) && is_at_edge(rewrite->node, rewrite->edit.end);
}

static void repeat(Siblings *siblings, const Candidate *candidate, SiblingScope reach, GPtrArray *out) {
    const Rewrite *rewrite = &candidate->rewrites[0];
    Candidate *made = repeat_rewrite(siblings, candidate, rewrite, candidate->type, reach);
    if (made)
        g_ptr_array_add(out, made);
    /* A schema may replace a whole call to change one name in it. */
    Rewrite core = rewrite_narrow(rewrite);
    made = core.node == rewrite->node ? NULL : repeat_rewrite(siblings, candidate, &core, NULL, reach);
    if (made)
        g_ptr_array_add(out, made);
    g_free(core.edit.text);
}

static void repeat_in_parallel(Siblings *siblings, const Candidate *candidate, const GArray *parallels,
                               GPtrArray *out) {
    const Node *statement = candidate->location->statement;
    const Rewrite *rewrite = &candidate->rewrites[0];
    if (!node_contains(statement, rewrite->node) || (rewrite->node == statement && !flow_can_skip(statement)))
        return;
    Rewrite rewrites[1 + MOST_PARALLELS];
    guint count = 1;
    for (guint i = 0; i < parallels->len; i++) {
        const Parallel *parallel = &g_array_index(parallels, Parallel, i);
        const Node *twin = parallel->statement + (rewrite->node - statement);
        g_autofree char *text = parallel_rename(parallel, rewrite->edit.text);
        Rewrite renamed = *rewrite;
        renamed.edit.text = text;
        if (twin->type == rewrite->node->type && means_the_same(siblings, text, rewrite->node, twin))
            rewrites[count++] = carry_over(&renamed, twin);
    }
    if (count == 1)
        return;
    rewrites[0] = carry_over(rewrite, rewrite->node);
    Candidate *made = candidate_derive(candidate, rewrites, count);
    scorer_add(siblings->input->scorer, made, &ORIGIN_FEATURES[ORIGIN_SIBLINGS_RENAMED], 1);
    g_ptr_array_add(out, made);
}

static gboolean propose(gpointer state, const Location *location, GPtrArray *found,
                        GError **error G_GNUC_UNUSED) {
    Siblings *siblings = state;
    const SourceInput *input = siblings->input;
    g_autoptr(GPtrArray) made = g_ptr_array_new();
    const Weights *weights = input->scorer->models->weights;
    g_autoptr(GArray) parallels = parallels_of(location->statement);
    /* With weights that lack the feature, such a patch would be as likely as the single edit. */
    double renaming = weights_of(weights, &ORIGIN_FEATURES[ORIGIN_SIBLINGS_RENAMED]);
    gboolean has_parallels = renaming != 0 && parallels->len > 0 && parallels->len <= MOST_PARALLELS;
    for (guint i = 0; i < found->len; i++) {
        const Candidate *candidate = found->pdata[i];
        if (!can_carry_over(candidate))
            continue;
        if (has_parallels && candidate->priority + renaming > input->least_priority)
            repeat_in_parallel(siblings, candidate, parallels, made);
        for (SiblingScope reach = location->is_missed ? SIBLINGS_AT_LOCATIONS : 0;
             reach < SIBLING_SCOPE_COUNT; reach++)
            if (candidate->priority + weights_of(weights, feature_of(reach)) > input->least_priority)
                repeat(siblings, candidate, reach, made);
    }
    /* Several edits may lead to one program, which gets the score of the likeliest. */
    candidates_sort_by_priority(made);
    candidates_move_new(made, found, siblings->programs, G_MAXUINT);
    return TRUE;
}

const PatchSource SIBLING_SOURCE = {open_source, propose, close_source, FALSE};
