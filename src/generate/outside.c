#include "generate/outside.h"

#include "features/origin.h"
#include "java/difference.h"

#include <math.h>
#include <string.h>

/* The index of the diff's edit at the location, or -1. */
static int edit_at(const GArray *diff, const Location *location) {
    const Node *statement = location->statement;
    Span own = span_of(statement->unit, statement->start, statement->end);
    for (guint i = 0; i < diff->len; i++) {
        const Edit *edit = &g_array_index(diff, Edit, i);
        if (!g_str_equal(statement->unit->source->path, edit->source->path))
            continue;
        Span span = span_of(statement->unit, edit->start, edit->end);
        if (span.first <= own.end && span.end >= own.first)
            return (int)i;
    }
    return -1;
}

gboolean outside_touches(const GArray *diff, const Location *location) {
    return edit_at(diff, location) >= 0;
}

static guint count_tokens(const char *text, guint start, guint end) {
    guint count = 0;
    for (Token token = {.end = start}; token_next(text, token.end, &token) && token.start < end;)
        count++;
    return count;
}

/* Whether the text is whole statements that declare nothing for the code after them. In doubt it is not. */
static gboolean is_self_contained(const char *text, gboolean may_declare) {
    int depth = 0;
    char last = ';';
    gboolean follows_type = FALSE;
    for (Token token = {0}; depth >= 0 && token_next(text, token.end, &token);) {
        const char *at = text + token.start;
        if (depth == 0 && follows_type && token.kind == TOKEN_IDENTIFIER && !may_declare)
            return FALSE;
        follows_type = token.kind == TOKEN_IDENTIFIER || *at == '>' || *at == ']';
        for (TypeKind kind = TYPE_BOOLEAN; token.kind == TOKEN_KEYWORD && kind <= TYPE_DOUBLE; kind++)
            follows_type |= g_str_has_prefix(at, type_keyword(kind));
        if (token.kind == TOKEN_KEYWORD &&
            (g_str_has_prefix(at, "instanceof") || g_str_has_prefix(at, "class")))
            return FALSE;
        depth += (strchr("({[", *at) != NULL) - (strchr(")}]", *at) != NULL);
        last = *at;
    }
    return depth == 0 && (last == ';' || last == '}');
}

/* The edit as a new text for the statement, or for one around it, which the fast validator can switch on and
 * off. Without such a statement the rewrite has no node. */
static Rewrite anchor(const Edit *edit, const Node *node) {
    const Source *source = node->unit->source;
    Span span = span_of(node->unit, edit->start, edit->end);
    for (; node->role != ROLE_MEMBER; node = node->parent) {
        Span own = span_of(node->unit, node->start, node->end);
        if (node->role != ROLE_STATEMENT || span.first < own.first || span.end > own.end)
            continue;
        guint start = MIN(edit->start, node->end);
        guint end = MIN(edit->end, node->end);
        g_autofree char *text =
            g_strdup_printf("%.*s%s%.*s", (int)(start - node->start), source->text + node->start, edit->text,
                            (int)(node->end - end), source->text + end);
        if (is_self_contained(g_strstrip(text), node->kind == NODE_VARIABLE))
            return (Rewrite){REWRITE_REPLACE, node, {source, node->start, node->end, g_steal_pointer(&text)}};
    }
    return (Rewrite){REWRITE_REPLACE, NULL, {source, edit->start, edit->end, g_strdup(edit->text)}};
}

/* The edit at the location, if there is one, comes first. */
static Candidate *candidate_of(const Scorer *scorer, const GArray *diff, const Location *location) {
    guint first = location ? edit_at(diff, location) : 0;
    g_autofree Rewrite *rewrites = g_new0(Rewrite, diff->len);
    double size = 0;
    for (guint i = 0; i < diff->len; i++) {
        Edit edit = g_array_index(diff, Edit, (first + i) % diff->len);
        size += log1p(count_tokens(edit.source->text, edit.start, edit.end) +
                      count_tokens(edit.text, 0, G_MAXUINT));
        if (location && g_str_equal(edit.source->path, location->statement->unit->source->path))
            edit.source = location->statement->unit->source;
        rewrites[i] =
            location && diff->len == 1
                ? anchor(&edit, location->statement)
                : (Rewrite){REWRITE_REPLACE, NULL, {edit.source, edit.start, edit.end, g_strdup(edit.text)}};
    }
    Candidate *candidate = candidate_new(location, rewrites, diff->len);
    candidate->schema = "outside";
    candidate->form = "diff";
    candidate->diff = diff;
    features_add(&candidate->features, &ORIGIN_FEATURES[ORIGIN_OUTSIDE_EDIT], diff->len);
    features_add(&candidate->features, &ORIGIN_FEATURES[ORIGIN_OUTSIDE_EDIT_SIZE], size);
    features_add(&candidate->features, &ORIGIN_FEATURES[ORIGIN_UNSUSPECTED_PLACE], !location);
    scorer_score(scorer, candidate);
    return candidate;
}

gboolean candidate_is_only_outside(const Candidate *candidate) {
    return features_get(&candidate->features, &ORIGIN_FEATURES[ORIGIN_OUTSIDE_EDIT]) > 0;
}

Candidate *outside_without_location(const Scorer *scorer, const GArray *diff) {
    return candidate_of(scorer, diff, NULL);
}

/* The hash of its whole patched file, however many edits make it. */
static guint64 program_of(const Candidate *candidate) {
    if (candidate->rewrite_count == 1)
        return candidate->digest;
    Edit span = candidate_span(candidate);
    g_autoptr(GArray) edits = candidate_edits(candidate);
    g_autofree char *text = edits_apply_to_text(edits, span.source);
    text[strlen(text) - (span.source->length - span.end)] = '\0';
    return unit_digest_with(candidate->rewrites[0].node->unit, span.start, span.end, text + span.start);
}

static GHashTable *by_program(const GPtrArray *candidates) {
    GHashTable *known = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < candidates->len; i++) {
        const Candidate *candidate = candidates->pdata[i];
        gpointer program = GSIZE_TO_POINTER(program_of(candidate));
        const Candidate *other = g_hash_table_lookup(known, program);
        if (!other || other->priority < candidate->priority)
            g_hash_table_insert(known, program, (gpointer)candidate);
    }
    return known;
}

/* A diff that another source also makes is that candidate, with all its features. */
static gboolean propose(gpointer state, const Location *location, GPtrArray *found,
                        GError **error G_GNUC_UNUSED) {
    const SourceInput *input = state;
    g_autoptr(GHashTable) known = NULL;
    for (guint i = 0; input->diffs && i < input->diffs->len; i++) {
        const GArray *diff = input->diffs->pdata[i];
        if (!outside_touches(diff, location))
            continue;
        known = known ? known : by_program(found);
        const Edit *edit = &g_array_index(diff, Edit, 0);
        guint64 program =
            diff->len == 1 ? unit_digest_with(location->statement->unit, edit->start, edit->end, edit->text)
                           : 0;
        const Candidate *same = g_hash_table_lookup(known, GSIZE_TO_POINTER(program));
        Candidate *candidate = same ? candidate_copy(same) : candidate_of(input->scorer, diff, location);
        candidate->diff = diff;
        g_ptr_array_add(found, candidate);
    }
    return TRUE;
}

static gpointer open_source(const SourceInput *input) {
    return g_memdup2(input, sizeof *input);
}

const PatchSource OUTSIDE_SOURCE = {open_source, propose, g_free, FALSE};
