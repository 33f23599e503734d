#include "patch/equivalence.h"

#include "java/hole.h"
#include "patch/added_exit.h"

#include <string.h>

typedef struct {
    gboolean overlooks_messages;
} Hashing;

static guint64 mix(guint64 hash, guint64 value) {
    hash = (hash ^ value) * G_GUINT64_CONSTANT(0x9E3779B97F4A7C15) + 1;
    return hash ^ hash >> 29;
}

static guint64 hash_node(const Hashing *hashing, const Node *node);

/* The order of a chain's clauses can matter only by throwing, and the tests have seen none throw. */
static guint64 hash_clauses(const Hashing *hashing, const Node *node, const char *op) {
    node = node_without_parentheses(node);
    if (!node_has_operator(node, op))
        return hash_node(hashing, node);
    guint64 sum = 0;
    FOR_EACH_CHILD(child, node)
        sum += hash_clauses(hashing, child, op);
    return sum;
}

static gboolean commutes(const Node *binary) {
    static const char *const OPERATORS[] = {"==", "!=", "*", "&", "|", "^", NULL};
    return g_strv_contains(OPERATORS, binary->op) ||
           (node_has_operator(binary, "+") && type_is_numeric(binary->type));
}

/* 1 for `x + 1` and -1 for `x - 1` of whole numbers; otherwise 0. */
static int step_of(const Node *node) {
    node = node_without_parentheses(node);
    int sign = node_has_operator(node, "+") - node_has_operator(node, "-");
    return node->kind == NODE_BINARY && type_is_integral(node->type) &&
                   node_text_is(node_last_child(node), "1")
               ? sign
               : 0;
}

static gboolean is_decimal(const Node *node, gint64 *value) {
    g_autofree char *text = node->kind == NODE_LITERAL ? node_text(node) : NULL;
    return text && (*text != '0' || !text[1]) &&
           g_ascii_string_to_signed(text, 10, G_MININT, G_MAXINT, value, NULL);
}

/* As `less < more` or `less <= more`. Between whole numbers, `a < b + 1` is `a <= b`, and `a < 8` is `a <=
 * 7`. */
static guint64 hash_order(const Hashing *hashing, const Node *less, const Node *more, gboolean is_strict) {
    gint64 bound = 0;
    if (type_is_integral(less->type) && is_decimal(more, &bound))
        return mix(mix(g_str_hash("at most"), hash_node(hashing, less)), (guint64)(bound - is_strict));
    if (type_is_integral(more->type) && is_decimal(less, &bound))
        return mix(mix(g_str_hash("at least"), hash_node(hashing, more)), (guint64)(bound + is_strict));
    int step = is_strict ? 1 : -1;
    const Node **stepped = step_of(more) == step ? &more : step_of(less) == -step ? &less : NULL;
    if (stepped && type_is_integral(less->type) && type_is_integral(more->type)) {
        *stepped = node_without_parentheses(*stepped) + 1;
        is_strict = !is_strict;
    }
    return mix(mix(g_str_hash(is_strict ? "<" : "<="), hash_node(hashing, less)), hash_node(hashing, more));
}

static gboolean is_size(const Node *node) {
    node = node_without_parentheses(node);
    return node->symbol && node_child(node, ROLE_RECEIVER) && !node_child(node, ROLE_ARGUMENT) &&
           (g_str_equal(node->symbol->name, "size") || g_str_equal(node->symbol->name, "length"));
}

static gboolean asks_is_empty(const Node *node) {
    return node_is_call(node) && node->symbol && g_str_equal(node->symbol->name, "isEmpty") &&
           node_child(node, ROLE_RECEIVER) && !node_child(node, ROLE_ARGUMENT);
}

/* `asker` is the call or the field that says it of its receiver. */
static guint64 hash_emptiness(const Hashing *hashing, const Node *asker, gboolean is_empty) {
    const Node *receiver = node_child(node_without_parentheses(asker), ROLE_RECEIVER);
    return mix(g_str_hash(is_empty ? "empty" : "filled"), hash_node(hashing, receiver));
}

/* A size is never negative, so each of these asks whether it is 0. Gives "==", "!=", or NULL for any other.
 */
static const char *asks_for_emptiness(const Node *binary) {
    static const char *const FORMS[][3] = {{"==", "0", "=="}, {"<=", "0", "=="}, {"<", "1", "=="},
                                           {"!=", "0", "!="}, {">", "0", "!="},  {">=", "1", "!="}};
    if (!is_size(node_child(binary, ROLE_LEFT)))
        return NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(FORMS); i++)
        if (node_has_operator(binary, FORMS[i][0]) &&
            node_text_is(node_child(binary, ROLE_RIGHT), FORMS[i][1]))
            return FORMS[i][2];
    return NULL;
}

static guint64 hash_operands(const Hashing *hashing, const Node *binary, const char *op) {
    guint64 left = hash_node(hashing, node_child(binary, ROLE_LEFT));
    guint64 right = hash_node(hashing, node_child(binary, ROLE_RIGHT));
    gboolean swaps = commutes(binary) && left > right;
    return mix(mix(g_str_hash(op), swaps ? right : left), swaps ? left : right);
}

static guint64 hash_binary(const Hashing *hashing, const Node *node) {
    if (node_is_junction(node))
        return mix(g_str_hash(node->op), hash_clauses(hashing, node, node->op));
    const Node *first = node_child(node, ROLE_LEFT);
    const Node *second = node_child(node, ROLE_RIGHT);
    const char *emptiness = asks_for_emptiness(node);
    if (emptiness)
        return hash_emptiness(hashing, first, *emptiness == '=');
    if (node_binding(node) == BINDS_RELATION)
        return node->op[0] == '<' ? hash_order(hashing, first, second, !node->op[1])
                                  : hash_order(hashing, second, first, !node->op[1]);
    return hash_operands(hashing, node, node->op);
}

static guint64 hash_negation(const Hashing *hashing, const Node *condition) {
    condition = node_without_parentheses(condition);
    if (node_has_operator(condition, "!"))
        return hash_node(hashing, condition + 1);
    if (asks_is_empty(condition))
        return hash_emptiness(hashing, condition, FALSE);
    const char *emptiness = condition->kind == NODE_BINARY ? asks_for_emptiness(condition) : NULL;
    if (emptiness)
        return hash_emptiness(hashing, condition + 1, *emptiness != '=');
    if (node_binding(condition) == BINDS_EQUALITY)
        return hash_operands(hashing, condition, *condition->op == '=' ? "!=" : "==");
    return mix(g_str_hash("!"), hash_node(hashing, condition));
}

/* In `if (text == null) return text;` the value is null. `condition` is negated if `op` is "!=". */
static const Node *value_given(const Node *condition, const char *op, const Node *value) {
    condition = node_without_parentheses(condition);
    value = node_without_parentheses(value);
    const Node *right = node_has_operator(condition, op) ? node_child(condition, ROLE_RIGHT) : NULL;
    gboolean is_known = right && value->kind == NODE_IDENTIFIER && node_text_is(right, "null") &&
                        node_digest(condition + 1) == node_digest(value);
    return is_known ? right : value;
}

static guint64 hash_guarded(const Hashing *hashing, const AddedExit *added) {
    const Node *exit = node_without_braces(added->exit);
    const Node *value = node_is_expression(exit)    ? exit
                        : exit->kind == NODE_RETURN ? node_child(exit, ROLE_VALUE)
                                                    : NULL;
    guint64 condition = (added->is_negated ? hash_negation : hash_node)(hashing, added->condition);
    if (value)
        value = value_given(added->condition, added->is_negated ? "!=" : "==", value);
    return mix(mix(value ? NODE_RETURN : NODE_IF, condition), hash_node(hashing, value ? value : exit));
}

static guint64 hash_tokens(guint64 hash, const Unit *unit, guint start, guint end) {
    for (guint i = unit_token_at(unit, start), last = unit_token_at(unit, end); i < last; i++)
        hash = mix(hash, g_str_hash(unit->lexemes[i]));
    return hash;
}

/* Whether it names a field or a method of its own object, or a static one, with or without a qualifier. */
static gboolean needs_no_receiver(const Node *node) {
    const Symbol *member = node->symbol;
    const Node *receiver = node_child(node, ROLE_RECEIVER);
    return (node->kind == NODE_IDENTIFIER || node->kind == NODE_SELECT || node->kind == NODE_CALL) &&
           member && member->owner && (member->kind == SYMBOL_FIELD || member->kind == SYMBOL_METHOD) &&
           (!receiver || node_text_is(receiver, "this") ||
            (receiver->kind == NODE_TYPE && (member->flags & FLAG_STATIC)));
}

static const Symbol *field_returned_by(const Node *body) {
    const Node *first = node_child(body, ROLE_STATEMENT);
    const Node *value = first && first->kind == NODE_RETURN ? node_child(first, ROLE_VALUE) : NULL;
    return value && needs_no_receiver(value) && value->symbol->kind == SYMBOL_FIELD ? value->symbol : NULL;
}

static gboolean names_getter_of(const char *method, const char *field) {
    return g_str_has_prefix(method, "get") && g_ascii_strcasecmp(method + strlen("get"), field) == 0;
}

/* The field that is all that a method of this file returns; or NULL. A getter that is not in the source is
 * generated, as by Lombok. */
static const Symbol *field_behind_getter(const Node *call) {
    if (call->kind != NODE_CALL || node_child(call, ROLE_ARGUMENT))
        return NULL;
    const Symbol *field = NULL;
    FOR_EACH_WITHIN(member, call->unit->root) {
        const Symbol *symbol = member->role == ROLE_MEMBER ? member->symbol : NULL;
        if (!symbol || symbol->owner != call->symbol->owner)
            continue;
        if (symbol->kind == SYMBOL_FIELD && names_getter_of(call->symbol->name, symbol->name))
            field = symbol;
        if (symbol->kind == SYMBOL_METHOD && symbol->name == call->symbol->name &&
            symbol->parameters->len == 0) {
            field = node_child(member, ROLE_BODY) ? field_returned_by(node_child(member, ROLE_BODY)) : NULL;
            break;
        }
    }
    return field && field->type == call->type ? field : NULL;
}

static guint64 hash_member(const Hashing *hashing, const Node *node) {
    const Symbol *field = field_behind_getter(node);
    const Symbol *member = field ? field : node->symbol;
    guint64 hash = mix(mix(member->kind, g_str_hash(member->owner->name)), g_str_hash(member->name));
    for (const Node *argument = node_child(node, ROLE_ARGUMENT); argument; argument = node_next(argument))
        hash = mix(hash, hash_node(hashing, argument));
    return hash;
}

static guint64 hash_node(const Hashing *hashing, const Node *node) {
    node = node_without_parentheses(node);
    if (needs_no_receiver(node))
        return hash_member(hashing, node);
    if (asks_is_empty(node))
        return hash_emptiness(hashing, node, TRUE);
    if (node_has_operator(node, "!"))
        return hash_negation(hashing, node + 1);
    if (node->kind == NODE_IF && !node_child(node, ROLE_ELSE) && node_child(node, ROLE_THEN))
        return hash_guarded(hashing, &(AddedExit){node + 1, FALSE, node_child(node, ROLE_THEN)});
    if (node_without_braces(node) != node)
        return hash_node(hashing, node + 1);
    if (node->kind == NODE_BINARY && node->op && node_child(node, ROLE_LEFT) && node_child(node, ROLE_RIGHT))
        return hash_binary(hashing, node);
    if (hashing->overlooks_messages && node->kind == NODE_NEW && node->parent->kind == NODE_THROW &&
        node->type)
        return mix(NODE_THROW, g_str_hash(node->type->name));
    guint64 hash = node->kind;
    guint at = node->start;
    FOR_EACH_CHILD(child, node) {
        hash = mix(hash_tokens(hash, node->unit, at, child->start), hash_node(hashing, child));
        at = MAX(at, child->end);
    }
    return hash_tokens(hash, node->unit, at, node->end);
}

/* The statements that the edit has put into the member `after`. */
static guint64 hash_inserted(const Hashing *hashing, const Node *after, const Edit *edit) {
    guint64 hash = 0;
    for (const Node *node = after; node < after->after;) {
        gboolean is_new = node->start >= edit->start && node->end <= edit->start + strlen(edit->text);
        hash = is_new ? mix(hash, hash_node(hashing, node)) : hash;
        node = is_new ? node->after : node + 1;
    }
    return hash;
}

guint64 equivalence_key(const TreeChange *change, const Candidate *candidate) {
    const Source *source = change->before->unit->source;
    const Rewrite *first = &candidate->rewrites[0];
    Hashing hashing = {tree_change_gain(change, node_is_throw) > 0};
    /* Whether it matters where in the method new statements stand is for the tests' effect to say. */
    AddedExit added;
    guint64 edit = candidate_only_inserts(candidate) ? hash_inserted(&hashing, change->after, &first->edit)
                   : added_exit_read(change, candidate, &added) ? mix(0, hash_guarded(&hashing, &added))
                                                                : hash_node(&hashing, change->after);
    guint64 key = mix(mix(g_str_hash(source->path), change->before->start), edit);
    for (guint i = 0; i < candidate->rewrite_count; i++)
        if (candidate->rewrites[i].edit.source != source)
            return mix(key, candidate->digest);
    return key;
}
