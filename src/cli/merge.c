#include "cli/command.h"

#include "base/error.h"
#include "base/terminal.h"
#include "cli/summary_output.h"
#include "report/cause.h"
#include "report/format.h"
#include "report/render.h"
#include "tools/bench/bench.h"
#include "tools/merge/merge.h"

#include <unistd.h>

typedef struct {
    char *format;
    char *manifest;
    char *results;
    char *labels;
} Flags;

static void flags_clear(Flags *flags) {
    g_free(flags->format);
    g_free(flags->manifest);
    g_free(flags->results);
    g_free(flags->labels);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Flags, flags_clear)

static json_t *merge_benchmark(const Flags *flags, GStrv folders, GError **error) {
    for (GStrv folder = folders; *folder; folder++) {
        if (!g_file_test(*folder, G_FILE_TEST_IS_DIR)) {
            fail(error, ERROR_USAGE,
                 "%s is no folder. With --manifest, give the --results folder of each shard.", *folder);
            return NULL;
        }
    }
    BenchOptions options = {.manifest = flags->manifest,
                            .labels = flags->labels,
                            .results = flags->results ? flags->results : DEFAULT_RESULTS,
                            .mode = BENCH_SUMMARY,
                            .joined = folders};
    return bench_check_format(flags->format, error) ? bench_run(&options, NULL, error) : NULL;
}

static void append_diffs(GString *out, const json_t *merged) {
    const json_t *patches = json_object_get(merged, "patches");
    const json_t *partial = json_object_get(merged, "partial_patch");
    if (partial) {
        g_autoptr(GBytes) diff = render_json_read_diff(partial);
        format_append_diff(out, 1, diff);
    }
    for (size_t i = 0; i < json_array_size(patches); i++) {
        const json_t *patch = json_array_get(patches, i);
        g_autoptr(GBytes) diff = render_json_read_diff(patch);
        format_append_heading(out, i + 1, json_array_size(patches), json_get_string(patch, "schema"),
                              json_number_value(json_object_get(patch, "score")));
        format_append_diff(out, i + 1, diff);
    }
}

static void summarise(const json_t *merged, Outcome outcome) {
    const json_t *left = json_object_get(json_object_get(merged, "partial_patch"), "still_failing");
    if (outcome == OUTCOME_NOTHING_TO_REPAIR)
        fprintf(stderr, "%s.\n", green_suite_describe(json_get_bool(merged, "tests_left_out")));
    else if (outcome == OUTCOME_NO_PATCH && !left && json_array_size(json_object_get(merged, "guesses")) > 0)
        fputs("The shards found only guesses, which --format json lists. Run them with --long-shots to get "
              "the best "
              "as a patch.\n",
              stderr);
    else if (outcome == OUTCOME_NO_PATCH)
        fputs(left ? "The patch is only partial. Still failing:\n" : "No shard found a patch.\n", stderr);
    for (size_t i = 0; i < json_array_size(left); i++) {
        const char *name = json_string_value(json_array_get(left, i));
        g_autofree char *harmless = text_neutralise_line(name ? name : "");
        fprintf(stderr, "  %s\n", harmless);
    }
    g_autoptr(GString) cause = g_string_new(NULL);
    cause_append_text(cause, json_object_get(merged, "change"), terminal_palette(stderr));
    fputs(cause->str, stderr);
}

static int merge_repair(const Flags *flags, GStrv files) {
    g_autoptr(GError) error = NULL;
    gboolean is_json = g_strcmp0(flags->format, "json") == 0;
    if (flags->results || flags->labels || g_file_test(files[0], G_FILE_TEST_IS_DIR))
        fail(&error, ERROR_USAGE,
             "folders, --results and --labels belong to a benchmark. Name its --manifest too.");
    else if (flags->format && !is_json && !g_str_equal(flags->format, "diff"))
        fail(&error, ERROR_USAGE, "there is no format '%s' for a merged repair. Choose diff or json.",
             flags->format);
    g_autoptr(json_t) merged = error ? NULL : merge_results(files, &error);
    if (!merged)
        return command_fail(error);
    Outcome outcome = outcome_from_name(json_get_string(merged, "outcome"));
    g_autoptr(GString) out = g_string_new(NULL);
    if (is_json)
        render_json_document(json_incref(merged), out);
    else
        append_diffs(out, merged);
    g_autofree char *harmless = isatty(STDOUT_FILENO) ? text_neutralise(out->str) : NULL;
    if (harmless)
        g_string_assign(out, harmless);
    fwrite(out->str, 1, out->len, stdout);
    summarise(merged, outcome);
    return (int)outcome;
}

int command_merge(int argc, char **argv) {
    static const Usage usage = {
        .operands = "SHARD...",
        .fewest_operands = 1,
        .most_operands = G_MAXUINT,
        .summary =
            "Join the shards of one repair or one benchmark into the answer of an unsplit run. A SHARD is\n"
            "what repair --shard I/N --format json printed, or the --results folder of bench --shard I/N.",
        .examples = "  jelixir merge 1.json 2.json | git apply\n"
                    "  jelixir merge --manifest bugs.tsv --results all first second\n",
    };
    g_auto(Flags) flags = {0};
    const GOptionEntry entries[] = {
        {"format", 0, 0, G_OPTION_ARG_STRING, &flags.format,
         "What to print: diff, json, text or html; the last two for a benchmark", "FORMAT"},
        {"manifest", 0, 0, G_OPTION_ARG_FILENAME, &flags.manifest,
         "The shards are of a benchmark with this manifest", "FILE"},
        {"results", 0, 0, G_OPTION_ARG_FILENAME, &flags.results,
         "Copy the benchmark's results here (default: " DEFAULT_RESULTS ")", "DIR"},
        {"labels", 0, 0, G_OPTION_ARG_FILENAME, &flags.labels, "As for bench", "FILE"},
        G_OPTION_ENTRY_NULL};
    g_autoptr(GError) error = NULL;
    g_auto(GStrv) shards = command_parse(argc, argv, &usage, (const GOptionEntry *[]){entries, NULL}, &error);
    if (!shards)
        return command_fail(error);
    if (!flags.manifest)
        return merge_repair(&flags, shards);
    g_autoptr(json_t) summary = merge_benchmark(&flags, shards, &error);
    return bench_print(summary, flags.format, error);
}
