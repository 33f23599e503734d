/* A new `return`, `throw`, `continue` or `break` before the statement, under a synthesised condition. */
#include "generate/schemas/schema.h"
#include "generate/site/clause.h"
#include "generate/site/exits.h"
#include "generate/site/hazard.h"
#include "generate/site/layout.h"
#include "generate/site/questions.h"
#include "java/condition.h"
#include "java/nullness.h"

/* The rarer ways out get only so many clauses. */
#define FEW_CLAUSES 30

/* A question gets only the first ways out of each kind. */
#define EXITS_PER_QUESTION 3

typedef enum {
    WHEN_ANYTHING,
    WHEN_NULL,
    WHEN_UNSAFE, /* the statement would throw */
    WHEN_ASKED,  /* by one of questions.h */
    WHEN_COUNT,
} When;

static const struct {
    void (*add)(Site *site, GPtrArray *exits);
    const char *forms[WHEN_COUNT]; /* NULL for one that is not tried */
    guint clauses;                 /* 0 for twice the width */
} KINDS[] = {
    {exits_add_returns, {"return", "return-if-null", "return-if-unsafe", "return-if-asked"}, 0},
    {exits_add_expected_returns, {"return", "return-if-null", "return-if-unsafe", "return-if-asked"}, 0},
    {exits_add_usual_returns, {"empty", "empty-if-null", "empty-if-null"}, FEW_CLAUSES},
    {exits_add_throws, {"throw", "throw-if-null", "throw-if-unsafe", "throw-if-asked"}, 0},
    {exits_add_skips, {"skip", "skip-if-null", "skip-if-unsafe", "skip-if-asked"}, 0},
};

static void leave_if(Site *site, const char *const *forms, When when, const char *condition,
                     const GPtrArray *exits) {
    for (guint i = 0; forms[when] && i < exits->len && (when != WHEN_ASKED || i < EXITS_PER_QUESTION); i++) {
        g_autofree char *exit = exit_with_reason(g_ptr_array_index(exits, i), condition);
        g_autofree char *code = g_strdup_printf("if (%s) {\n\t%s\n}", condition, exit);
        site_propose(site, forms[when], layout_before(site->statement, code), condition);
        Candidate *made = g_ptr_array_index(site->proposals, site->proposals->len - 1);
        made->guesses_error =
            (when == WHEN_ANYTHING || when == WHEN_ASKED) && g_str_has_prefix(exit, "throw");
    }
}

static gboolean is_known_not_null(const Node *value, const Node *statement) {
    return value->kind == NODE_IDENTIFIER && value->symbol &&
           nullness_is_excluded(statement, value->symbol->name);
}

/* Each hazard that can be asked about before the statement, and all of the nulls together. */
static GPtrArray *unsafe_conditions(Site *site) {
    GPtrArray *conditions = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) hazards = site_hazards(site);
    g_autoptr(GString) nulls = g_string_new(NULL);
    FOR_EACH_IN(const Hazard, hazard, hazards) {
        if (scope_anchor(hazard->node, site->statement) != site->statement ||
            !condition_may_hoist(hazard->node, site->statement) ||
            g_ptr_array_find_with_equal_func(conditions, hazard->unsafe, g_str_equal, NULL))
            continue;
        g_ptr_array_add(conditions, g_strdup(hazard->unsafe));
        /* An operand comes after what is made of it, and has to be asked about first. */
        if (hazard->kind == HAZARD_NULL && !is_known_not_null(hazard->node, site->statement))
            g_string_prepend(g_string_prepend(nulls, nulls->len ? " || " : ""), hazard->unsafe);
    }
    if (nulls->len > 0)
        g_ptr_array_add(conditions, g_strdup(nulls->str));
    return conditions;
}

void propose_early_exit(Site *site) {
    if (!layout_can_precede(site->statement) || !exits_are_possible(site))
        return;
    const GPtrArray *clauses = site_clauses(site, site->statement);
    g_autoptr(GPtrArray) unsafe = unsafe_conditions(site);
    for (gsize kind = 0; kind < G_N_ELEMENTS(KINDS); kind++) {
        g_autoptr(GPtrArray) exits = g_ptr_array_new_with_free_func(g_free);
        KINDS[kind].add(site, exits);
        FOR_EACH_IN(const char, condition, unsafe)
            leave_if(site, KINDS[kind].forms, WHEN_UNSAFE, condition, exits);
        for (guint i = 0;
             i < clauses->len && i < (KINDS[kind].clauses ? KINDS[kind].clauses : 2 * site->width); i++) {
            const Clause *clause = g_ptr_array_index(clauses, i);
            When when = clause->kind == CLAUSE_NULL ? WHEN_NULL : WHEN_ANYTHING;
            leave_if(site, KINDS[kind].forms, when, clause->text, exits);
        }
        FOR_EACH_IN(const Question, question, site_questions(site, site->statement))
            leave_if(site, KINDS[kind].forms, WHEN_ASKED, question->text, exits);
    }
}
