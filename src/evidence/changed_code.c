#include "evidence/changed_code.h"

#include "base/text.h"

GArray *statement_tokens(const Node *statement) {
    const Unit *unit = statement->unit;
    GArray *tokens = g_array_new(FALSE, FALSE, sizeof(guint));
    guint next = unit_token_at(unit, statement->start);
    for (const Node *node = statement + 1; node <= statement->after;) {
        gboolean is_last = node == statement->after;
        if (!is_last && !node_is_statement(node) && node->kind != NODE_CLASS && node->kind != NODE_CATCH) {
            node++;
            continue;
        }
        for (guint end = unit_token_at(unit, is_last ? statement->end : node->start); next < end; next++)
            g_array_append_val(tokens, next);
        if (is_last)
            break;
        next = MAX(next, unit_token_at(unit, node->end));
        node = node->after;
    }
    return tokens;
}

static gboolean has_token_of(const GArray *tokens, guint first, guint end) {
    for (guint i = 0; i < tokens->len; i++) {
        guint token = g_array_index(tokens, guint, i);
        if (first == end ? token == first && i > 0 && g_array_index(tokens, guint, i - 1) == token - 1
                         : token >= first && token < end)
            return TRUE;
    }
    return FALSE;
}

gboolean statement_is_changed(const Versions *versions, const Node *statement, gboolean is_old) {
    g_autoptr(GArray) tokens = statement_tokens(statement);
    for (guint i = 0; i < versions->lines->len; i++) {
        const Gap *gap = &g_array_index(versions->lines, Gap, i);
        if (has_token_of(tokens, is_old ? gap->old_first : gap->new_first,
                         is_old ? gap->old_end : gap->new_end))
            return TRUE;
    }
    return FALSE;
}

static const ChangedSource *file_of(const RecentChange *change, const Node *node) {
    return recent_change_find(change, node->unit->source->path);
}

/* The run of changed lines that holds that token of today's version; or NULL. */
static const Gap *lines_around(const Versions *versions, guint index) {
    for (guint i = 0; i < versions->lines->len; i++) {
        const Gap *gap = &g_array_index(versions->lines, Gap, i);
        if (index >= gap->new_first && index < gap->new_end)
            return gap;
    }
    return NULL;
}

gboolean token_is_on_changed_line(const RecentChange *change, const Unit *unit, guint index) {
    const ChangedSource *file = recent_change_find(change, unit->source->path);
    return file && lines_around(&file->versions, index);
}

GPtrArray *names_lost_from(const RecentChange *change, const Node *member) {
    GPtrArray *names = g_ptr_array_new();
    const ChangedSource *file = file_of(change, member);
    guint first = unit_token_at(member->unit, member->start);
    guint end = unit_token_at(member->unit, member->end);
    for (guint i = 0; file && i < file->versions.lines->len; i++) {
        const Gap *gap = &g_array_index(file->versions.lines, Gap, i);
        for (guint k = gap->old_first; gap->new_end > first && gap->new_first < end && k < gap->old_end;
             k++) {
            const char *name = version_lexeme(&file->versions.old, k);
            if (version_token(&file->versions.old, k).kind == TOKEN_IDENTIFIER &&
                !version_has(&file->versions.now, first, end, name) && !g_ptr_array_find(names, name, NULL))
                g_ptr_array_add(names, (gpointer)name);
        }
    }
    return names;
}

/* By the runs of changed lines within `range`. */
static gboolean is_at(const ChangedSource *file, const Gap *range, const Node *statement) {
    g_autoptr(GArray) tokens = statement_tokens(statement);
    guint first = unit_token_at(statement->unit, statement->start);
    guint end = unit_token_at(statement->unit, statement->end);
    for (guint i = 0; i < file->versions.lines->len; i++) {
        const Gap *gap = &g_array_index(file->versions.lines, Gap, i);
        gboolean is_beside =
            gap->new_first == gap->new_end && (gap->new_first == first || gap->new_first == end);
        if (gap->new_first >= range->new_first && gap->new_end <= range->new_end &&
            (is_beside || has_token_of(tokens, gap->new_first, gap->new_end)))
            return TRUE;
    }
    return FALSE;
}

gboolean statement_is_at_change(const RecentChange *change, const Node *statement) {
    const ChangedSource *file = file_of(change, statement);
    return file && is_at(file, &(Gap){.new_end = G_MAXUINT}, statement);
}

gboolean statement_is_at_cause(const RecentChange *change, const Node *statement) {
    const ChangedSource *file = file_of(change, statement);
    for (guint i = 0; file && i < change->hunks->len; i++) {
        const Hunk *hunk = &g_array_index(change->hunks, Hunk, i);
        if (hunk->is_cause && hunk->file == file && is_at(file, &hunk->gap, statement))
            return TRUE;
    }
    return FALSE;
}

/* An extracted method may keep the lines of its body, so its name decides: it is on a changed line, and the
 * old version of that line lacks it. */
gboolean statement_is_in_new_member(const RecentChange *change, const Node *statement) {
    const ChangedSource *file = file_of(change, statement);
    const Node *member = node_member(statement);
    if (!file || changed_source_is_new(file) || !member->symbol)
        return file && changed_source_is_new(file);
    const Versions *versions = &file->versions;
    const char *owner = member->symbol->owner ? member->symbol->owner->class_name : NULL;
    const char *name = member->symbol->kind != SYMBOL_CONSTRUCTOR ? member->symbol->name
                       : owner && strchr(owner, '.')              ? g_intern_string(strrchr(owner, '.') + 1)
                                                                  : changed_source_class(file);
    guint at = unit_token_at(member->unit, member->start);
    while (at < member->unit->tokens->len && member->unit->lexemes[at] != name)
        at++;
    const Gap *gap = lines_around(versions, at);
    return gap && !version_has(&versions->old, gap->old_first, gap->old_end, name);
}

/* The name before the brackets of the innermost declaration of a method that is open at the token; or NULL.
 */
static const char *method_around(const Version *version, guint index) {
    while ((index = version_unmatched_bracket(version, index - 1, -1)) > 0) {
        guint close = index - 1;
        while (close > 0 && text_matches(version_lexeme(version, close), "^[\\w.,]"))
            close--;
        guint open =
            *version_lexeme(version, close) == ')' ? version_unmatched_bracket(version, close - 1, -1) : 0;
        if (*version_lexeme(version, index) == '{' && open > 0 &&
            version_token(version, open - 1).kind == TOKEN_IDENTIFIER)
            return version_lexeme(version, open - 1);
    }
    return NULL;
}

static void add_assigned(GHashTable *names, const Version *version, guint first, guint end) {
    static const char *const WRITES[] = {
        "=", "+=", "-=", "*=", "/=", "%=", "|=", "&=", "^=", "++", "--", NULL};
    for (guint i = first; i < end; i++)
        if (version_token(version, i).kind == TOKEN_IDENTIFIER &&
            g_strv_contains(WRITES, version_lexeme(version, i + 1)))
            g_hash_table_add(names, (gpointer)version_lexeme(version, i));
}

GHashTable *changed_names(const RecentChange *change) {
    GHashTable *names = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < change->hunks->len; i++) {
        const Hunk *hunk = &g_array_index(change->hunks, Hunk, i);
        const Versions *versions = &hunk->file->versions;
        if (change->status == CAUSE_FOUND && !hunk->is_cause)
            continue;
        add_assigned(names, &versions->old, hunk->gap.old_first, hunk->gap.old_end);
        add_assigned(names, &versions->now, hunk->gap.new_first, hunk->gap.new_end);
        const char *method =
            hunk->gap.new_first > 0 ? method_around(&versions->now, hunk->gap.new_first) : NULL;
        if (method)
            g_hash_table_add(names, (gpointer)method);
    }
    return names;
}

static gboolean has_change_within(const ChangedSource *file, const Node *member) {
    for (guint i = 0; file && i < file->versions.lines->len; i++) {
        const Gap *gap = &g_array_index(file->versions.lines, Gap, i);
        if (gap->new_end > unit_token_at(member->unit, member->start) &&
            gap->new_first < unit_token_at(member->unit, member->end))
            return TRUE;
    }
    return FALSE;
}

gboolean statement_depends_on_change(const RecentChange *change, GHashTable *names, const Node *statement) {
    const ChangedSource *file = file_of(change, statement);
    gboolean is_in_changed_member = has_change_within(file, node_member(statement));
    for (const Node *outer = statement; is_in_changed_member && outer->role != ROLE_MEMBER;
         outer = outer->parent)
        if (outer != statement && node_is_location(outer) &&
            statement_is_changed(&file->versions, outer, FALSE))
            return TRUE;
    g_autoptr(GPtrArray) nodes = node_own_nodes(statement);
    for (guint i = 0; i < nodes->len; i++) {
        const Symbol *symbol = ((const Node *)nodes->pdata[i])->symbol;
        if (symbol && g_hash_table_contains(names, symbol->name) &&
            (symbol->kind > SYMBOL_PARAMETER || is_in_changed_member))
            return TRUE;
    }
    return FALSE;
}
