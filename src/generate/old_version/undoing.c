#include "generate/old_version/undoing.h"

#include "generate/site/layout.h"

void undoing_offer(Undoing *undoing, const char *form, const Rewrite *rewrites, guint count) {
    Candidate *candidate = candidate_new(undoing->location, rewrites, count);
    candidate->schema = "undo-part";
    candidate->form = form;
    g_ptr_array_add(undoing->made, candidate);
}

void undoing_splice(Undoing *undoing, const char *form, const Node *node, guint start, guint end,
                    const char *text) {
    const Source *source = node->unit->source;
    char *whole = g_strdup_printf("%.*s%s%.*s", (int)(start - node->start), source->text + node->start, text,
                                  (int)(node->end - end), source->text + end);
    undoing_offer(undoing, form, &(Rewrite){REWRITE_REPLACE, node, {source, node->start, node->end, whole}},
                  1);
}

char *undoing_spell_range(const Undoing *undoing, const Node *old, guint start, guint end) {
    const Node *place = undoing->location->statement;
    g_autoptr(GString) text = g_string_new_len(old->unit->source->text + start, end - start);
    g_string_replace(text, "\r\n", "\n", 0);
    g_string_replace(text, "\n", source_newline_at(place->unit->source, place->start), 0);
    return counterparts_translate(undoing->counterparts, place, text->str);
}

char *undoing_spell(const Undoing *undoing, const Node *old) {
    return undoing_spell_range(undoing, old, old->start, old->end);
}

char *undoing_spell_statement(const Undoing *undoing, const Node *old) {
    g_autofree char *code = layout_code_of(old);
    return counterparts_translate(undoing->counterparts, undoing->location->statement, code);
}
