#include "corpus/change.h"

#include <string.h>

/* How many tokens either side of a change tell it from a like change elsewhere in the file. */
enum {
    IDENTITY_CONTEXT = 12
};

Token side_token(const Side *side, guint index) {
    return side->tokens->len ? g_array_index(side->tokens, Token, MIN(index, side->tokens->len - 1))
                             : (Token){0};
}

static gboolean spells(const char *text, Token token, const char *spelling, gsize length) {
    return token.end - token.start == length && memcmp(text + token.start, spelling, length) == 0;
}

gboolean side_token_is(const Side *side, guint index, const char *spelling) {
    return index < side->tokens->len &&
           spells(side->text, side_token(side, index), spelling, strlen(spelling));
}

static guint count_lines(const char *text, guint start, guint end) {
    guint count = 1;
    for (guint at = start; at < end; at++)
        count += text[at] == '\n';
    return count;
}

static guint lines_between(const Side *side, guint first, guint last) {
    return count_lines(side->text, side_token(side, first).start, side_token(side, last).start);
}

static Side side_new(const char *text) {
    Side side = {.text = text, .tokens = g_array_new(FALSE, FALSE, sizeof(Token))};
    gboolean importing = FALSE;
    for (Token token = {0}; token_next(text, token.end, &token);) {
        importing |= spells(text, token, "import", strlen("import"));
        if (!importing)
            g_array_append_val(side.tokens, token);
        importing &= text[token.start] != ';';
    }
    side.end = side.tokens->len;
    return side;
}

static gboolean same_token(const Side *one, guint index, const Side *other, guint other_index) {
    Token token = side_token(other, other_index);
    return spells(one->text, side_token(one, index), other->text + token.start, token.end - token.start);
}

/* "a.b();" before "a.c();" could as well be "b(); a." inside it. Prefers the reading that starts a line. */
static void align_insertion(Side *longer, Side *shorter) {
    for (guint back = 0; back < longer->first; back++) {
        guint first = longer->first - back;
        guint end = longer->end - back;
        if (lines_between(longer, first - 1, first) > 1 && lines_between(longer, end - 1, end) > 1) {
            longer->first = shorter->first = shorter->end = first;
            longer->end = end;
            return;
        }
        if (!same_token(longer, first - 1, longer, end - 1))
            return;
    }
}

static Change *change_new(const Revision *revision) {
    Change *change = g_new(Change, 1);
    *change = (Change){revision, side_new(revision->before), side_new(revision->after)};
    Side *before = &change->before;
    Side *after = &change->after;
    while (before->first < MIN(before->end, after->end) &&
           same_token(before, before->first, after, after->first))
        after->first = ++before->first;
    while (before->first < MIN(before->end, after->end) &&
           same_token(before, before->end - 1, after, after->end - 1)) {
        before->end--;
        after->end--;
    }
    if (before->first == before->end && after->first < after->end)
        align_insertion(after, before);
    else if (after->first == after->end && before->first < before->end)
        align_insertion(before, after);
    return change;
}

Change *change_of(const GPtrArray *revisions) {
    g_autoptr(Change) found = NULL;
    for (guint i = 0; i < revisions->len; i++) {
        g_autoptr(Change) change = change_new(revisions->pdata[i]);
        if (change_is_within(change, 0))
            continue;
        if (found)
            return NULL;
        found = g_steal_pointer(&change);
    }
    return g_steal_pointer(&found);
}

void change_free(Change *change) {
    g_array_unref(change->before.tokens);
    g_array_unref(change->after.tokens);
    g_free(change);
}

static guint side_lines(const Side *side) {
    return side->first == side->end ? 0 : lines_between(side, side->first, side->end - 1);
}

gboolean change_is_within(const Change *change, guint lines) {
    return side_lines(&change->before) <= lines && side_lines(&change->after) <= lines;
}

static void append_with_context(GString *text, const Side *side) {
    for (guint i = side->first - MIN(side->first, IDENTITY_CONTEXT); i < side->end + IDENTITY_CONTEXT; i++) {
        Token token = side_token(side, i);
        g_string_append_printf(text, " %.*s", (int)(token.end - token.start), side->text + token.start);
    }
}

char *change_identity(const Change *change) {
    g_autofree char *file = g_path_get_basename(change->revision->path);
    GString *text = g_string_new(file);
    append_with_context(text, &change->before);
    append_with_context(text, &change->after);
    return g_string_free(text, FALSE);
}

static guint line_of_token(const Side *side, guint index) {
    guint line = 1;
    for (guint at = 0, end = side_token(side, index).start; at < end; at++)
        line += side->text[at] == '\n';
    return line;
}

void change_lines(const Change *change, guint *first, guint *last) {
    const Side *side = &change->before;
    gboolean inserts = side->first == side->end;
    *first = line_of_token(side, inserts ? MAX(side->first, 1) - 1 : side->first);
    *last = line_of_token(side, inserts ? side->end : side->end - 1);
}
