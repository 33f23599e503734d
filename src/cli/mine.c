#include "cli/settings.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "cli/summary_output.h"
#include "report/progress.h"
#include "tools/mine/mine.h"

#define DEFAULT_OUT "mined-bugs"
#define DEFAULT_LINES 5

typedef struct {
    char *out, *name, *messages, *reports, *shard, *format, *lines, *most, *faults, *seed, *timeout, *jobs;
    GStrv commits;
    gboolean messages_as_reports;
    gboolean again;
    gboolean without_held_out;
} Flags;

static void flags_clear(Flags *flags) {
    char *strings[] = {flags->out,    flags->name,   flags->messages, flags->reports,
                       flags->shard,  flags->format, flags->lines,    flags->most,
                       flags->faults, flags->seed,   flags->timeout,  flags->jobs};
    for (gsize i = 0; i < G_N_ELEMENTS(strings); i++)
        g_free(strings[i]);
    g_strfreev(flags->commits);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Flags, flags_clear)

static GStrv parse(int argc, char **argv, Flags *flags, GError **error) {
    static const Usage usage = {
        .operands = "REPOSITORY... [-- FLAG...]",
        .fewest_operands = 1,
        .most_operands = G_MAXUINT,
        .summary =
            "Find the commits whose tests fail on their parent's code and pass on their own, and lay each\n"
            "out as a bug for bench. Flags after -- describe the project, as for repair.",
        .examples = "  jelixir mine shop --out bugs\n"
                    "  jelixir mine shop --most 20 -- --classpath '/opt/junit/*'\n"
                    "  jelixir mine shop --inject 50 --out faults\n",
    };
    const GOptionEntry entries[] = {
        FLAG_ONE("out", &flags->out, "Keep the bugs here, and resume from them (default: " DEFAULT_OUT ")",
                 "DIR"),
        FLAG_ONE("name", &flags->name, "The project's name (default: that of its folder)", "TEXT"),
        FLAG_ONE("lines", &flags->lines,
                 "A fix changes at most so many lines of code (default: " G_STRINGIFY(DEFAULT_LINES) ")",
                 "N"),
        FLAG_ONE("most", &flags->most, "Take only the newest bugs of each repository", "N"),
        FLAG_ONE("grep", &flags->messages, "Take only the commits whose message matches", "REGEX"),
        FLAG_MANY("commit", &flags->commits, "Take only this commit", "REV"),
        FLAG_ONE("shard", &flags->shard, "Try only every Nth commit, from the Ith", "I/N"),
        FLAG_ONE("reports", &flags->reports, "Bug reports, each named as commits name its issue", "DIR"),
        FLAG_SWITCH("messages-as-reports", &flags->messages_as_reports,
                    "Without a report, take the commit's message"),
        FLAG_SWITCH("no-held-out", &flags->without_held_out, "Do not look for later tests"),
        FLAG_SWITCH("again", &flags->again, "Also try the commits that were skipped before"),
        FLAG_ONE("inject", &flags->faults, "Instead put so many faults into the project, which is green",
                 "N"),
        FLAG_ONE("seed", &flags->seed, "For those faults (default: 0)", "N"),
        FLAG_ONE("timeout", &flags->timeout,
                 "Budget for each build with its tests, or for --inject (default: 10m)", "TIME"),
        FLAG_ONE("jobs", &flags->jobs, "Parallel workers (default: the usable cores)", "N"),
        SUMMARY_FORMAT_FLAG(&flags->format),
        G_OPTION_ENTRY_NULL};
    return command_parse(argc, argv, &usage, (const GOptionEntry *[]){entries, NULL}, error);
}

/* `rest` follows "--". */
static Settings *describe_project(char **rest, GError **error) {
    static const Usage usage = {.operands = "REPOSITORY... --",
                                .summary = "The flags that describe each revision of the project.",
                                .examples = ""};
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    g_strv_builder_add(words, "mine");
    for (; *rest; rest++) {
        if (text_matches(*rest, "\\A--(format|jobs|test|timeout)(=|\\z)")) {
            fail(error, ERROR_USAGE, "%s does not describe the project. Leave it out after --.", *rest);
            return NULL;
        }
        g_strv_builder_add(words, *rest);
    }
    g_auto(GStrv) argv = g_strv_builder_end(words);
    return settings_parse((int)g_strv_length(argv), argv, &usage, TAKES_TESTS, "Not here", error);
}

static gboolean check_combination(const Flags *flags, GStrv folders, GError **error) {
    if (flags->faults &&
        (flags->lines || flags->most || flags->messages || flags->commits || flags->shard || flags->reports ||
         flags->messages_as_reports || flags->again || flags->without_held_out))
        return fail(error, ERROR_USAGE,
                    "--inject reads no history. Drop the flags that choose commits or reports.");
    if (folders[1] && (flags->name || flags->commits))
        return fail(error, ERROR_USAGE, "--name and --commit are for one repository. Mine each by itself.");
    if (flags->reports && !g_file_test(flags->reports, G_FILE_TEST_IS_DIR))
        return fail(error, ERROR_USAGE, "there is no folder %s. Correct --reports.", flags->reports);
    return summary_check_format(flags->format, error);
}

static json_t *run(const Flags *flags, GStrv folders, char **rest, GError **error) {
    g_autoptr(Settings) settings =
        check_combination(flags, folders, error) ? describe_project(rest, error) : NULL;
    if (!settings)
        return NULL;
    MineOptions options = {
        .out = flags->out ? flags->out : DEFAULT_OUT,
        .name = flags->name,
        .flags = rest,
        .project = &settings->project,
        .suite = &settings->suite,
        .seconds = settings->timeout_seconds,
        .commits = flags->commits,
        .messages = flags->messages,
        .lines = DEFAULT_LINES,
        .most = G_MAXUINT,
        .reports = flags->reports,
        .messages_as_reports = flags->messages_as_reports,
        .holds_out = !flags->without_held_out,
        .retries = flags->again,
        .method = &settings->search.method,
    };
    if (!command_read_number("--lines", flags->lines, 1, G_MAXINT, &options.lines, error) ||
        !command_read_number("--most", flags->most, 1, G_MAXINT, &options.most, error) ||
        !command_read_number("--inject", flags->faults, 1, G_MAXINT, &options.faults, error) ||
        !command_read_number("--seed", flags->seed, 0, G_MAXUINT32, &settings->search.method.seed, error) ||
        !command_read_number("--jobs", flags->jobs, 1, LIMIT_JOBS, &settings->suite.jobs, error) ||
        !shard_parse(flags->shard, &options.shard, error) ||
        (flags->timeout && !duration_parse(flags->timeout, &options.seconds, error)))
        return NULL;
    g_autoptr(Progress) progress = progress_new(stderr, DEADLINE_NEVER);
    return mine_run(&options, folders, progress_observer(progress), error);
}

/* 0 with a bug; else 2 if no project could be read, and 1 if none has a bug. */
static int status_of(const json_t *summary) {
    const json_t *projects = json_object_get(summary, "projects");
    if (json_get_int(summary, "bugs") > 0)
        return 0;
    for (size_t i = 0; i < json_array_size(projects); i++)
        if (!json_get_string(json_array_get(projects, i), "error"))
            return 1;
    return OUTCOME_ERROR;
}

int command_mine(int argc, char **argv) {
    int own = command_count_own(argc, argv);
    g_autoptr(GError) error = NULL;
    g_auto(Flags) flags = {0};
    g_auto(GStrv) folders = parse(own, argv, &flags, &error);
    g_autoptr(json_t) summary = folders ? run(&flags, folders, argv + MIN(own + 1, argc), &error) : NULL;
    int status = summary_print(summary, flags.format, mine_text, error);
    return summary ? status_of(summary) : status;
}
