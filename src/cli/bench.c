#include "cli/command.h"

#include "base/error.h"
#include "cli/summary_output.h"
#include "platform/self.h"
#include "report/progress.h"
#include "tools/bench/bench.h"

#define DEFAULT_BUDGET "10m"

/* A repair that takes twice its budget and this much more counts as hung. */
enum {
    GRACE_SECONDS = 30
};

/* The flags of repair that bench takes as its own. Any other follows "--". */
static const struct {
    const char *name;
    const char *value;
} PASSED[] = {{"preset", "NAME"}, {"patches", "N"},       {"jobs", "N"},        {"seed", "N"},
              {"model", "FILE"},  {"without", "FEATURE"}, {"validator", "NAME"}};

typedef struct {
    char *results;
    char *labels;
    char *shard;
    char *format;
    char *timeout;
    GStrv only;
    gboolean again;
    gboolean summary;
    gboolean slurm;
    GStrv slurm_arguments;
    GStrv passed[G_N_ELEMENTS(PASSED)];
} Flags;

static void flags_clear(Flags *flags) {
    g_free(flags->results);
    g_free(flags->labels);
    g_free(flags->shard);
    g_free(flags->format);
    g_free(flags->timeout);
    g_strfreev(flags->only);
    g_strfreev(flags->slurm_arguments);
    for (gsize i = 0; i < G_N_ELEMENTS(PASSED); i++)
        g_strfreev(flags->passed[i]);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Flags, flags_clear)

static GStrv parse(int argc, char **argv, Flags *flags, GError **error) {
    static const Usage usage = {
        .operands = "MANIFEST [-- FLAG...]",
        .fewest_operands = 1,
        .most_operands = 1,
        .summary = "Repair each bug of a manifest, and print the outcome by bug, project and schema.\n"
                   "MANIFEST is tab-separated, with the columns name and folder, and as needed project,\n"
                   "report, reference, model, flags, flags_file, since, held_out and held_out_flags_file.\n"
                   "Flags after -- go to each repair.",
        .examples =
            "  jelixir bench bugs.tsv --preset paper --timeout 5m --results paper\n"
            "  jelixir bench bugs.tsv --results paper --summary --labels labels.tsv\n"
            "  jelixir bench bugs.tsv --slurm --slurm-arg=--cpus-per-task=2 --format html > bench.html\n",
    };
    const GOptionEntry own[] = {
        {"results", 0, 0, G_OPTION_ARG_FILENAME, &flags->results,
         "Keep results here, and resume from them (default: " DEFAULT_RESULTS ")", "DIR"},
        {"labels", 0, 0, G_OPTION_ARG_FILENAME, &flags->labels, "Which other patches are correct", "FILE"},
        {"only", 0, 0, G_OPTION_ARG_STRING_ARRAY, &flags->only,
         "Take the rows whose name or project matches; may repeat", "PATTERN"},
        {"shard", 0, 0, G_OPTION_ARG_STRING, &flags->shard, "Take every Nth row, starting with row I", "I/N"},
        {"again", 0, 0, G_OPTION_ARG_NONE, &flags->again, "Also repair the bugs that have a result", NULL},
        {"summary", 0, 0, G_OPTION_ARG_NONE, &flags->summary, "Repair nothing: print the results so far",
         NULL},
        {"slurm", 0, 0, G_OPTION_ARG_NONE, &flags->slurm,
         "Repair the bugs as a Slurm job array, and wait for it", NULL},
        {"slurm-arg", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &flags->slurm_arguments,
         "An argument for sbatch, such as --partition=short; may repeat", "ARG"},
        {"format", 0, 0, G_OPTION_ARG_STRING, &flags->format, "What to print: text, json or html", "FORMAT"},
        {"timeout", 0, 0, G_OPTION_ARG_STRING, &flags->timeout,
         "Budget for each bug (default: " DEFAULT_BUDGET ")", "TIME"},
        G_OPTION_ENTRY_NULL};
    GOptionEntry passed[G_N_ELEMENTS(PASSED) + 1] = {G_OPTION_ENTRY_NULL};
    for (gsize i = 0; i < G_N_ELEMENTS(PASSED); i++)
        passed[i] = (GOptionEntry){
            PASSED[i].name, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, (void *)&flags->passed[i], "As for repair",
            PASSED[i].value};
    return command_parse(argc, argv, &usage, (const GOptionEntry *[]){own, passed, NULL}, error);
}

static GStrv repair_flags(const Flags *flags, char **rest) {
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    g_strv_builder_add_many(words, "--timeout", flags->timeout ? flags->timeout : DEFAULT_BUDGET, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(PASSED); i++) {
        g_autofree char *name = g_strconcat("--", PASSED[i].name, NULL);
        for (GStrv value = flags->passed[i]; value && *value; value++)
            g_strv_builder_add_many(words, name, *value, NULL);
    }
    g_strv_builder_addv(words, (const char **)rest);
    return g_strv_builder_end(words);
}

static gboolean read_mode(const Flags *flags, BenchMode *mode, GError **error) {
    if (flags->again)
        *mode = BENCH_AGAIN;
    if (flags->summary)
        *mode = BENCH_SUMMARY;
    if (flags->slurm && (flags->again || flags->summary || flags->shard))
        return fail(error, ERROR_USAGE,
                    "--slurm repairs the bugs that have no result yet, in shards of its own. Drop --again, "
                    "--summary and --shard.");
    if (flags->slurm_arguments && !flags->slurm)
        return fail(error, ERROR_USAGE, "--slurm-arg is for sbatch, which only --slurm runs. Add --slurm.");
    return !(flags->again && flags->summary) ||
           fail(error, ERROR_USAGE, "--again repairs every bug and --summary none. Give one of them.");
}

static json_t *run(const char *manifest, const Flags *flags, char **rest, GError **error) {
    g_auto(GStrv) passed = repair_flags(flags, rest);
    g_autofree char *program = self_path();
    if (!program)
        fail(error, ERROR_SYSTEM, "cannot find the running program. Mount /proc, then try again.");
    BenchOptions options = {
        .manifest = manifest,
        .labels = flags->labels,
        .results = flags->results ? flags->results : DEFAULT_RESULTS,
        .selection.patterns = flags->only,
        .runner = {.program = program, .flags = passed},
        .on_slurm = flags->slurm,
        .slurm_arguments = flags->slurm_arguments,
    };
    double budget = 0;
    if (!program || !bench_check_format(flags->format, error) || !read_mode(flags, &options.mode, error) ||
        !shard_parse(flags->shard, &options.selection.shard, error) ||
        !duration_parse(passed[1], &budget, error) || !manifest_check_flags(rest, error))
        return NULL;
    options.runner.patience = 2 * budget + GRACE_SECONDS;
    g_autoptr(Progress) progress = progress_new(stderr, DEADLINE_NEVER);
    return bench_run(&options, progress_observer(progress), error);
}

int command_bench(int argc, char **argv) {
    int own = command_count_own(argc, argv);
    g_autoptr(GError) error = NULL;
    g_auto(Flags) flags = {0};
    g_auto(GStrv) operands = parse(own, argv, &flags, &error);
    g_autoptr(json_t) summary = operands ? run(operands[0], &flags, argv + MIN(own + 1, argc), &error) : NULL;
    return bench_print(summary, flags.format, error);
}
