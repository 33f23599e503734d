#include "generate/site/idle.h"

#include <string.h>

gboolean operand_is_idle(const Node *operand, const char *text, const char *op) {
    const Node *taker = operand->parent;
    if ((*text != '0' && *text != '1') || text[1] || !op || taker->kind == NODE_UNARY ||
        !type_is_numeric(taker->type))
        return FALSE;
    const char *neutral_for = *text == '0' ? (operand->role == ROLE_RIGHT ? "+-|^<>" : "+|^")
                                           : (operand->role == ROLE_RIGHT ? "*/" : "*");
    return strchr(neutral_for, op[0]) != NULL;
}

gboolean operator_is_idle(const Node *operation, const char *op) {
    FOR_EACH_CHILD(operand, operation) {
        g_autofree char *text = operand->kind == NODE_LITERAL ? node_text(operand) : NULL;
        if (text && operand_is_idle(operand, text, op))
            return TRUE;
    }
    return FALSE;
}

static gboolean is_concatenation(const Node *node) {
    return node->kind == NODE_BINARY && type_is_class(node->type, "java.lang.String");
}

const Node *rest_of_text(const Node *operand) {
    const Node *sum = operand->parent;
    if (!is_concatenation(sum))
        return NULL;
    const Node *rest = node_child(sum, operand->role == ROLE_LEFT ? ROLE_RIGHT : ROLE_LEFT);
    gboolean has_text_after = sum->role == ROLE_LEFT && is_concatenation(sum->parent) &&
                              type_is_class(node_last_child(sum->parent)->type, "java.lang.String");
    /* A string that is null would stay null, and not become "null". */
    return rest && (has_text_after || is_concatenation(rest)) ? rest : NULL;
}
