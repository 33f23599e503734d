/* Patches of several edits that only work together, grown from candidates that came close. They take the
 * place of the single edits, which the first look has tried. */
#include "features/origin.h"
#include "generate/clauses_joined.h"
#include "generate/sources.h"

typedef struct {
    const SourceInput *input;
    GHashTable *programs; /* the digests given out */
} Growth;

/* A lead, one more candidate, and where their joint patches go. */
typedef struct {
    const Scorer *scorer;
    const Candidate *first;
    const Candidate *second;
    GPtrArray *made;
} Pair;

static gpointer open_source(const SourceInput *input) {
    return g_memdup2(&(Growth){input, g_hash_table_new(NULL, NULL)}, sizeof(Growth));
}

static void close_source(gpointer growth) {
    g_hash_table_unref(((Growth *)growth)->programs);
    g_free(growth);
}

static double first_edit_value(const Candidate *first) {
    return MIN(first->priority, 0);
}

/* Takes the texts of the rewrites. */
static void add_patch(const Pair *pair, const Rewrite *rewrites, guint count, Origin origin) {
    const Candidate *second = pair->second;
    Candidate *made = candidate_derive(second, rewrites, count);
    made->guesses_error |= pair->first->guesses_error;
    features_add(&made->features, &ORIGIN_FEATURES[ORIGIN_FIRST_EDIT], first_edit_value(pair->first));
    scorer_add(pair->scorer, made, &ORIGIN_FEATURES[origin], 1);
    g_ptr_array_add(pair->made, made);
}

/* Takes `text`, which stands for that of the second edit, and may be NULL. */
static gboolean add_text(const Pair *pair, char *text, Origin origin) {
    Rewrite rewrite = pair->second->rewrites[0];
    rewrite.edit.text = text;
    if (text)
        add_patch(pair, &rewrite, 1, origin);
    return text != NULL;
}

static gboolean join_clauses(const Pair *pair) {
    const Rewrite *both[] = {pair->first->rewrites, pair->second->rewrites};
    return add_text(pair, clauses_join(both, G_N_ELEMENTS(both), "&&"), ORIGIN_SECOND_CLAUSE) &&
           add_text(pair, clauses_join(both, G_N_ELEMENTS(both), "||"), ORIGIN_SECOND_CLAUSE);
}

/* The fast validator follows only one site of a candidate into a class initialiser. */
static gboolean can_be_one_of_two(const Rewrite *rewrite) {
    const Node *member = node_member(rewrite->node);
    return rewrite->kind != REWRITE_RETYPE && !(member->symbol && (member->symbol->flags & FLAG_CONSTANT)) &&
           (member->kind == NODE_METHOD || !node_is_static_member(member));
}

static void join_edits(const Pair *pair) {
    if (!can_be_one_of_two(&pair->first->rewrites[0]) || !can_be_one_of_two(&pair->second->rewrites[0]))
        return;
    Rewrite both[] = {rewrite_narrow(&pair->second->rewrites[0]), rewrite_narrow(&pair->first->rewrites[0])};
    const Edit *second = &both[0].edit;
    const Edit *first = &both[1].edit;
    if (first->start != second->start && (first->end <= second->start || second->end <= first->start)) {
        add_patch(pair, both, G_N_ELEMENTS(both), ORIGIN_SECOND_EDIT);
        return;
    }
    if (both[0].kind == REWRITE_INSERT && both[1].kind == REWRITE_INSERT)
        add_text(pair, g_strconcat(first->text, second->text, NULL), ORIGIN_SECOND_EDIT);
    g_free(first->text);
    g_free(second->text);
}

/* An edit that mends the tests by itself needs no other. */
static void complete(const Growth *growth, const NearMiss *lead, const GPtrArray *singles, GPtrArray *made) {
    const SourceInput *input = growth->input;
    const Weights *weights = input->scorer->models->weights;
    double gain =
        weights_of(weights, &ORIGIN_FEATURES[ORIGIN_FIRST_EDIT]) * first_edit_value(lead->candidate) +
        MAX(weights_of(weights, &ORIGIN_FEATURES[ORIGIN_SECOND_EDIT]),
            weights_of(weights, &ORIGIN_FEATURES[ORIGIN_SECOND_CLAUSE]));
    for (guint i = 0; i < singles->len; i++) {
        const Candidate *second = singles->pdata[i];
        Pair pair = {input->scorer, lead->candidate, second, made};
        if (second->rewrite_count > 1 || second->priority + gain <= input->least_priority ||
            second->digest == lead->candidate->digest ||
            g_hash_table_contains(input->leads->menders, GSIZE_TO_POINTER(second->digest)))
            continue;
        if (join_clauses(&pair) ||
            add_text(&pair, clause_add_to_changed(lead->candidate, &second->rewrites[0]),
                     ORIGIN_SECOND_CLAUSE))
            continue;
        /* Edits that each mend a test of their own are joined as partial patches. */
        if (lead->headway == HEADWAY_FURTHER)
            join_edits(&pair);
    }
}

/* Two clauses that each reach too far may be right together, but not if one test objects to both. */
static void narrow_down(const Growth *growth, const NearMiss *lead, GPtrArray *made) {
    const GArray *leads = growth->input->leads->leads;
    for (const NearMiss *other = lead + 1; other < (const NearMiss *)leads->data + leads->len; other++)
        if (other->headway == HEADWAY_ALL_TESTS && other->killing_test != lead->killing_test)
            join_clauses(&(Pair){growth->input->scorer, lead->candidate, other->candidate, made});
}

static gboolean ever_act_together(const NearMiss *one, const NearMiss *second, const NearMiss *third) {
    for (guint i = 0; i < CLAUSE_TESTS; i++)
        if (one->values.acts[i] & second->values.acts[i] & third->values.acts[i])
            return TRUE;
    return FALSE;
}

/* Whether the two could be among three clauses that are each needed. */
static gboolean need_a_third(const NearMiss *one, const NearMiss *other) {
    return one->values.are_known && other->values.are_known &&
           one->candidate->location == other->candidate->location && ever_act_together(one, other, other);
}

static void add_three(const Growth *growth, const NearMiss *const *three, GPtrArray *made) {
    const Rewrite *rewrites[] = {three[0]->candidate->rewrites, three[1]->candidate->rewrites,
                                 three[2]->candidate->rewrites};
    const Scorer *scorer = growth->input->scorer;
    char *text = clauses_join(rewrites, G_N_ELEMENTS(rewrites), three[0]->values.acts_if_true ? "&&" : "||");
    if (add_text(&(Pair){scorer, three[0]->candidate, three[2]->candidate, made}, text, ORIGIN_SECOND_CLAUSE))
        scorer_add(scorer, made->pdata[made->len - 1], &ORIGIN_FEATURES[ORIGIN_FIRST_EDIT],
                   first_edit_value(three[1]->candidate));
}

/* There are too many threes to run, so only those are made that the recorded passing tests never see act. */
static void narrow_down_by_values(const Growth *growth, const NearMiss *lead, GPtrArray *made) {
    const GArray *leads = growth->input->leads->leads;
    const NearMiss *end = (const NearMiss *)leads->data + leads->len;
    for (const NearMiss *second = lead + 1; second < end; second++)
        for (const NearMiss *third = second + 1; third < end && need_a_third(lead, second); third++)
            if (need_a_third(lead, third) && need_a_third(second, third) &&
                !ever_act_together(lead, second, third))
                add_three(growth, (const NearMiss *[]){lead, second, third}, made);
}

GPtrArray *leads_worth_recording(const Leads *leads, const Weights *weights, double least_priority) {
    GPtrArray *worth = g_ptr_array_new();
    NearMiss *all = (NearMiss *)leads->leads->data;
    for (guint i = 0; i < leads->leads->len; i++) {
        /* The leads are in order, so this one is at best the third, beside the first two of its statement. */
        NearMiss *three[3];
        guint count = 0;
        for (guint k = 0; k <= i; k++)
            if (all[k].headway == HEADWAY_ALL_TESTS &&
                all[k].candidate->location == all[i].candidate->location)
                three[count < 3 ? count++ : 2] = &all[k];
        if (count < 3 || three[2] != &all[i] ||
            all[i].candidate->priority + weights_of(weights, &ORIGIN_FEATURES[ORIGIN_SECOND_CLAUSE]) +
                    weights_of(weights, &ORIGIN_FEATURES[ORIGIN_FIRST_EDIT]) *
                        (first_edit_value(three[0]->candidate) + first_edit_value(three[1]->candidate)) <=
                least_priority)
            continue;
        for (guint k = 0; k < count; k++)
            if (!g_ptr_array_find(worth, three[k], NULL))
                g_ptr_array_add(worth, three[k]);
    }
    return worth;
}

static gboolean is_completed_at(const NearMiss *lead, const Location *location) {
    const Location *own = lead->candidate->location;
    return lead->headway == HEADWAY_FURTHER ? own->statement->unit == location->statement->unit
                                            : lead->headway == HEADWAY_SOME_TESTS && own == location;
}

gboolean leads_need_singles(const Leads *leads, const Location *location) {
    for (guint i = 0; i < leads->leads->len; i++)
        if (is_completed_at(&g_array_index(leads->leads, NearMiss, i), location))
            return TRUE;
    return FALSE;
}

static gboolean propose(gpointer state, const Location *location, GPtrArray *found,
                        GError **error G_GNUC_UNUSED) {
    Growth *growth = state;
    const Leads *leads = growth->input->leads;
    if (!leads)
        return TRUE;
    g_autoptr(GPtrArray) made = g_ptr_array_new();
    for (guint i = 0; i < leads->leads->len; i++) {
        const NearMiss *lead = &g_array_index(leads->leads, NearMiss, i);
        if (is_completed_at(lead, location))
            complete(growth, lead, found, made);
        if (lead->headway != HEADWAY_ALL_TESTS || lead->candidate->location != location)
            continue;
        narrow_down(growth, lead, made);
        narrow_down_by_values(growth, lead, made);
    }
    g_ptr_array_set_size(found, 0);
    /* Several edits may lead to one program, which gets the score of the likeliest. */
    candidates_sort_by_priority(made);
    candidates_move_new(made, found, growth->programs, G_MAXUINT);
    return TRUE;
}

const PatchSource GROWN_SOURCE = {open_source, propose, close_source, FALSE};
