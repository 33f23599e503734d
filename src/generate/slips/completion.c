/* Calls with calls as their arguments are too many to try. Code that lacks a statement shows what that would
 * use, so these are put together around the names that are left over. */
#include "base/compare.h"
#include "evidence/changed_code.h"
#include "generate/ingredients/callees.h"
#include "generate/slips/slips.h"

#include <math.h>
#include <string.h>

/* How many are kept: of a parameter's values of each kind, of a method's calls, and of all statements. */
#define VALUES_PER_KIND 16
#define CALLS_PER_METHOD 24
#define STATEMENTS 300

/* Of those, so many may have the same left-over names. */
#define ALIKE_VALUES 6
#define ALIKE_CALLS 16
#define ALIKE_INNER_CALLS 3

#define MOST_NAMES 32

/* What a draft's score gains and loses. These only order the statements. */
#define GAIN_OF_IDLE 3.0
#define GAIN_OF_LOST 1.5
#define GAIN_OF_NAMESAKE 1.5
#define COST_OF_NESTING 1.5
#define COST_OF_RANK 0.5
#define COST_OF_REUSE 1.5
#define COST_OF_ODDITY 4.0

/* A value, or a call as far as it is written. */
typedef struct {
    const char *text;
    const Callee *callee; /* NULL unless it is invented here */
    guint32 names;        /* a bit for each of the left-over names that it has */
    double cost;
    double score; /* the gains of those names, less the cost */
} Draft;

typedef struct {
    Site *site;
    Pool *pool;
    const char *names[MOST_NAMES];
    double gains[MOST_NAMES];
    guint name_count;
    GStringChunk *texts;
    GArray *inner_calls;  /* of Draft, best first; NULL while they are being made */
    GHashTable *compound; /* Type -> array of Draft: its values that are no atoms */
} Completion;

static GArray *drafts_new(void) {
    return g_array_new(FALSE, FALSE, sizeof(Draft));
}

static Draft scored(const Completion *completion, Draft draft) {
    draft.score = -draft.cost;
    for (guint i = 0; i < completion->name_count; i++)
        draft.score += draft.names >> i & 1 ? completion->gains[i] : 0;
    return draft;
}

/* Borrows the text. */
static Draft draft_of(const Completion *completion, const char *text, double cost) {
    Draft draft = {text, .cost = cost};
    for (Token token = {0}; token_next(text, token.end, &token);)
        for (guint i = 0; token.kind == TOKEN_IDENTIFIER && i < completion->name_count; i++)
            draft.names |= (guint32)token_is(text, token, completion->names[i]) << i;
    return scored(completion, draft);
}

static int best_first(gconstpointer one, gconstpointer other) {
    return COMPARE(((const Draft *)other)->score, ((const Draft *)one)->score);
}

/* Those with the most names would crowd out all others, yet the rest of a statement may use some. */
static void keep_best(GArray *drafts, guint count, guint alike) {
    g_array_sort(drafts, best_first);
    Draft *all = (Draft *)drafts->data;
    guint kept = 0;
    for (guint i = 0; i < drafts->len && kept < count; i++) {
        guint before = 0;
        for (guint k = 0; k < kept; k++)
            before += all[k].names == all[i].names;
        if (before < alike)
            all[kept++] = all[i];
    }
    g_array_set_size(drafts, kept);
}

/* Takes `drafts`. */
static void append_best(GArray *out, GArray *drafts, guint count, guint alike) {
    keep_best(drafts, count, alike);
    g_array_append_vals(out, drafts->data, drafts->len);
    g_array_unref(drafts);
}

static double cost_of_rank(guint rank) {
    return COST_OF_RANK * log1p(rank);
}

static GArray *donors_for(const Completion *completion, const Type *type) {
    GArray *drafts = drafts_new();
    FOR_EACH_IN(const Donor, donor, site_donors(completion->site, completion->site->statement)) {
        if (donor->node->kind == NODE_SELECT || !node_is_expression(donor->node) ||
            !type_accepts(type, donor->node->type))
            continue;
        g_autofree char *code = donor_adapt(donor, node_text(donor->node));
        g_autofree char *line = tokens_on_one_line(code);
        Draft draft = draft_of(completion, g_string_chunk_insert(completion->texts, line),
                               COST_OF_NESTING + cost_of_rank(drafts->len));
        g_array_append_val(drafts, draft);
    }
    return drafts;
}

static const GArray *compound_values(Completion *completion, const Type *type) {
    GArray *values = g_hash_table_lookup(completion->compound, type);
    if (values)
        return values;
    values = drafts_new();
    g_hash_table_insert(completion->compound, (gpointer)type, values);
    for (guint i = 0; i < completion->inner_calls->len; i++) {
        const Draft *call = &g_array_index(completion->inner_calls, Draft, i);
        if (callee_gives(call->callee, type) && type_is_meant_as(call->callee->type, type))
            g_array_append_vals(values, call, 1);
    }
    keep_best(values, VALUES_PER_KIND, ALIKE_VALUES);
    append_best(values, donors_for(completion, type), VALUES_PER_KIND, ALIKE_VALUES);
    guint rank = 0;
    FOR_EACH_IN(const Expression, usual, pool_usual_values(completion->pool, type)) {
        Draft draft = draft_of(completion, usual->text, COST_OF_NESTING + cost_of_rank(rank++));
        g_array_append_vals(values, &draft, type_is_reference(type));
    }
    return values;
}

static GArray *values_for(Completion *completion, const Callee *callee, guint index) {
    const Symbol *own = node_member(completion->site->statement)->symbol;
    gboolean delegates = own && own->name == callee->method->name && own->parameters->len == callee->arity;
    const GPtrArray *names = (delegates ? own : callee->method)->parameter_names;
    const char *parameter = names && index < names->len ? names->pdata[index] : NULL;
    GArray *values = drafts_new();
    FOR_EACH_IN(const Expression, atom, callee->arguments[index]) {
        gboolean is_namesake = atom->symbol && g_strcmp0(atom->symbol->name, parameter) == 0;
        Draft draft = draft_of(completion, atom->text,
                               cost_of_rank(values->len) - (is_namesake ? GAIN_OF_NAMESAKE : 0));
        g_array_append_vals(values, &draft, atom->type->kind != TYPE_NULL);
    }
    keep_best(values, VALUES_PER_KIND, ALIKE_VALUES);
    const GArray *compound =
        completion->inner_calls ? compound_values(completion, callee->parameters[index]) : NULL;
    if (compound)
        g_array_append_vals(values, compound->data, compound->len);
    return values;
}

/* Whether the call so far has the value as its receiver or as an argument. */
static gboolean has_value(const char *call, const char *value) {
    gsize length = strlen(value);
    for (const char *at = strstr(call, value); at; at = strstr(at + 1, value))
        if ((at == call && at[length] == '.') || (at > call && strchr("( ", at[-1]) && at[length] == ','))
            return !g_ascii_isdigit(*value);
    return FALSE;
}

/* Takes `heads`, and gives the best of them with one more argument and `after` it. */
static GArray *extend(Completion *completion, GArray *heads, const GArray *values, const char *after) {
    GArray *longer = drafts_new();
    for (guint i = 0; i < heads->len * values->len; i++) {
        const Draft *head = &g_array_index(heads, Draft, i / values->len);
        const Draft *value = &g_array_index(values, Draft, i % values->len);
        if (has_value(head->text, value->text))
            continue;
        g_autofree char *text = g_strconcat(head->text, value->text, after, NULL);
        double cost = head->cost + value->cost + (head->names & value->names ? COST_OF_REUSE : 0);
        Draft draft = scored(completion, (Draft){g_string_chunk_insert(completion->texts, text), head->callee,
                                                 head->names | value->names, .cost = cost});
        g_array_append_val(longer, draft);
    }
    g_array_unref(heads);
    keep_best(longer, CALLS_PER_METHOD, ALIKE_CALLS);
    return longer;
}

static gboolean is_recursive(const Completion *completion, const Callee *callee) {
    const Symbol *own = node_member(completion->site->statement)->symbol;
    return own && !callee->receiver && own->name == callee->method->name &&
           have_same_parameters(own, callee->method);
}

static GArray *calls_of(Completion *completion, const Callee *callee, double cost) {
    const char *receiver = callee->receiver ? callee->receiver->text : "";
    g_autofree char *head = callee->method->kind == SYMBOL_CONSTRUCTOR
                                ? g_strconcat("new ", receiver, NULL)
                                : g_strconcat(receiver, *receiver ? "." : "", callee->method->name, NULL);
    g_autofree char *text = g_strconcat(head, callee->arity > 0 ? "(" : "()", NULL);
    Draft start = draft_of(completion, g_string_chunk_insert(completion->texts, text),
                           cost + (is_recursive(completion, callee) ? COST_OF_ODDITY : 0));
    start.callee = callee;
    GArray *calls = drafts_new();
    g_array_append_val(calls, start);
    for (guint i = 0; i < callee->arity; i++) {
        g_autoptr(GArray) values = values_for(completion, callee, i);
        calls = extend(completion, calls, values, i + 1 < callee->arity ? ", " : ")");
    }
    return calls;
}

static void add_name(Completion *completion, const char *name, double gain) {
    guint place = 0;
    while (place < completion->name_count && completion->names[place] != name)
        place++;
    if (place < completion->name_count || place == MOST_NAMES)
        return;
    completion->names[completion->name_count] = name;
    completion->gains[completion->name_count++] = gain;
}

static void find_names(Completion *completion, const Evidence *evidence) {
    const Node *member = node_member(completion->site->statement);
    const Ingredients *ingredients = pool_ingredients(completion->pool);
    FOR_EACH_IN(const Symbol, variable, ingredients->scope->variables)
        if (evidence_is_idle_variable(evidence, member, variable->name) ||
            evidence_is_idle_member(evidence, member->unit, variable->name))
            add_name(completion, variable->name, GAIN_OF_IDLE);
    FOR_EACH_IN(const Symbol, method, ingredients->scope->methods)
        if (evidence_is_idle_member(evidence, member->unit, method->name))
            add_name(completion, method->name, GAIN_OF_IDLE);
    FOR_EACH_IN(const Type, type, ingredients->classes)
        if (class_is_idle(member->unit, type))
            add_name(completion, g_intern_string(strrchr(type->class_name, '.') + 1), GAIN_OF_IDLE);
    g_autoptr(GPtrArray) lost = names_lost_from(evidence->change, member);
    FOR_EACH_IN(const char, name, lost)
        add_name(completion, name, GAIN_OF_LOST);
}

GPtrArray *slips_complete(const Slips *slips) {
    g_autoptr(GStringChunk) texts = g_string_chunk_new(1 << 16);
    g_autoptr(GHashTable) compound = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
    Completion completion = {slips->site, site_pool(slips->site, slips->site->statement), .texts = texts,
                             .compound = compound};
    find_names(&completion, slips->evidence);
    const GArray *callees = pool_callees(completion.pool);
    g_autoptr(GArray) inner_calls = drafts_new();
    for (guint i = 0; i < callees->len; i++) {
        const Callee *callee = &g_array_index(callees, Callee, i);
        if (callee->type->kind != TYPE_VOID)
            append_best(inner_calls, calls_of(&completion, callee, COST_OF_NESTING + cost_of_rank(i)),
                        VALUES_PER_KIND, ALIKE_INNER_CALLS);
    }
    g_array_sort(inner_calls, best_first);
    completion.inner_calls = inner_calls;
    g_autoptr(GArray) statements = drafts_new();
    for (guint i = 0, rank = 0; i < callees->len; i++) {
        const Callee *callee = &g_array_index(callees, Callee, i);
        gboolean only_computes = (callee->method->flags & FLAG_STATIC) && callee->type->kind != TYPE_VOID;
        if (callee->has_effect && callee->arity > 0)
            append_best(
                statements,
                calls_of(&completion, callee, cost_of_rank(rank++) + (only_computes ? COST_OF_ODDITY : 0)),
                CALLS_PER_METHOD, ALIKE_CALLS);
    }
    keep_best(statements, STATEMENTS, STATEMENTS);
    GPtrArray *calls = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < statements->len; i++)
        g_ptr_array_add(calls, g_strdup(g_array_index(statements, Draft, i).text));
    return calls;
}
