#include "tools/train/edit_match.h"

#include "java/unit.h"

#include <string.h>

/* Hashes that overlook brackets, `this.`, `final`, packages, and what a new exception says. */
typedef struct {
    guint64 in_order;
    guint64 grouped;      /* of the parentheses and their places */
    guint64 in_any_order; /* a sum, in which `!=` counts as `==` */
} Digest;

static gboolean is_overlooked(const char *text, Token *token) {
    const char *at = text + token->start;
    gboolean is_this = token->kind == TOKEN_KEYWORD && g_str_has_prefix(at, "this.");
    token->end += is_this;
    if (!g_str_has_prefix(at, "java."))
        return is_this || strchr("(){}", *at) || token_is(text, *token, "final");
    token->end = token->start + strspn(at, "abcdefghijklmnopqrstuvwxyz.");
    return TRUE;
}

static Digest digest_of(const char *text, guint start, guint end, gboolean overlooks_throws) {
    Digest digest = {0};
    gboolean is_in_throw = FALSE;
    for (Token token = {.end = start}; token_next(text, token.end, &token) && token.start < end;) {
        is_in_throw = is_in_throw && text[token.start] != ';';
        guint64 hash = token_hash(text, &token);
        if (!is_in_throw && strchr("()", text[token.start]))
            digest.grouped = digest.grouped * 1000003 + hash + digest.in_order;
        if (is_in_throw || is_overlooked(text, &token))
            continue;
        digest.in_order = digest.in_order * 1000003 + hash;
        digest.in_any_order += token_is(text, token, "!=") ? token_hash("==", &(Token){.end = 2}) : hash;
        is_in_throw = overlooks_throws && token_is(text, token, "throw");
    }
    return digest;
}

static guint tokens_before(const Side *side, guint offset) {
    guint count = 0;
    while (count < side->tokens->len && side_token(side, count).start < offset)
        count++;
    return count;
}

/* What the candidate adds to a digest in any order. It spares reading the whole method for each. */
static guint64 gain_of(const Candidate *candidate, gboolean overlooks_throws) {
    guint64 gain = 0;
    for (guint i = 0; i < candidate->rewrite_count; i++) {
        const Edit *edit = &candidate->rewrites[i].edit;
        gain += digest_of(edit->text, 0, G_MAXUINT, overlooks_throws).in_any_order -
                digest_of(edit->source->text, edit->start, edit->end, overlooks_throws).in_any_order;
    }
    return gain;
}

static gboolean side_has(const Side *side, const char *spelling) {
    for (guint i = side->first; i < side->end; i++)
        if (side_token_is(side, i, spelling))
            return TRUE;
    return FALSE;
}

/* A new clause may stand before or after its neighbours, and a new `?:` either way round. */
static gboolean order_is_free(const Change *change) {
    const Side *after = &change->after;
    return after->tokens->len > change->before.tokens->len && !side_has(after, ";") &&
           (side_has(after, "&&") || side_has(after, "||") || side_has(after, "?") ||
            side_has(after, "Math"));
}

/* But `x != null &&` is not `x == null &&`. */
static gboolean has_same_sense(const char *text, const Change *change, guint start, guint end) {
    int balance = 0;
    for (Token token = {0}; token_next(text, token.end, &token);)
        balance += token_is(text, token, "!=");
    for (guint i = start; i <= end; i++)
        balance -= side_token_is(&change->after, i, "!=");
    return balance == 0 || (side_has(&change->after, "?") && !side_has(&change->before, "?"));
}

const Candidate *fix_among(const GPtrArray *candidates, const Change *change, const Node *statement) {
    const Node *member = node_member(statement);
    guint first = tokens_before(&change->before, member->start);
    guint last = tokens_before(&change->before, member->end) - 1 + change->after.tokens->len -
                 change->before.tokens->len;
    gboolean overlooks_throws = statement->kind != NODE_THROW;
    Digest fixed = digest_of(change->after.text, side_token(&change->after, first).start,
                             side_token(&change->after, last).end, overlooks_throws);
    Digest buggy = digest_of(change->before.text, member->start, member->end, overlooks_throws);
    gboolean only_regroups = fixed.in_order == buggy.in_order;
    const Candidate *reordered = NULL;
    for (guint i = 0; i < candidates->len; i++) {
        const Candidate *candidate = g_ptr_array_index(candidates, i);
        if (buggy.in_any_order + gain_of(candidate, overlooks_throws) != fixed.in_any_order)
            continue;
        g_autofree char *text =
            candidate_text_of(candidate, member->unit->source, member->start, member->end);
        Digest made = digest_of(text, 0, G_MAXUINT, overlooks_throws);
        if (made.in_order == fixed.in_order &&
            (!only_regroups || (made.grouped == fixed.grouped && made.grouped != buggy.grouped)))
            return candidate;
        if (!reordered && !only_regroups && order_is_free(change) &&
            has_same_sense(text, change, first, last))
            reordered = candidate;
    }
    return reordered;
}
