/* One wrong token. The others stay as they are, so a new operator may regroup its neighbours. */
#include "evidence/changed_code.h"
#include "features/slip.h"
#include "generate/site/idle.h"
#include "generate/slips/slips.h"

#include <string.h>

/* Of an enum's constants, say. The schemas try those that the evidence favours. */
#define MOST_NAMES 60

/* Only a table has more. */
#define MOST_NODES 300

static const char *const OPERATORS[][7] = {
    {"<", "<=", ">", ">=", "==", "!="},
    {"&&", "||"},
    {"+", "-", "*", "/", "%"},
    {"&", "|", "^"},
    {"<<", ">>", ">>>"},
    {"+=", "-=", "*=", "/=", "%="},
    {"&=", "|=", "^="},
    {"<<=", ">>=", ">>>="},
    {"++", "--"},
};

static Token token_from(const Node *node, guint offset) {
    return g_array_index(node->unit->tokens, Token, unit_token_at(node->unit, offset));
}

/* `i + 1` becomes `i`, and not `i + 0`. */
static Rewrite with_token(const Node *holder, Token token, const char *text) {
    const Node *taker = holder->parent;
    if (taker->kind == NODE_BINARY && operand_is_idle(holder, text, taker->op))
        return rewrite_with_node(taker,
                                 node_child(taker, holder->role == ROLE_LEFT ? ROLE_RIGHT : ROLE_LEFT));
    Edit edit = {holder->unit->source, holder->start, holder->end, text_with_token(holder, token, text)};
    return (Rewrite){REWRITE_REPLACE, holder, edit};
}

/* `holder` is an expression that has the token, and that keeps its bounds whatever stands there. */
static void offer(Slips *slips, const Node *holder, Token token, const GPtrArray *others) {
    const Unit *unit = holder->unit;
    if (!token_is_on_changed_line(slips->evidence->change, unit, unit_token_at(unit, token.start)))
        return;
    for (guint i = 0; i < MIN(others->len, MOST_NAMES); i++)
        site_propose(slips->site, "token", with_token(holder, token, others->pdata[i]), others->pdata[i]);
    slips_collect(slips, &SLIP_SOURCE_FEATURES[SLIP_WRONG_TOKEN], others->len);
}

/* The whole run of operators, if this one would bind otherwise. */
static const Node *holder_for(const Node *node, const char *const *family) {
    gboolean may_regroup = FALSE;
    for (; node->kind == NODE_BINARY && *family; family++)
        may_regroup |= operator_binding(*family) != operator_binding(node->op);
    while (may_regroup && node->parent->kind == NODE_BINARY && node->parent->type == node->type)
        node = node->parent;
    return node;
}

static gboolean takes_operator(const Node *node, const char *op) {
    if (strchr("<>", *op) && node->kind == NODE_BINARY)
        return type_is_numeric(node[1].type) && type_is_numeric(node_last_child(node)->type);
    return !type_is_class(node->type, "java.lang.String") && !node_binds_pattern(node);
}

static void correct_operator(Slips *slips, const Node *node) {
    Token token = token_from(node, node[1].start > node->start ? node->start : node[1].end);
    token.end = token.start + strlen(node->op);
    for (gsize i = 0; i < G_N_ELEMENTS(OPERATORS); i++) {
        if (!g_strv_contains(OPERATORS[i], node->op))
            continue;
        g_autoptr(GPtrArray) others = g_ptr_array_new();
        for (const char *const *op = OPERATORS[i]; *op; op++)
            if (!node_has_operator(node, *op) && takes_operator(node, *op) && !operator_is_idle(node, *op))
                g_ptr_array_add(others, (gpointer)*op);
        offer(slips, holder_for(node, OPERATORS[i]), token, others);
    }
}

static void correct_literal(Slips *slips, const Node *node) {
    g_autoptr(GPtrArray) others = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *written = node_text(node);
    char *suffix = NULL;
    gint64 value = g_ascii_strtoll(written, &suffix, 10);
    gboolean is_decimal =
        suffix > written && !suffix[strspn(suffix, "lL")] && (*written != '0' || value == 0);
    if (type_is_boolean(node->type))
        g_ptr_array_add(others, g_strdup(*written == 't' ? "false" : "true"));
    for (int step = -1; step <= 1 && is_decimal && value >= -G_MAXINT && value < G_MAXINT; step += 2)
        if (value + step >= 0 || value < 0 || node->parent->kind == NODE_VARIABLE || hole_is_handed_on(node))
            g_ptr_array_add(others, g_strdup_printf("%d%s", (int)value + step, suffix));
    offer(slips, node, (Token){.start = node->start, .end = node->end}, others);
}

static void correct_name(Slips *slips, const Node *node) {
    g_autoptr(GPtrArray) symbols = names_like(site_scope(slips->site, node), node);
    g_autoptr(GPtrArray) others = g_ptr_array_new();
    FOR_EACH_IN(const Symbol, symbol, symbols)
        g_ptr_array_add(others, (gpointer)symbol->name);
    offer(slips, node, name_token_of(node), others);
}

void slips_correct_tokens(Slips *slips) {
    const GPtrArray *nodes = slips->site->nodes;
    for (guint i = 0; i < MIN(nodes->len, MOST_NODES); i++) {
        const Node *node = nodes->pdata[i];
        gboolean is_sign = node->kind == NODE_UNARY && (!node->op || !node->op[1]);
        if (!node_is_expression(node) || is_sign || !site_pool(slips->site, node))
            continue;
        if (node->kind == NODE_LITERAL)
            correct_literal(slips, node);
        else if (node->op)
            correct_operator(slips, node);
        else if (node->symbol)
            correct_name(slips, node);
    }
}
