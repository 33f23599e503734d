#include "generate/site/questions.h"

#include "generate/ingredients/callees.h"
#include "generate/site/emptiness.h"
#include "generate/site/far_donors.h"
#include "generate/site/nearby.h"
#include "generate/site/static_predicates.h"
#include "java/condition.h"

#include <string.h>

/* How many of each thing are asked about. */
#define PARTS 3
#define GETTERS 6
#define PREDICATES 3
#define CLASSES 4
#define VARIABLES 3
#define SIZES 2
#define GUARDED_CALLS 3
#define BORROWED 5

typedef struct {
    Site *site;
    const Node *node;
    GPtrArray *questions;
} Asking;

/* In each pattern, @ stands for `one` and # for `other`. */
static void ask(const Asking *asking, QuestionKind kind, const char *const *patterns, const char *one,
                const char *other) {
    for (; *patterns; patterns++) {
        g_autoptr(GString) text = g_string_new(NULL);
        for (const char *at = *patterns; *at; at++)
            if (*at == '@' || *at == '#')
                g_string_append(text, *at == '@' ? one : other);
            else
                g_string_append_c(text, *at);
        Question *question = g_malloc(sizeof(Question) + text->len + 1);
        question->kind = kind;
        g_strlcpy(question->text, text->str, text->len + 1);
        g_ptr_array_add(asking->questions, question);
    }
}

static const char *const AS_IT_IS[] = {"@", NULL};
static const char *const IF_NULL[] = {"@ == null", "@ != null", NULL};

static gboolean is_getter(const Symbol *method) {
    static const char *const NAMES[] = {"get*", "is*", "has*", "size", "length", "charAt", "peek*", "trim"};
    for (gsize i = 0; method && method->kind == SYMBOL_METHOD && i < G_N_ELEMENTS(NAMES); i++)
        if (g_pattern_match_simple(NAMES[i], method->name))
            return !g_str_equal(method->name, "getClass") && !g_str_equal(method->name, "hashCode");
    return FALSE;
}

/* Whether it can be computed once more, and at the place that is asked about. */
static gboolean is_repeatable(const Asking *asking, const Node *part) {
    FOR_EACH_WITHIN(inner, part)
        if (inner->kind == NODE_CALL ? !is_getter(inner->symbol) : inner->kind == NODE_NEW)
            return FALSE;
    const Node *statement = asking->site->statement;
    return node_is_free_of_writes(part) &&
           scope_anchor(part, statement) == scope_anchor(asking->node, statement) &&
           condition_may_hoist(part, statement);
}

static void ask_predicates(const Asking *asking, const char *value, const Type *type) {
    guint room = PREDICATES;
    FOR_EACH_IN(const Symbol, method, type_members(type, site_scope(asking->site, asking->node)->self))
        if (is_getter(method) && method->parameters->len == 0 && type_is_boolean(method->type) &&
            !(method->flags & FLAG_STATIC) && !g_str_equal(method->name, "isEmpty") &&
            method_is_callable(method, asking->node) && room > 0 && room--)
            ask(asking, QUESTION_STATE, (const char *[]){"@.#()", "!@.#()", NULL}, value, method->name);
}

static void ask_about_part(const Asking *asking, const Node *part) {
    g_autofree char *text = node_text(part);
    g_autoptr(GPtrArray) tests = g_ptr_array_new_with_free_func(g_free);
    if (type_is_reference(part->type))
        ask(asking, QUESTION_NULL, IF_NULL, text, NULL);
    emptiness_add_tests(&(Expression){.type = part->type, .text = text},
                        site_scope(asking->site, asking->node)->self, tests);
    for (guint i = 0; i < tests->len && i < 4; i++)
        ask(asking, QUESTION_STATE, AS_IT_IS, tests->pdata[i], NULL);
    ask_predicates(asking, text, part->type);
}

static void ask_about_parts(const Asking *asking) {
    guint room = PARTS;
    FOR_EACH_IN(const Node, part, asking->site->holes)
        if ((part->kind == NODE_CALL || part->kind == NODE_INDEX || part->kind == NODE_SELECT) &&
            !type_is_boolean(part->type) && !symbol_is_fixed(part->symbol) && is_repeatable(asking, part) &&
            room > 0 && room--)
            ask_about_part(asking, part);
}

static void ask_if_ready(const Asking *asking, const Node *call, const char *name) {
    const Node *receiver = node_child(call, ROLE_RECEIVER);
    const Node *argument = node_child(call, ROLE_ARGUMENT);
    const Scope *scope = site_scope(asking->site, asking->node);
    FOR_EACH_IN(const Symbol, method, receiver ? type_members(receiver->type, scope->self) : scope->methods) {
        if (method->kind != SYMBOL_METHOD || !g_str_equal(method->name, name) ||
            !type_is_boolean(method->type) || !call_arguments_fit(call, method) ||
            !method_is_callable(method, asking->node))
            continue;
        const char *source = call->unit->source->text;
        g_autofree char *key = argument ? node_text(argument) : g_strdup("");
        g_autofree char *text =
            g_strdup_printf("%.*s%s(%s)", (int)(node_child(call, ROLE_NAME)->start - call->start),
                            source + call->start, name, key);
        ask(asking, QUESTION_READY, (const char *[]){"@", "!@", NULL}, text, NULL);
        return;
    }
}

static void ask_counterparts(const Asking *asking, const Node *call) {
    /* In the second of each, % stands for the rest of the first's name. */
    static const char *const PAIRS[][2] = {
        {"get", "has%"},      {"get", "is%Set"},      {"get", "is%Initialized"}, {"get", "isPresent"},
        {"get", "contains%"}, {"get", "containsKey"}, {"get", "isEmpty"},        {"as", "is%"},
        {"next", "hasNext%"}, {"pop", "isEmpty"},     {"peek", "isEmpty"},       {"read", "isOpen"},
        {"write", "isOpen"},
    };
    const char *name = call->symbol->name;
    for (gsize i = 0; i < G_N_ELEMENTS(PAIRS); i++) {
        if (!g_str_has_prefix(name, PAIRS[i][0]))
            continue;
        const char *rest = name + strlen(PAIRS[i][0]);
        g_autoptr(GString) counterpart = g_string_new(PAIRS[i][1]);
        if (g_string_replace(counterpart, "%", rest, 1) > 0 || !*rest)
            ask_if_ready(asking, call, counterpart->str);
    }
}

static void ask_about_calls(const Asking *asking) {
    static const char *const CUTTERS[] = {"charAt", "substring", "startsWith", "endsWith", NULL};
    FOR_EACH_IN(const Node, call, asking->site->nodes) {
        if (call->kind != NODE_CALL || !call->symbol || node_count_children(call, ROLE_ARGUMENT) > 1)
            continue;
        gboolean is_askable = scope_anchor(call, asking->site->statement) ==
                              scope_anchor(asking->node, asking->site->statement);
        FOR_EACH_CHILD(part, call)
            is_askable = is_askable && (!node_is_expression(part) || is_repeatable(asking, part));
        if (!is_askable)
            continue;
        ask_counterparts(asking, call);
        if (!type_is_class(call->symbol->owner, "java.lang.String") ||
            !g_strv_contains(CUTTERS, call->symbol->name) || node_is_constant(call + 1))
            continue;
        g_autofree char *text = node_text(call + 1);
        ask(asking, QUESTION_STATE, (const char *[]){"@.length() > 1", "@.length() < 2", NULL}, text, NULL);
    }
}

static void ask_getters(const Asking *asking) {
    const Type *object = analysis_type(asking->node->unit->analysis, "java.lang.Object");
    guint room = GETTERS;
    FOR_EACH_IN(const Expression, call, pool_calls(site_pool(asking->site, asking->node), object))
        if (type_is_reference(call->type) && call->symbol->parameters->len == 0 && is_getter(call->symbol) &&
            !type_is_class(call->symbol->owner, "java.lang.String") && room > 0 && room--)
            ask(asking, QUESTION_NULL, IF_NULL, call->text, NULL);
}

static gboolean may_have_subclass(const Type *type) {
    return type->kind == TYPE_CLASS && !(type->flags & (FLAG_FINAL | FLAG_ENUM));
}

static gboolean is_tested_class(const Node *node, const Node *origin G_GNUC_UNUSED) {
    return node->kind == NODE_TYPE && node->type && node->type->class_name &&
           node->type->arguments->len == 0 &&
           (node->parent->kind == NODE_INSTANCEOF || node->parent->kind == NODE_CAST);
}

static void ask_classes(const Asking *asking) {
    g_autoptr(GPtrArray) variables = nearby_variables(asking->site, asking->node, may_have_subclass, 2);
    g_autoptr(GPtrArray) classes = nearby_nodes(asking->node, is_tested_class, 2 * CLASSES);
    guint room = CLASSES;
    FOR_EACH_IN(const Node, named, classes) {
        g_autofree char *name = node_text(named);
        FOR_EACH_IN(const Expression, variable, variables)
            if (type_accepts(variable->type, named->type) && !type_fits(variable->type, named->type) &&
                room > 0 && room--)
                ask(asking, QUESTION_STATE, (const char *[]){"@ instanceof #", "!(@ instanceof #)", NULL},
                    variable->text, name);
    }
}

static const char *const *patterns_for_twins(const Type *type, const Type *from) {
    static const char *const OF_ARRAYS[] = {"@.length == #.length", "@.length != #.length", NULL};
    static const char *const OF_TEXTS[] = {"@.length() == #.length()", "@.length() != #.length()", NULL};
    static const char *const OF_LISTS[] = {"@.size() == #.size()", "@.size() != #.size()", NULL};
    static const char *const NONE[] = {NULL};
    const Symbol *length = type_method(type, from, "length", 0);
    const Symbol *size = length ? length : type_method(type, from, "size", 0);
    if (type->kind == TYPE_ARRAY)
        return OF_ARRAYS;
    return !size || !type_is_integral(size->type) || size->thrown->len > 0 ? NONE
           : length                                                        ? OF_TEXTS
                                                                           : OF_LISTS;
}

static void ask_pair(const Asking *asking, const Expression *one, const Expression *other) {
    static const char *const NULLS[] = {"@ == null || # == null", "@ != null && # != null", NULL};
    static const char *const ZEROS[] = {"@ == 0 && # == 0", "@ == 0 || # == 0", "@ < 0 || # < 0",
                                        "@ > 0 && # > 0", NULL};
    /* People name them in the order of their declarations. */
    const GPtrArray *declared = site_scope(asking->site, asking->node)->variables;
    guint places[2] = {0};
    g_ptr_array_find((GPtrArray *)declared, one->symbol, &places[0]);
    g_ptr_array_find((GPtrArray *)declared, other->symbol, &places[1]);
    const char *first = places[0] > places[1] ? one->text : other->text;
    const char *second = places[0] > places[1] ? other->text : one->text;
    ask(asking, QUESTION_COMPOUND, type_is_primitive(one->type) ? ZEROS : NULLS, first, second);
    if (one->type == other->type)
        ask(asking, QUESTION_STATE,
            patterns_for_twins(one->type, site_scope(asking->site, asking->node)->self), first, second);
}

static gboolean is_count(const Type *type) {
    return type->kind == TYPE_INT || type->kind == TYPE_LONG;
}

static void ask_pairs(const Asking *asking, gboolean (*is_wanted)(const Type *type)) {
    g_autoptr(GPtrArray) variables = nearby_variables(asking->site, asking->node, is_wanted, VARIABLES);
    for (guint i = 0; i < variables->len; i++)
        for (guint k = i + 1; k < variables->len; k++)
            ask_pair(asking, variables->pdata[i], variables->pdata[k]);
}

static void ask_ranges(const Asking *asking) {
    static const char *const RANGES[] = {"@ < 0 || @ >= #", "@ < 0 || @ > #", "@ >= 0 && @ < #", NULL};
    g_autoptr(GPtrArray) counts = nearby_variables(asking->site, asking->node, is_count, SIZES);
    g_autoptr(GPtrArray) sizes = nearby_sizes(asking->site, asking->node, SIZES);
    FOR_EACH_IN(const Expression, count, counts) {
        ask(asking, QUESTION_STATE, (const char *[]){"@ == -1", "@ != -1", NULL}, count->text, NULL);
        FOR_EACH_IN(const Expression, size, sizes)
            ask(asking, QUESTION_COMPOUND, RANGES, count->text, size->text);
    }
}

static gboolean has_static_predicates(const Type *type) {
    return static_predicates(type) != NULL;
}

static void ask_static_predicates(const Asking *asking) {
    g_autoptr(GPtrArray) variables =
        nearby_variables(asking->site, asking->node, has_static_predicates, VARIABLES);
    FOR_EACH_IN(const Expression, variable, variables)
        for (const char *const *pattern = static_predicates(variable->type); *pattern; pattern++) {
            g_autofree char *negated = g_strconcat("!", *pattern, NULL);
            ask(asking, QUESTION_STATE, (const char *[]){*pattern, negated, NULL}, variable->text, NULL);
        }
}

static void ask_with_guards(const Asking *asking) {
    static const char *const GUARDED[] = {"# != null && @", "# != null && !@", "# == null || @",
                                          "# == null || !@", NULL};
    g_autoptr(GPtrArray) variables =
        nearby_variables(asking->site, asking->node, type_is_reference, VARIABLES);
    const Type *truth = analysis_type(asking->node->unit->analysis, "boolean");
    guint room = GUARDED_CALLS;
    FOR_EACH_IN(const Expression, call, pool_calls(site_pool(asking->site, asking->node), truth))
        FOR_EACH_IN(const Expression, variable, variables)
            if (g_str_has_prefix(call->text, variable->text) && call->text[strlen(variable->text)] == '.' &&
                is_getter(call->symbol) && room > 0 && room--)
                ask(asking, QUESTION_COMPOUND, GUARDED, call->text, variable->text);
}

static void borrow_conditions(const Asking *asking) {
    guint room = BORROWED;
    FOR_EACH_IN(const Donor, donor, site_donors(asking->site, asking->node)) {
        if (!node_is_junction(donor->node) || node_is_junction(donor->node->parent) ||
            node_contains(asking->site->statement, donor->node) || room == 0 || !room--)
            continue;
        g_autofree char *written = donor_adapt(donor, node_text(donor->node));
        g_autofree char *text = tokens_on_one_line(written);
        ask(asking, QUESTION_COMPOUND, (const char *[]){"@", "!(@)", NULL}, text, NULL);
    }
}

static void borrow_far_conditions(const Asking *asking) {
    g_autoptr(GPtrArray) conditions = site_far_donors(asking->site, asking->node, PIECE_CONDITION, BORROWED);
    FOR_EACH_IN(const char, text, conditions)
        ask(asking, QUESTION_COMPOUND, (const char *[]){"@", NULL}, text, NULL);
}

const GPtrArray *site_questions(Site *site, const Node *node) {
    Pool *pool = site_pool(site, node);
    Asking asking = {site, node, g_hash_table_lookup(site->questions, pool)};
    if (asking.questions)
        return asking.questions;
    asking.questions = g_ptr_array_new_with_free_func(g_free);
    g_hash_table_insert(site->questions, pool, asking.questions);
    ask_about_calls(&asking);
    ask_about_parts(&asking);
    ask_getters(&asking);
    ask_classes(&asking);
    ask_pairs(&asking, type_is_reference);
    ask_pairs(&asking, is_count);
    ask_ranges(&asking);
    ask_static_predicates(&asking);
    ask_with_guards(&asking);
    borrow_conditions(&asking);
    borrow_far_conditions(&asking);
    return asking.questions;
}
