/* A condition gains one of the clauses that follow a pattern. */
#include "generate/schemas/schema.h"
#include "generate/site/questions.h"

static void join(Site *site, const char *form, const Node *condition, const char *text, gboolean leading) {
    site_join(site, form, condition, "&&", text, leading);
    if (!node_binds_pattern(condition))
        site_join(site, form, condition, "||", text, leading);
}

void propose_add_question(Site *site) {
    static const char *const FORMS[QUESTION_KIND_COUNT] = {"ready", "null", "state", "compound"};
    FOR_EACH_IN(const Node, hole, site->holes) {
        NodeKind taker = hole->parent->kind;
        if ((hole->role != ROLE_CONDITION && taker != NODE_RETURN && taker != NODE_LAMBDA) ||
            !type_is_boolean(hole->type) || node_is_constant(hole))
            continue;
        FOR_EACH_IN(const Question, question, site_questions(site, hole)) {
            join(site, FORMS[question->kind], hole, question->text, FALSE);
            join(site, "leading", hole, question->text, TRUE);
        }
    }
}
