/* Adam with weight decay and dropout. */
#include "tools/train/network_fit.h"

#include <math.h>

#define PASSES 6
#define BATCH 64   /* choices */
#define WARM_UP 10 /* batches */
#define RATE 0.015F
#define DECAY 0.2F
#define MOMENTUM 0.9F
#define MEMORY 0.99F
#define DAMPING 0.02F
#define START_RANGE 0.09

/* The share of the inputs that a batch does without. So the network also copes with a form it has never seen.
 */
#define DROPOUT 0.15F

/* A rarer input is not used. */
#define LEAST_OPTIONS 20

typedef struct {
    Layer gradient, mean, square;
} Moments;

typedef struct {
    gboolean is_used;
    float factor;         /* in this batch: 0 if it is dropped */
    float centre, spread; /* an amount is fitted as its distance from the one, in units of the other */
    Moments moments;
} Input;

typedef struct {
    const Choices *choices;
    Network *network;
    Input *inputs;
    Moments output;
    guint amounts[CUE_COUNT];
    guint amount_count;
    GRand *random;
} Fitting;

typedef struct {
    Term inputs[MAX_INPUTS];
    guint count;
    Layer hidden;
    double odds;
} Trace;

static void fitting_clear(Fitting *fitting) {
    g_free(fitting->inputs);
    g_rand_free(fitting->random);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Fitting, fitting_clear)

static void measure_inputs(Fitting *fitting) {
    const GArray *terms = fitting->choices->terms;
    guint count = INPUT_FORMS;
    for (guint i = 0; i < terms->len; i++)
        count = MAX(count, g_array_index(terms, Term, i).weight + 1);
    network_weights(fitting->network, count - 1);
    fitting->inputs = g_new0(Input, count);
    g_autofree struct { double options, sum, squares; } *seen = g_malloc0_n(count, sizeof *seen);
    for (const Term *term = (const Term *)terms->data, *end = term + terms->len; term < end; term++) {
        seen[term->weight].options++;
        seen[term->weight].sum += term->value;
        seen[term->weight].squares += term->value * term->value;
    }
    for (guint i = 0; i < count; i++)
        fitting->inputs[i] = (Input){.is_used = seen[i].options >= LEAST_OPTIONS, .spread = 1};
    for (Cue cue = 0; cue < CUE_COUNT; cue++) {
        guint i = INPUT_CUES + cue * CUE_VALUES;
        if (!cue_is_amount(cue))
            continue;
        double mean = seen[i].sum / fitting->choices->options->len;
        fitting->inputs[i].centre = (float)mean;
        fitting->inputs[i].spread =
            (float)fmax(2 * sqrt(seen[i].squares / fitting->choices->options->len - mean * mean), 1);
        fitting->amounts[fitting->amount_count++] = i;
    }
}

static void start_weights(Fitting *fitting) {
    Network *network = fitting->network;
    for (guint unit = 0; unit < HIDDEN_UNITS; unit++)
        network->output.of[unit] = (unit % 2 ? 1.0F : -1.0F) / sqrtf(HIDDEN_UNITS);
    for (guint i = 0; i < network->inputs->len; i++)
        for (guint unit = 0; fitting->inputs[i].is_used && unit < HIDDEN_UNITS; unit++)
            network_weights(network, i)->of[unit] =
                (float)g_rand_double_range(fitting->random, -START_RANGE, START_RANGE);
}

static void drop_inputs(Fitting *fitting) {
    for (guint i = 0; i < fitting->network->inputs->len; i++) {
        Input *input = &fitting->inputs[i];
        gboolean is_kept = input->is_used && g_rand_double(fitting->random) >= DROPOUT;
        input->factor = i == INPUT_BIAS ? 1 : (float)is_kept / (1 - DROPOUT) / input->spread;
    }
}

static void add_input(const Fitting *fitting, Trace *trace, guint index, float value) {
    const Input *input = &fitting->inputs[index];
    if (input->factor != 0)
        trace->inputs[trace->count++] = (Term){index, (value - input->centre) * input->factor};
}

static void run_option(const Fitting *fitting, guint option, Trace *trace) {
    const Term *end = choices_terms_from(fitting->choices, option + 1);
    guint amount = 0;
    trace->count = 0;
    for (const Term *term = choices_terms_from(fitting->choices, option); term <= end; term++) {
        /* An amount of 0 has no term, but a distance from its centre. */
        guint next = term < end ? term->weight : G_MAXUINT;
        for (; amount < fitting->amount_count && fitting->amounts[amount] <= next; amount++)
            if (fitting->amounts[amount] < next)
                add_input(fitting, trace, fitting->amounts[amount], 0);
        if (term < end)
            add_input(fitting, trace, term->weight, term->value);
    }
    trace->odds = choices_odds(g_array_index(fitting->choices->options, Option, option).offset +
                               network_run(fitting->network, trace->inputs, trace->count, &trace->hidden));
}

static void add_gradient(Fitting *fitting, const Trace *trace, float excess) {
    Layer slope;
    for (guint unit = 0; unit < HIDDEN_UNITS; unit++)
        slope.of[unit] = trace->hidden.of[unit] > 0 ? excess * fitting->network->output.of[unit] : 0;
    layer_add(&fitting->output.gradient, &trace->hidden, excess);
    for (const Term *input = trace->inputs; input < trace->inputs + trace->count; input++)
        layer_add(&fitting->inputs[input->weight].moments.gradient, &slope, input->value);
}

static void learn_choice(Fitting *fitting, guint index) {
    const Choice *choice = &g_array_index(fitting->choices->choices, Choice, index);
    guint first = index ? choice[-1].option_end : 0;
    guint count = choice->option_end - first;
    g_autofree Trace *traces = g_new0(Trace, count);
    double total = choice->may_abstain;
    for (guint i = 0; i < count; i++) {
        run_option(fitting, first + i, &traces[i]);
        total += traces[i].odds;
    }
    for (guint i = 0; i < count; i++)
        add_gradient(fitting, &traces[i], (float)(traces[i].odds / total - (i == 0 && !choice->abstains)));
}

/* `remembered` is the share of the squares' running mean that earlier batches have filled. */
static void step(Layer *weights, Moments *moments, float rate, float remembered) {
    for (guint unit = 0; unit < HIDDEN_UNITS; unit++) {
        float gradient = moments->gradient.of[unit];
        float mean = moments->mean.of[unit] = MOMENTUM * moments->mean.of[unit] + (1 - MOMENTUM) * gradient;
        float square = moments->square.of[unit] =
            MEMORY * moments->square.of[unit] + (1 - MEMORY) * gradient * gradient;
        weights->of[unit] -=
            rate * (mean / (sqrtf(square / remembered) + DAMPING) + DECAY * weights->of[unit]);
    }
    moments->gradient = (Layer){0};
}

static void round_layer(Layer *layer) {
    for (guint unit = 0; unit < HIDDEN_UNITS; unit++)
        layer->of[unit] = (float)lroundf(layer->of[unit] / NETWORK_GRAIN) * NETWORK_GRAIN;
}

/* From then on the network takes the amounts as they are. */
static void finish(const Fitting *fitting) {
    Network *network = fitting->network;
    for (guint i = 0; i < fitting->amount_count; i++) {
        const Input *input = &fitting->inputs[fitting->amounts[i]];
        Layer *weights = network_weights(network, fitting->amounts[i]);
        for (guint unit = 0; unit < HIDDEN_UNITS; unit++)
            weights->of[unit] /= input->spread;
        round_layer(weights);
        layer_add(network_weights(network, INPUT_BIAS), weights, -input->centre);
    }
    for (guint i = 0; i < network->inputs->len; i++)
        round_layer(network_weights(network, i));
    round_layer(&network->output);
}

Network *network_fit(const Choices *choices) {
    g_auto(Fitting)
        fitting = {.choices = choices, .network = network_new(), .random = g_rand_new_with_seed(1)};
    measure_inputs(&fitting);
    start_weights(&fitting);
    guint count = choices->choices->len;
    g_autofree guint *order = g_new(guint, count);
    for (guint i = 0; i < count; i++)
        order[i] = i;
    guint batches = PASSES * count / BATCH;
    float remembered = 0;
    for (guint batch = 1, taken = 0; batch <= batches; batch++) {
        drop_inputs(&fitting);
        for (; taken < batch * BATCH; taken++) {
            guint drawn = (guint)g_rand_int_range(fitting.random, (gint32)(taken % count), (gint32)count);
            guint index = order[drawn];
            order[drawn] = order[taken % count];
            learn_choice(&fitting, order[taken % count] = index);
        }
        float rate = RATE * fminf((float)batch / WARM_UP, 1) * (1 - (float)batch / (float)batches);
        remembered = MEMORY * remembered + (1 - MEMORY);
        step(&fitting.network->output, &fitting.output, rate, remembered);
        for (guint i = 0; i < fitting.network->inputs->len; i++)
            if (fitting.inputs[i].is_used)
                step(network_weights(fitting.network, i), &fitting.inputs[i].moments, rate, remembered);
    }
    finish(&fitting);
    return fitting.network;
}
