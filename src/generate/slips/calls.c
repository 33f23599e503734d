/* A call that was left out. Each way to invent one gives its likeliest first, and the Nth of them counts as
 * one of N choices. */
#include "evidence/changed_code.h"
#include "features/slip.h"
#include "generate/site/awaited.h"
#include "generate/site/layout.h"
#include "generate/slips/slips.h"
#include "java/difference.h"

#include <string.h>

/* The nearest calls of the file are copied with another name in them. */
#define COPIED_DONORS 6
#define FEW_NAMES 8

static void collect(Slips *slips, guint *rank) {
    slips_collect(slips, &SLIP_SOURCE_FEATURES[SLIP_LOST_CALL], ++*rank);
}

static void insert(Slips *slips, const char *call, guint *rank) {
    const Node *statement = slips->site->statement;
    g_autofree char *code = g_strconcat(call, ";", NULL);
    if (slips->inserts_before)
        site_propose(slips->site, "call", layout_before(statement, code), call);
    if (slips->inserts_after)
        site_propose(slips->site, "call", layout_after(statement, code), call);
    collect(slips, rank);
}

static void invent(Slips *slips) {
    guint rank = 0;
    FOR_EACH_IN(const Expression, call, pool_statements(site_pool(slips->site, slips->site->statement)))
        insert(slips, call->text, &rank);
}

static gboolean is_new_to_member(const Node *place, const char *name) {
    const Node *member = node_member(place);
    return !phrase_occurs(member->unit->phrases, &name, 1, span_of(member->unit, member->start, member->end),
                          G_MAXUINT);
}

/* Of many names, only those that the method lacks and the failing test has. */
static void copy_with_other_name(Slips *slips, const Node *call, guint *rank) {
    const Node *place = slips->site->statement;
    FOR_EACH_WITHIN(node, call) {
        g_autoptr(GPtrArray) others = names_like(site_scope(slips->site, place), node);
        FOR_EACH_IN(const Symbol, other, others) {
            if (others->len > FEW_NAMES && !(is_new_to_member(place, other->name) &&
                                             topics_have_name(slips->evidence->topics, other->name)))
                continue;
            g_autofree char *code = text_with_token(call, name_token_of(node), other->name);
            g_autofree char *line = tokens_on_one_line(code);
            insert(slips, line, rank);
        }
    }
}

static void borrow(Slips *slips) {
    guint rank = 0;
    guint copies = 0;
    FOR_EACH_IN(const Donor, donor, site_donors(slips->site, slips->site->statement)) {
        const Node *call = donor->node + 1;
        if (donor->node->kind != NODE_EXPRESSION_STATEMENT || call->kind != NODE_CALL ||
            rank == slips->site->width)
            continue;
        g_autofree char *code = donor_adapt(donor, node_text(call));
        g_autofree char *line = tokens_on_one_line(code);
        insert(slips, line, &rank);
        if (!donor->absent && rank <= COPIED_DONORS)
            copy_with_other_name(slips, call, &copies);
    }
}

/* Takes `calls`. */
static void insert_all(Slips *slips, GPtrArray *calls) {
    guint rank = 0;
    FOR_EACH_IN(const char, call, calls)
        insert(slips, call, &rank);
    g_ptr_array_unref(calls);
}

/* Only a link that keeps the type can be lost without javac's noticing. */
static void add_links(Slips *slips, const Node *hole) {
    const Unit *unit = hole->unit;
    gboolean has_members =
        type_is_reference(hole->type) && hole->kind >= NODE_IDENTIFIER && hole->kind <= NODE_NEW;
    if (!has_members ||
        !token_is_on_changed_line(slips->evidence->change, unit, unit_token_at(unit, hole->end) - 1))
        return;
    guint rank = 0;
    FOR_EACH_IN(const Expression, link, pool_links(site_pool(slips->site, hole), hole, hole->type)) {
        site_put(slips->site, "link", hole, link);
        collect(slips, &rank);
    }
}

static void add_statements(Slips *slips, gboolean before, gboolean after) {
    if (!before && !after)
        return;
    slips->inserts_before = before;
    slips->inserts_after = after;
    borrow(slips);
    invent(slips);
    insert_all(slips, slips_complete(slips));
    insert_all(slips, site_awaited_appends(slips->site));
}

void slips_add_calls(Slips *slips) {
    const Node *statement = slips->site->statement;
    FOR_EACH_IN(const Node, hole, slips->site->holes)
        add_links(slips, hole);
    if (!node_is_statement(statement))
        return;
    /* What follows a statement is proposed before the next one, if that is new too. */
    const Node *next = statement->role == ROLE_STATEMENT ? node_next(statement) : NULL;
    gboolean after =
        layout_can_follow(statement) && !(next && statement_is_at_change(slips->evidence->change, next));
    gboolean has_new_local = after && node_sets_new_local(statement);
    add_statements(slips, layout_can_precede(statement), after && !has_new_local);
    if (has_new_local) {
        site_pass_statement(slips->site);
        add_statements(slips, FALSE, TRUE);
    }
}
