#include "patch/candidate.h"

#include "base/compare.h"
#include "java/hole.h"
#include "java/imports.h"

#include <math.h>
#include <string.h>

/* Whether the text can stand for any operand: its brackets match, and it has no operator outside them. */
static gboolean is_primary(const char *text, guint length) {
    int depth = 0;
    for (Token token = {0}; depth >= 0 && token_next(text, token.end, &token) && token.start < length;) {
        char first = text[token.start];
        if (depth == 0 && token.kind == TOKEN_PUNCTUATOR && !strchr(".([", first))
            return FALSE;
        depth += (first == '(' || first == '[') - (first == ')' || first == ']');
    }
    return depth == 0;
}

Rewrite rewrite_narrow(const Rewrite *rewrite) {
    const Edit *edit = &rewrite->edit;
    const char *source = edit->source->text;
    guint length = strlen(edit->text);
    const Node *core = NULL;
    for (const Node *inner = rewrite->node + 1;
         rewrite->kind == REWRITE_REPLACE && node_is_expression(rewrite->node) &&
         inner < rewrite->node->after;
         inner++) {
        guint before = inner->start - edit->start;
        guint after = edit->end - inner->end;
        if ((inner->kind == NODE_NAME || hole_is_value(inner)) && before + after < length &&
            memcmp(edit->text, source + edit->start, before) == 0 &&
            memcmp(edit->text + length - after, source + inner->end, after) == 0 &&
            is_primary(edit->text + before, length - before - after))
            core = inner;
    }
    if (!core)
        return (Rewrite){
            rewrite->kind, rewrite->node, {edit->source, edit->start, edit->end, g_strdup(edit->text)}};
    guint before = core->start - edit->start;
    char *text = g_strndup(edit->text + before, length - before - (edit->end - core->end));
    return (Rewrite){REWRITE_REPLACE, core, {edit->source, core->start, core->end, text}};
}

/* For want of a unit. */
static guint64 edit_digest(const Edit *edit) {
    return (((guint64)g_str_hash(edit->source->path) * 1000003 + edit->start) * 1000003 + edit->end) *
               1000003 +
           g_str_hash(edit->text);
}

Candidate *candidate_new(const Location *location, const Rewrite *rewrites, guint count) {
    Candidate *candidate = g_malloc0(sizeof(Candidate) + count * sizeof(Rewrite));
    candidate->location = location;
    candidate->rewrite_count = count;
    for (guint i = 0; i < count; i++) {
        const Edit *edit = &rewrites[i].edit;
        candidate->rewrites[i] = rewrites[i];
        candidate->digest +=
            rewrites[i].node ? unit_digest_with(rewrites[i].node->unit, edit->start, edit->end, edit->text)
                             : edit_digest(edit);
    }
    return candidate;
}

Candidate *candidate_copy(const Candidate *candidate) {
    Candidate *copy = g_memdup2(candidate, sizeof(Candidate) + candidate->rewrite_count * sizeof(Rewrite));
    for (guint i = 0; i < copy->rewrite_count; i++)
        copy->rewrites[i].edit.text = g_strdup(copy->rewrites[i].edit.text);
    copy->features = features_copy(&candidate->features);
    copy->behaviour = behaviour_copy(candidate->behaviour);
    return copy;
}

Candidate *candidate_derive(const Candidate *model, const Rewrite *rewrites, guint count) {
    Candidate *made = candidate_new(model->location, rewrites, count);
    made->schema = model->schema;
    made->form = model->form;
    made->guesses_error = model->guesses_error;
    made->paper = model->paper;
    made->score = model->score;
    made->features = features_copy(&model->features);
    return made;
}

double candidate_probability(const Candidate *candidate) {
    return 1 / (1 + exp(-candidate->score));
}

void candidate_free(Candidate *candidate) {
    for (guint i = 0; i < candidate->rewrite_count; i++)
        g_free(candidate->rewrites[i].edit.text);
    features_clear(&candidate->features);
    behaviour_free(candidate->behaviour);
    g_free(candidate);
}

GPtrArray *candidates_new(void) {
    return g_ptr_array_new_with_free_func((GDestroyNotify)candidate_free);
}

static int by_score(gconstpointer one, gconstpointer other) {
    return COMPARE((*(const Candidate *const *)other)->score, (*(const Candidate *const *)one)->score);
}

void candidates_sort_by_score(GPtrArray *candidates) {
    g_ptr_array_sort(candidates, by_score);
}

static int by_priority(gconstpointer one, gconstpointer other) {
    return COMPARE((*(const Candidate *const *)other)->priority, (*(const Candidate *const *)one)->priority);
}

void candidates_sort_by_priority(GPtrArray *candidates) {
    g_ptr_array_sort(candidates, by_priority);
}

void candidates_move_new(GPtrArray *from, GPtrArray *out, GHashTable *seen, guint room) {
    gsize count = 0;
    g_autofree Candidate **candidates = (Candidate **)g_ptr_array_steal(from, &count);
    for (gsize i = 0; i < count; i++) {
        if (room > 0 && g_hash_table_add(seen, GSIZE_TO_POINTER(candidates[i]->digest))) {
            g_ptr_array_add(out, candidates[i]);
            room--;
        } else {
            candidate_free(candidates[i]);
        }
    }
}

Edit candidate_span(const Candidate *candidate) {
    Edit span = {candidate->rewrites[0].edit.source, G_MAXUINT, 0, NULL};
    for (guint i = 0; i < candidate->rewrite_count; i++) {
        const Edit *edit = &candidate->rewrites[i].edit;
        if (edit->source == span.source) {
            span.start = MIN(span.start, edit->start);
            span.end = MAX(span.end, edit->end);
        }
    }
    return span;
}

gboolean candidate_only_inserts(const Candidate *candidate) {
    const Rewrite *first = &candidate->rewrites[0];
    return candidate->rewrite_count == 1 && first->kind == REWRITE_INSERT && first->node;
}

GArray *candidate_edits(const Candidate *candidate) {
    GArray *edits = edits_new();
    for (guint i = 0; i < candidate->rewrite_count; i++) {
        Edit edit = candidate->rewrites[i].edit;
        edit.text = g_strdup(edit.text);
        g_array_append_val(edits, edit);
    }
    return edits;
}

GArray *candidate_final_edits(const Candidate *candidate) {
    GArray *edits = candidate_edits(candidate);
    if (candidate->location && !candidate->diff)
        edits_import_classes(edits, candidate->location->statement->unit);
    return edits;
}

const char *candidate_changed_constant(const Candidate *candidate) {
    const Symbol *field = node_member(candidate->rewrites[0].node)->symbol;
    return field && (field->flags & FLAG_CONSTANT) && !(field->flags & FLAG_PRIVATE) ? field->name : NULL;
}

char *candidate_text_of(const Candidate *candidate, const Source *source, guint start, guint end) {
    g_autoptr(GArray) edits = candidate_edits(candidate);
    g_autoptr(GPtrArray) in_order = edits_of_source(edits, source);
    GString *code = g_string_new(NULL);
    for (guint i = 0; i < in_order->len; i++) {
        const Edit *next = g_ptr_array_index(in_order, i);
        if (next->start < start || next->end > end)
            continue;
        g_string_append(g_string_append_len(code, source->text + start, next->start - start), next->text);
        start = next->end;
    }
    return g_string_free(g_string_append_len(code, source->text + start, end - start), FALSE);
}

/* New code says more than a deletion, and the place where a multi-hunk patch began more than another. */
static int telling(const Rewrite *rewrite, const Node *statement) {
    return 2 * (*rewrite->edit.text != '\0') + (rewrite->node && node_contains(statement, rewrite->node));
}

char *candidate_code(const Candidate *candidate) {
    const Rewrite *rewrite = &candidate->rewrites[0];
    const Node *statement = candidate->location->statement;
    for (guint i = 1; i < candidate->rewrite_count; i++)
        if (telling(&candidate->rewrites[i], statement) > telling(rewrite, statement))
            rewrite = &candidate->rewrites[i];
    const Edit *edit = &rewrite->edit;
    if (rewrite->kind == REWRITE_INSERT || edit->start < statement->start || edit->end > statement->end)
        return tokens_on_one_line(edit->text);
    guint start = statement->start;
    guint end = statement->end;
    FOR_EACH_CHILD(child, statement) {
        if (!node_is_statement(child) && child->kind != NODE_CASE)
            continue;
        if (child->end <= edit->start)
            start = child->end;
        else if (child->start >= edit->end)
            end = MIN(end, child->start);
    }
    g_autofree char *code = candidate_text_of(candidate, edit->source, start, end);
    return tokens_on_one_line(code);
}
