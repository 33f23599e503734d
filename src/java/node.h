/* A node of the typed tree. A unit's nodes lie in one array in pre-order, so the descendants of `node` are
 * those from node + 1 up to node->after. */
#pragma once

#include "java/type.h"

/* Stored models of edits depend on these numbers, so a new kind goes last. */
typedef enum {
    NODE_OTHER,
    NODE_CLASS,
    NODE_METHOD,
    NODE_TYPE, /* any mention of a type or package */
    NODE_NAME, /* of a called method */
    NODE_CASE,
    NODE_CATCH,
    NODE_PATTERN,
    /* Statements */
    NODE_BLOCK,
    NODE_VARIABLE,
    NODE_EXPRESSION_STATEMENT,
    NODE_IF,
    NODE_WHILE,
    NODE_DO,
    NODE_FOR,
    NODE_FOR_EACH,
    NODE_SWITCH,
    NODE_TRY,
    NODE_SYNCHRONIZED,
    NODE_LABELED,
    NODE_RETURN,
    NODE_THROW,
    NODE_BREAK,
    NODE_CONTINUE,
    NODE_YIELD,
    NODE_ASSERT,
    NODE_EMPTY,
    /* Expressions */
    NODE_LITERAL,
    NODE_IDENTIFIER,
    NODE_SELECT,
    NODE_INDEX,
    NODE_CALL, /* with this(...) and super(...) */
    NODE_NEW,
    NODE_NEW_ARRAY,
    NODE_PARENTHESES,
    NODE_UNARY,
    NODE_CAST,
    NODE_BINARY,
    NODE_INSTANCEOF,
    NODE_CONDITIONAL,
    NODE_ASSIGN,
    NODE_COMPOUND_ASSIGN,
    NODE_LAMBDA,
    NODE_METHOD_REFERENCE,
    NODE_SWITCH_EXPRESSION,
} NodeKind;

/* The part that a node plays in its parent. */
typedef enum {
    ROLE_VALUE, /* the one operand, initialiser, selector or result */
    ROLE_MEMBER,
    ROLE_STATEMENT, /* one of a block's or a case's list */
    ROLE_BODY,
    ROLE_CONDITION,
    ROLE_THEN,
    ROLE_ELSE, /* also a catch */
    ROLE_FINALLY,
    ROLE_INIT,
    ROLE_UPDATE,
    ROLE_PARAMETER, /* also a resource, a pattern's variable, and that of an enhanced for */
    ROLE_LABEL,
    ROLE_TYPE, /* also an entry of a throws clause */
    ROLE_RECEIVER,
    ROLE_NAME,
    ROLE_ARGUMENT,
    ROLE_INDEX,
    ROLE_LEFT,
    ROLE_RIGHT,
} NodeRole;

typedef struct Unit Unit;
typedef struct Node Node;
struct Node {
    NodeKind kind;
    NodeRole role;
    guint start; /* in the source's text */
    guint end;
    const Unit *unit;
    const Node *parent;
    const Node *after;
    const Type *type;     /* may be NULL */
    const Symbol *symbol; /* what it declares, names or calls; may be NULL */
    const char *op;       /* of a unary or binary expression, or an assignment */
};

/* NOLINTBEGIN(bugprone-macro-parentheses): the first argument is declared */
#define FOR_EACH_CHILD(child, node)                                                                          \
    for (const Node *child = (node) + 1; child < (node)->after; child = child->after)
#define FOR_EACH_WITHIN(inner, node) for (const Node *inner = (node); inner < (node)->after; inner++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* The first child in that role, or NULL. */
const Node *node_child(const Node *node, NodeRole role);
const Node *node_last_child(const Node *node);
guint node_count_children(const Node *node, NodeRole role);
/* How many earlier siblings have its role. */
guint node_position(const Node *node);
/* The next or the previous sibling in the same role, or NULL. */
const Node *node_next(const Node *node);
const Node *node_previous(const Node *node);
/* The nearest proper ancestor of that kind, or NULL. */
const Node *node_enclosing(const Node *node, NodeKind kind);
gboolean node_contains(const Node *outer, const Node *inner);

/* The method, initialiser or field around `node`, or `node` itself. */
const Node *node_member(const Node *node);
gboolean node_is_static_member(const Node *member);
/* Whether it is part of a static field or block. */
gboolean node_initialises_class(const Node *node);
/* The lambda or else the member that a `return` at `node` would leave. */
const Node *node_function(const Node *node);

gboolean node_is_expression(const Node *node);
gboolean node_is_loop(const Node *node);
gboolean node_is_call(const Node *node);
gboolean node_is_throw(const Node *node);

/* A return, break or continue. */
gboolean node_is_jump(const Node *node);
gboolean node_has_operator(const Node *node, const char *op);
/* `&&` or `||`. */
gboolean node_is_junction(const Node *node);
/* Whether it stands where a statement does; a for's own clauses and a parameter do not. */
gboolean node_is_statement(const Node *node);
/* A body or a branch without a statement. */
gboolean node_is_empty_block(const Node *node);
/* A call of this(...) or super(...). */
gboolean node_is_constructor_call(const Node *node);
/* The creation of an enum's constant, which has no `new` in the text. */
gboolean node_is_enum_constant(const Node *node);
/* Whether it is assigned, incremented or decremented. */
gboolean node_is_written(const Node *node);
/* A statement that declares a local with a value. */
gboolean node_sets_new_local(const Node *node);
/* Whether a declaration shares its type with another, as in `int a, b;`. */
gboolean node_shares_declaration(const Node *node);
/* Whether it has no assignment, increment or decrement in it. */
gboolean node_is_free_of_writes(const Node *node);
/* A constant expression (JLS 15.29). */
gboolean node_is_constant(const Node *node);

const Node *node_without_parentheses(const Node *node);
/* The one statement of a block that has no other; or else `node`, which may be NULL. */
const Node *node_without_braces(const Node *node);
/* The outermost parentheses around it, or itself. */
const Node *node_with_parentheses(const Node *node);

/* The nodes of a statement that belong to no statement inside it, in pre-order, itself first. */
GPtrArray *node_own_nodes(const Node *statement);

/* Its source, for g_free. */
char *node_text(const Node *node);
gboolean node_text_is(const Node *node, const char *text);

/* Whether it declares a pattern variable, whose scope depends on the operators around it (JLS 6.3.1). */
gboolean node_binds_pattern(const Node *node);
