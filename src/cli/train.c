#include "cli/command.h"

#include "base/error.h"
#include "base/files.h"
#include "cli/summary_output.h"
#include "corpus/history.h"
#include "report/progress.h"
#include "search/preset.h"
#include "tools/bench/bench.h"
#include "tools/train/collect.h"
#include "tools/train/edit_collect.h"
#include "tools/train/edit_training.h"
#include "tools/train/run_collect.h"
#include "tools/train/scorer_training.h"
#include "tools/train/training.h"

enum {
    WRAPPED_LINES = 3, /* one line of code, as a formatter may wrap it */
    EDIT_LINES = 7     /* the same with a guard around it */
};

typedef struct {
    GStrv lists;
    GStrv histories;
    char *table;
    char *manifest;
    char *results;
    char *labels;
    char *weights;
    char *messages;
    char *out;
    char *save_table;
    char *format;
    GStrv without;
    GStrv only;
    GStrv left_out;
    gint64 seed;
    gboolean messages_as_reports;
    gboolean whole_pools;
    gboolean edits;
    gboolean scorer;
    gboolean only_confidence;
    gboolean ranks;
    gboolean verbose;
} Flags;

static void flags_clear(Flags *flags) {
    g_strfreev(flags->lists);
    g_strfreev(flags->histories);
    g_free(flags->table);
    g_free(flags->manifest);
    g_free(flags->results);
    g_free(flags->labels);
    g_free(flags->weights);
    g_free(flags->messages);
    g_free(flags->out);
    g_free(flags->save_table);
    g_free(flags->format);
    g_strfreev(flags->without);
    g_strfreev(flags->only);
    g_strfreev(flags->left_out);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Flags, flags_clear)

static GStrv parse(int argc, char **argv, Flags *flags, GError **error) {
    static const Usage usage = {
        .summary = "Learn a ranking model from past one-line fixes, and print its cross-validation.\n"
                   "Without --fixes, --git or --table it learns from the table of the shipped model.\n"
                   "With --scorer it fits the weights of the default preset to recorded repairs.",
        .examples = "  jelixir train --git . --out project.model\n"
                    "  jelixir train --fixes fixes.tsv --save-table fixes.table --ranks\n"
                    "  jelixir train --without report --leave-out camel --out other.model\n"
                    "  jelixir train --scorer --manifest bugs/manifest.tsv --out project.weights\n",
    };
    const GOptionEntry entries[] = {
        {"fixes", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, (void *)&flags->lists,
         "A tab-separated list with the columns folder, diff, report, name, project", "FILE"},
        {"git", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, (void *)&flags->histories,
         "Mine the fixes in this folder's history; may repeat", "DIR"},
        FIX_MESSAGES_FLAG(&flags->messages),
        {"messages-as-reports", 0, 0, G_OPTION_ARG_NONE, &flags->messages_as_reports,
         "Take a commit's message for its bug report", NULL},
        {"table", 0, 0, G_OPTION_ARG_FILENAME, (void *)&flags->table, "Learn from a saved table", "FILE"},
        {"edits", 0, 0, G_OPTION_ARG_NONE, &flags->edits,
         "Learn the default preset's model of whole edits instead", NULL},
        {"only-confidence", 0, 0, G_OPTION_ARG_NONE, &flags->only_confidence,
         "With --scorer: keep the weights, and fit only how they become a score", NULL},
        {"scorer", 0, 0, G_OPTION_ARG_NONE, &flags->scorer,
         "Fit the default preset's weights to recorded repairs instead", NULL},
        {"manifest", 0, 0, G_OPTION_ARG_FILENAME, (void *)&flags->manifest,
         "With --scorer: the bugs that bench has repaired with --record", "FILE"},
        {"results", 0, 0, G_OPTION_ARG_FILENAME, (void *)&flags->results,
         "Their results (default: " DEFAULT_RESULTS ")", "DIR"},
        {"labels", 0, 0, G_OPTION_ARG_FILENAME, (void *)&flags->labels,
         "Which of their other patches are correct", "FILE"},
        {"weights", 0, 0, G_OPTION_ARG_FILENAME, (void *)&flags->weights,
         "With --scorer: start from these, in place of default.weights", "FILE"},
        {"out", 0, 0, G_OPTION_ARG_FILENAME, (void *)&flags->out, "Write the model", "FILE"},
        {"save-table", 0, 0, G_OPTION_ARG_FILENAME, (void *)&flags->save_table,
         "Write the balanced table of features", "FILE"},
        {"whole-pools", 0, 0, G_OPTION_ARG_NONE, &flags->whole_pools, "Save the table before balancing",
         NULL},
        {"without", 0, 0, G_OPTION_ARG_STRING_ARRAY, (void *)&flags->without,
         "Leave out distance, context, frequency or report, or with --scorer any feature; may repeat",
         "FEATURE"},
        {"only", 0, 0, G_OPTION_ARG_STRING_ARRAY, (void *)&flags->only,
         "With --scorer: fit this weight or parameter of the score, and keep all else; may repeat", "NAME"},
        {"leave-out", 0, 0, G_OPTION_ARG_STRING_ARRAY, (void *)&flags->left_out,
         "Do not learn from this project; may repeat", "PROJECT"},
        {"ranks", 0, 0, G_OPTION_ARG_NONE, &flags->ranks, "Rank each project's fixes by models of the others",
         NULL},
        {"seed", 0, 0, G_OPTION_ARG_INT64, &flags->seed, "For balancing and folds (default: 1)", "N"},
        {"verbose", 0, 0, G_OPTION_ARG_NONE, &flags->verbose, "Say what became of each fix", NULL},
        SUMMARY_FORMAT_FLAG(&flags->format),
        G_OPTION_ENTRY_NULL};
    return command_parse(argc, argv, &usage, (const GOptionEntry *[]){entries, NULL}, error);
}

static gboolean read_options(const Flags *flags, TrainOptions *options, GError **error) {
    *options =
        (TrainOptions){.left_out = flags->left_out, .seed = (guint32)flags->seed, .ranks = flags->ranks};
    for (GStrv name = flags->without; name && *name; name++) {
        PaperFeature feature = 0;
        if (!paper_feature_from_name(*name, &feature))
            return fail(error, ERROR_USAGE, "there is no feature '%s'. See 'jelixir train --help'.", *name);
        options->fit.without[feature] = TRUE;
    }
    if (flags->manifest || flags->results || flags->labels || flags->weights || flags->only ||
        flags->only_confidence)
        return fail(
            error, ERROR_USAGE,
            "--manifest, --results, --labels, --weights, --only and --only-confidence are for the scorer. "
            "Add --scorer.");
    if (flags->table && (flags->lists || flags->histories))
        return fail(error, ERROR_USAGE, "--table stands in for --fixes and --git. Give one or the other.");
    return summary_check_format(flags->format, error);
}

static FixSources fix_sources(const Flags *flags) {
    return (FixSources){flags->lists,
                        flags->histories,
                        flags->messages ? flags->messages : FIX_MESSAGES,
                        flags->messages_as_reports,
                        flags->verbose,
                        flags->edits ? EDIT_LINES : WRAPPED_LINES};
}

static Table *load_table(const Flags *flags, json_t *summary, GError **error) {
    if (!flags->lists && !flags->histories) {
        g_autofree char *path = flags->table ? g_strdup(flags->table) : installed_file("paper.table", error);
        return path ? table_read(path, error) : NULL;
    }
    FixSources sources = fix_sources(flags);
    g_autoptr(Progress) progress = progress_new(stderr, DEADLINE_NEVER);
    json_object_set_new(summary, "skipped", json_object());
    return collect_table(&sources, json_object_get(summary, "skipped"), progress_observer(progress), error);
}

static gboolean save_table(const Table *table, const Flags *flags, GError **error) {
    g_autoptr(Table) balanced = flags->whole_pools ? NULL : table_balance(table, (guint32)flags->seed);
    return table_write(flags->save_table, balanced ? balanced : table, error);
}

static GPtrArray *load_edit_table(const Flags *flags, json_t *summary, GError **error) {
    if (!flags->lists && !flags->histories) {
        g_autofree char *path = flags->table ? g_strdup(flags->table) : installed_file("edits.table", error);
        return path ? edit_table_read(path, error) : NULL;
    }
    g_autoptr(Models) models = models_read(&(ModelFiles){0}, error);
    if (!models)
        return NULL;
    Selection selection = PRESETS[0].selection;
    selection.ranking.model = &models->paper;
    selection.ranking.per_argument = models->weights->parameters[PARAMETER_CALL_ARGUMENT];
    FixSources sources = fix_sources(flags);
    g_autoptr(Progress) progress = progress_new(stderr, DEADLINE_NEVER);
    json_object_set_new(summary, "skipped", json_object());
    return collect_edit_table(&sources, &selection, models, json_object_get(summary, "skipped"),
                              progress_observer(progress), error);
}

static gboolean train_edits(const Flags *flags, json_t *summary, GError **error) {
    if (flags->without || flags->whole_pools)
        return fail(error, ERROR_USAGE, "--without and --whole-pools are not for --edits. Drop them.");
    g_autoptr(GPtrArray) table = load_edit_table(flags, summary, error);
    if (!table || (flags->save_table && !edit_table_write(flags->save_table, table, error)))
        return FALSE;
    g_autoptr(Weights) weights = weights_read(NULL, error);
    if (!weights)
        return FALSE;
    g_autoptr(EditModel) model =
        edit_training_run(table, form_prior_of(weights), flags->left_out, flags->ranks, summary, error);
    return model && (!flags->out || edit_model_write(flags->out, model, error));
}

/* A table and a manifest add up. */
static gboolean load_runs(const Flags *flags, GPtrArray *table, json_t *summary, GError **error) {
    if (!flags->table && !flags->manifest)
        return fail(error, ERROR_USAGE, "--scorer needs recorded repairs. Give --manifest, --table or both.");
    if (flags->table && !run_table_read(flags->table, table, error))
        return FALSE;
    g_autoptr(Progress) progress = progress_new(stderr, DEADLINE_NEVER);
    json_object_set_new(summary, "skipped", json_object());
    return !flags->manifest ||
           collect_runs(flags->manifest, flags->results ? flags->results : DEFAULT_RESULTS, flags->labels,
                        table, json_object_get(summary, "skipped"), progress_observer(progress), error);
}

static gboolean train_scorer(const Flags *flags, json_t *summary, GError **error) {
    if (flags->edits || flags->lists || flags->histories || flags->whole_pools || flags->ranks)
        return fail(error, ERROR_USAGE,
                    "--edits, --fixes, --git, --whole-pools and --ranks are not for --scorer. Drop them.");
    g_autoptr(GPtrArray) table = run_table_new();
    g_autoptr(Weights) start =
        summary_check_format(flags->format, error) ? weights_read(flags->weights, error) : NULL;
    if (!start || !load_runs(flags, table, summary, error))
        return FALSE;
    g_autoptr(Weights) weights = scorer_training_run(
        table, start, &(ScorerTraining){flags->left_out, flags->without, flags->only, flags->only_confidence},
        summary, error);
    return weights && (!flags->save_table || run_table_write(flags->save_table, table, error)) &&
           (!flags->out || weights_write(flags->out, weights, error));
}

static json_t *run(const Flags *flags, GError **error) {
    g_autoptr(json_t) summary = json_pack("{si}", "version", 1);
    if (flags->scorer)
        return train_scorer(flags, summary, error) ? g_steal_pointer(&summary) : NULL;
    TrainOptions options;
    if (!read_options(flags, &options, error))
        return NULL;
    if (flags->edits)
        return train_edits(flags, summary, error) ? g_steal_pointer(&summary) : NULL;
    g_autoptr(Table) table = load_table(flags, summary, error);
    Model model;
    if (!table || (flags->save_table && !save_table(table, flags, error)) ||
        !training_run(table, &options, &model, summary, error) ||
        (flags->out && !model_write(flags->out, &model, error)))
        return NULL;
    return g_steal_pointer(&summary);
}

int command_train(int argc, char **argv) {
    g_autoptr(GError) error = NULL;
    g_auto(Flags) flags = {.seed = 1};
    g_auto(GStrv) operands = parse(argc, argv, &flags, &error);
    g_autoptr(json_t) summary = operands ? run(&flags, &error) : NULL;
    return summary_print(summary, flags.format,
                         flags.scorer  ? scorer_training_text
                         : flags.edits ? edit_training_text
                                       : training_text,
                         error);
}
