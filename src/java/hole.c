#include "java/hole.h"

#include "java/analysis.h"

Binding operator_binding(const char *op) {
    static const struct {
        const char *op;
        Binding binding;
    } TABLE[] = {
        {"||", BINDS_OR},       {"&&", BINDS_AND},      {"|", BINDS_BIT_OR},    {"^", BINDS_BIT_XOR},
        {"&", BINDS_BIT_AND},   {"==", BINDS_EQUALITY}, {"!=", BINDS_EQUALITY}, {"<", BINDS_RELATION},
        {"<=", BINDS_RELATION}, {">", BINDS_RELATION},  {">=", BINDS_RELATION}, {"<<", BINDS_SHIFT},
        {">>", BINDS_SHIFT},    {">>>", BINDS_SHIFT},   {"+", BINDS_SUM},       {"-", BINDS_SUM},
        {"*", BINDS_PRODUCT},   {"/", BINDS_PRODUCT},   {"%", BINDS_PRODUCT},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(TABLE); i++)
        if (g_strcmp0(TABLE[i].op, op) == 0)
            return TABLE[i].binding;
    return BINDS_ASSIGNMENT;
}

Binding node_binding(const Node *node) {
    switch (node->kind) {
    case NODE_BINARY:
        return operator_binding(node->op);
    case NODE_INSTANCEOF:
        return BINDS_RELATION;
    case NODE_CONDITIONAL:
        return BINDS_CONDITIONAL;
    case NODE_ASSIGN:
    case NODE_COMPOUND_ASSIGN:
    case NODE_LAMBDA:
        return BINDS_ASSIGNMENT;
    case NODE_UNARY:
    case NODE_CAST:
    case NODE_SWITCH_EXPRESSION:
        return BINDS_UNARY;
    default:
        return node->unit->source->text[node->start] == '-' ? BINDS_UNARY : BINDS_PRIMARY;
    }
}

char *node_operand_text(const Node *node, Binding least) {
    g_autofree char *text = node_text(node);
    return node_binding(node) < least ? g_strconcat("(", text, ")", NULL) : g_steal_pointer(&text);
}

Binding hole_binding(const Node *node) {
    const Node *parent = node->parent;
    if (node->role == ROLE_RECEIVER)
        return BINDS_PRIMARY;
    switch (parent->kind) {
    case NODE_BINARY: {
        Binding binding = operator_binding(parent->op);
        gboolean is_associative = binding == BINDS_OR || binding == BINDS_AND;
        return node->role == ROLE_LEFT || is_associative ? binding : binding + 1;
    }
    case NODE_INSTANCEOF:
        return BINDS_RELATION;
    case NODE_CONDITIONAL:
        return node->role == ROLE_CONDITION ? BINDS_OR : BINDS_CONDITIONAL;
    case NODE_UNARY: /* a minus after a minus would be a decrement, and after a cast a subtraction */
        return node_has_operator(parent, "-") ? BINDS_PRIMARY : BINDS_UNARY;
    case NODE_CAST:
        return type_is_primitive(parent->type) ? BINDS_UNARY : BINDS_PRIMARY;
    default:
        return BINDS_ASSIGNMENT;
    }
}

gboolean hole_is_value(const Node *node) {
    if (!node_is_expression(node) || !node->type || node->type->kind == TYPE_VOID || node_is_written(node))
        return FALSE;
    const Node *parent = node->parent;
    gboolean is_keyword =
        node_text_is(node, "super") || (node->role == ROLE_RECEIVER && node_text_is(node, "this"));
    return parent->kind != NODE_EXPRESSION_STATEMENT && node->role != ROLE_PARAMETER &&
           !node_is_enum_constant(node) && !is_keyword;
}

gboolean hole_is_handed_on(const Node *node) {
    NodeKind taker = node->parent->kind;
    return node->role == ROLE_ARGUMENT || taker == NODE_RETURN || taker == NODE_VARIABLE ||
           taker == NODE_ASSIGN;
}

/* Whether a call passes its last arguments in the variable-arity form. */
static gboolean call_is_spread(const Node *call) {
    const Symbol *method = call->symbol;
    if (!method || !(method->flags & FLAG_VARARGS))
        return FALSE;
    guint count = node_count_children(call, ROLE_ARGUMENT);
    const Node *last = node_child(call, ROLE_ARGUMENT);
    while (last && node_next(last))
        last = node_next(last);
    return !last || count != method->parameters->len ||
           !type_accepts(symbol_parameter(method, count - 1, FALSE), last->type);
}

const Type *call_receiver_type(const Node *call) {
    const Node *receiver = node_child(call, ROLE_RECEIVER);
    if (call->kind == NODE_NEW)
        return call->type;
    if (receiver)
        return receiver->type;
    return call->symbol ? call->symbol->owner : NULL;
}

/* A lambda has only the type that its old method wanted (JLS 15.27.3). */
static gboolean argument_fits(const Node *argument, const Symbol *method, const Type *parameter) {
    const Symbol *old = argument->parent->symbol;
    gboolean is_function = argument->kind == NODE_LAMBDA || argument->kind == NODE_METHOD_REFERENCE;
    return type_fits(argument->type, parameter) &&
           (!is_function || (parameter->class_name == argument->type->class_name &&
                             (!(method->flags & FLAG_GENERIC) || (old && old->name == method->name))));
}

static gboolean arguments_fit(const Node *call, const Symbol *method, gboolean spread) {
    guint count = 0;
    for (const Node *argument = node_child(call, ROLE_ARGUMENT); argument; argument = node_next(argument))
        if (!argument_fits(argument, method, symbol_parameter(method, count++, spread)))
            return FALSE;
    return spread ? count + 1 >= method->parameters->len : count == method->parameters->len;
}

gboolean call_arguments_fit(const Node *call, const Symbol *method) {
    return arguments_fit(call, method, FALSE) ||
           ((method->flags & FLAG_VARARGS) && arguments_fit(call, method, TRUE));
}

const Type *node_result_type(const Node *node) {
    const Node *function = node_function(node);
    return function->kind == NODE_METHOD && function->symbol ? function->symbol->type : NULL;
}

static const Type *primitive(const Node *node, TypeKind kind) {
    return analysis_type(node->unit->analysis, type_keyword(kind));
}

static const Node *other_operand(const Node *node) {
    return node_child(node->parent, node->role == ROLE_LEFT ? ROLE_RIGHT : ROLE_LEFT);
}

static const Type *operand_type(const Node *node) {
    const Node *other = other_operand(node);
    if (!other || !other->type)
        return node->type;
    if (node->type->kind == TYPE_NULL)
        return other->type;
    if (type_is_numeric(node->type) && type_is_numeric(other->type) &&
        operator_binding(node->parent->op) != BINDS_SHIFT)
        return primitive(node, type_promote(node->type->unboxed, other->type->unboxed));
    return node->type;
}

const Type *hole_type(const Node *node) {
    const Node *parent = node->parent;
    if (!node->type)
        return NULL;
    if (node->role == ROLE_CONDITION || node->role == ROLE_INDEX)
        return primitive(node, node->role == ROLE_INDEX ? TYPE_INT : TYPE_BOOLEAN);
    if (node->role == ROLE_ARGUMENT && parent->symbol)
        return symbol_sensible_parameter(parent->symbol, call_receiver_type(parent), node_position(node),
                                         call_is_spread(parent));
    switch (parent->kind) {
    case NODE_PARENTHESES:
        return hole_type(parent);
    case NODE_CONDITIONAL:
        return type_is_primitive(parent->type) ? parent->type : hole_type(parent);
    case NODE_RETURN:
        return node_result_type(node) ? node_result_type(node) : node->type;
    case NODE_VARIABLE:
        return parent->symbol ? parent->symbol->type : NULL;
    case NODE_ASSIGN:
    case NODE_COMPOUND_ASSIGN:
        return parent[1].type;
    case NODE_NEW_ARRAY:
        return parent->type ? parent->type->element : NULL;
    case NODE_BINARY:
        return operand_type(node);
    default:
        return node->type;
    }
}

gboolean hole_takes(const Node *node, const Type *type) {
    if (!type)
        return FALSE;
    node = node_with_parentheses(node);
    const Node *parent = node->parent;
    gboolean is_compared = operator_binding(parent->op) == BINDS_EQUALITY;
    gboolean is_passed_on = parent->kind == NODE_CONDITIONAL || parent->kind == NODE_ASSIGN ||
                            parent->kind == NODE_RETURN || parent->kind == NODE_VARIABLE ||
                            parent->kind == NODE_NEW_ARRAY || node->role == ROLE_ARGUMENT;
    if (parent->kind == NODE_VARIABLE && !node_child(parent, ROLE_TYPE))
        return type->kind != TYPE_NULL;
    /* A raw type has only Objects to give. */
    if (parent->kind == NODE_FOR_EACH && node->type->arguments->len > 0)
        return type->arguments->len > 0;
    if (!type_is_meant_as(type, node->type))
        return FALSE;
    /* Any number or boolean can be boxed into an Object, but is hardly ever meant where an object stood. */
    if (type_is_primitive(type) && !type_is_primitive(node->type) &&
        type_is_class(hole_type(node), "java.lang.Object"))
        return FALSE;
    if (type->kind == TYPE_NULL)
        return is_passed_on || (is_compared && !type_is_primitive(other_operand(node)->type));
    /* A subtype may have no cast to what the old type could be cast to, or compared with (JLS 5.5). */
    if (parent->kind == NODE_CAST || parent->kind == NODE_INSTANCEOF || is_compared) {
        const Node *other = is_compared ? other_operand(node) : node_child(parent, ROLE_TYPE);
        if (!other || !other->type || type == node->type ||
            (type_is_primitive(type) && type_is_numeric(other->type)))
            return type == node->type || type_is_primitive(node->type);
        return !type_is_primitive(type) && (type_accepts(other->type, type) || type_fits(other->type, type));
    }
    gboolean takes_primitive = type_is_numeric(node->type) || type_is_boolean(node->type);
    return is_passed_on || !type_is_primitive(type) || (takes_primitive && node->role != ROLE_RECEIVER);
}
