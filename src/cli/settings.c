#include "cli/settings.h"

#include "base/error.h"
#include "base/limits.h"
#include "project/strings.h"
#include "search/strategy.h"

#include <string.h>

/* The flags that are not yet in their final form. */
typedef struct {
    char *timeout, *patches, *jobs, *preset, *without, *model, *edit_model, *seed, *validator, *audit, *shard,
        *confirm, *weights, *order, *candidates;
    GStrv at;
    gboolean long_shots;
} Typed;

static void typed_clear(Typed *typed) {
    char *strings[] = {typed->timeout,   typed->patches, typed->jobs,       typed->preset,
                       typed->without,   typed->model,   typed->edit_model, typed->seed,
                       typed->validator, typed->audit,   typed->shard,      typed->confirm,
                       typed->weights,   typed->order,   typed->candidates};
    for (size_t i = 0; i < G_N_ELEMENTS(strings); i++)
        g_free(strings[i]);
    g_strfreev(typed->at);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Typed, typed_clear)

void settings_free(Settings *settings) {
    const ProjectOptions *project = &settings->project;
    char *strings[] = {project->folder,     project->classpath,    project->release,     project->encoding,
                       settings->format,    settings->report,      settings->out,        settings->verdicts,
                       settings->locations, project->test_command, settings->paths_from, settings->since};
    GStrv vectors[] = {project->sources,         project->tests,          project->jvm_arguments,
                       project->build_arguments, settings->suite.targets, settings->suite.excluded,
                       project->writable,        settings->diffs};
    for (size_t i = 0; i < G_N_ELEMENTS(strings); i++)
        g_free(strings[i]);
    for (size_t i = 0; i < G_N_ELEMENTS(vectors); i++)
        g_strfreev(vectors[i]);
    g_clear_pointer(&settings->models, models_free);
    g_array_unref(settings->places);
    g_free(settings);
}

typedef struct {
    int argc;
    char **argv;
    const Usage *usage;
    FlagGroups groups;
    const char *formats;
} Invocation;

/* Adds the flags of the evidence, the run and the project to the tables in `own`, and parses by them all. */
static GStrv parse_with_common_flags(const Invocation *call, GPtrArray *own, Settings *settings, Typed *typed,
                                     GError **error) {
    ProjectOptions *project = &settings->project;
    const GOptionEntry evidence[] = {
        FLAG_ONE("report", &settings->report, "The bug report; - reads standard input", "FILE"),
        FLAG_ONE("since", &settings->since,
                 "The change to suspect starts after this revision (default: found from Git)", "REV"),
        FLAG_SWITCH("no-history", &settings->ignores_history, "Do not look at what was changed"),
        FLAG_ONE("weights", &typed->weights, "Score with these weights, in place of default.weights", "FILE"),
        G_OPTION_ENTRY_NULL,
    };
    const GOptionEntry general[] = {
        FLAG_ONE("format", &settings->format, call->formats, "NAME"),
        FLAG_ONE("timeout", &typed->timeout,
                 "Budget for the whole run, such as 90s or 1h (default: 10m; 90m in the paper's presets)",
                 "TIME"),
        FLAG_ONE("jobs", &typed->jobs, "Parallel workers (default: the usable cores)", "N"),
        G_OPTION_ENTRY_NULL,
    };
    const GOptionEntry tests[] = {
        FLAG_MANY("test", &settings->suite.targets,
                  "Target only these failing tests (pkg.Class#method, * allowed)", "PATTERN"),
        FLAG_MANY("exclude-test", &settings->suite.excluded, "Ignore these tests", "PATTERN"),
        FLAG_MANY("allow-write", &project->writable, "Let tests also write in this folder", "DIR"),
        FLAG_ONE("confirm", &typed->confirm, "The tests that confirm a patch: affected (the default) or all",
                 "NAME"),
        G_OPTION_ENTRY_NULL,
    };
    const GOptionEntry description[] = {
        FLAG_MANY("src", &project->sources, "A folder of sources that may be repaired", "DIR"),
        FLAG_MANY("tests", &project->tests, "A folder of test sources", "DIR"),
        FLAG_ONE("classpath", &project->classpath,
                 "Libraries, JUnit among them, for a project with no build file", "CP"),
        FLAG_ONE("release", &project->release, "The Java level of the sources", "N"),
        FLAG_ONE("encoding", &project->encoding, "The encoding of the sources", "NAME"),
        FLAG_MANY("jvm-arg", &project->jvm_arguments, "An argument for the JVMs that run tests", "ARG"),
        FLAG_MANY("build-arg", &project->build_arguments, "An argument for Maven or Gradle", "ARG"),
        FLAG_ONE("test-command", &project->test_command,
                 "The command that builds and tests, for any other build tool", "CMD"),
        FLAG_SWITCH("no-cache", &project->without_cache, "Neither use nor keep a cached build or test run"),
        G_OPTION_ENTRY_NULL,
    };
    if (call->groups & (TAKES_RANKING | TAKES_REPORT))
        g_ptr_array_insert(own, 0, (gpointer)evidence);
    g_ptr_array_add(own, (gpointer)general);
    if (call->groups & TAKES_TESTS)
        g_ptr_array_add(own, (gpointer)tests);
    g_ptr_array_add(own, (gpointer)description);
    g_ptr_array_add(own, NULL);
    return command_parse(call->argc, call->argv, call->usage, (const GOptionEntry *const *)own->pdata, error);
}

static GStrv read_flags(const Invocation *call, Settings *settings, Typed *typed, GError **error) {
    const GOptionEntry search[] = {
        FLAG_ONE("patches", &typed->patches, "How many ranked patches to report (default: 1)", "N"),
        FLAG_ONE("locations", &settings->locations, "Repair the lines in this CSV of GZoltar or flacoco",
                 "FILE"),
        FLAG_SWITCH("apply", &settings->apply, "Write the first patch into the sources"),
        FLAG_ONE("out", &settings->out, "Also write every patch and every form of report here", "DIR"),
        FLAG_ONE("paths-from", &settings->paths_from,
                 "Start the paths of SARIF and Markdown here, as at the repository's top", "DIR"),
        FLAG_SWITCH("exhaustive", &settings->search.is_exhaustive,
                    "Do not stop early: give every selected candidate a verdict"),
        FLAG_ONE("candidates", &typed->candidates, "Try no more than this many candidates", "N"),
        FLAG_SWITCH("long-shots", &typed->long_shots,
                    "Also try and report edits that are too unlikely to trust"),
        FLAG_ONE("shard", &typed->shard, "Try only every Nth statement, from the Ith; see jelixir merge",
                 "I/N"),
        FLAG_ONE("verdicts", &settings->verdicts, "Write each candidate's verdict here, as lines of JSON",
                 "FILE"),
        FLAG_SWITCH("record", &settings->search.is_recorded,
                    "Search exhaustively, and add to the JSON what train --scorer replays"),
        FLAG_ONE("audit", &typed->audit,
                 "Afterwards judge this many candidates again with the plain validator", "N"),
        G_OPTION_ENTRY_NULL,
    };
    const GOptionEntry judging[] = {
        FLAG_ONE("validator", &typed->validator, "How candidates are judged: fast or plain", "NAME"),
        G_OPTION_ENTRY_NULL,
    };
    const GOptionEntry order[] = {
        FLAG_ONE("order", &typed->order, "List by score, or as a repair tries them: score or repair", "NAME"),
        G_OPTION_ENTRY_NULL,
    };
    const GOptionEntry ranking[] = {
        FLAG_MANY("at", &typed->at, "Only this statement, by a path relative to DIR", "FILE:LINE"),
        FLAG_ONE("preset", &typed->preset, "The method: default, paper, baseline or random", "NAME"),
        FLAG_ONE("without", &typed->without,
                 "Rank without one feature: distance, context, frequency or report", "FEATURE"),
        FLAG_ONE("model", &typed->model, "Rank expressions with this model, from jelixir train", "FILE"),
        FLAG_ONE("edit-model", &typed->edit_model,
                 "Rank the default preset's edits with this model, from train --edits", "FILE"),
        FLAG_ONE("seed", &typed->seed, "The seed of the random preset (default: 0)", "N"),
        G_OPTION_ENTRY_NULL,
    };
    const GOptionEntry checking[] = {
        FLAG_ONE("project", &settings->project.folder, "The project's folder (default: the current one)",
                 "DIR"),
        FLAG_SWITCH("no-confirm", &settings->search.skips_confirmation,
                    "Take the fast validator's word where it has one"),
        G_OPTION_ENTRY_NULL,
    };
    const struct {
        FlagGroups groups;
        const GOptionEntry *table;
    } offers[] = {{TAKES_RANKING, ranking},
                  {TAKES_ORDER, order},
                  {TAKES_SEARCH, search},
                  {TAKES_SEARCH | TAKES_DIFFS, judging},
                  {TAKES_DIFFS, checking}};
    g_autoptr(GPtrArray) own = g_ptr_array_new();
    for (gsize i = 0; i < G_N_ELEMENTS(offers); i++)
        if (call->groups & offers[i].groups)
            g_ptr_array_add(own, (gpointer)offers[i].table);
    return parse_with_common_flags(call, own, settings, typed, error);
}

gboolean settings_choose(const char *flag, const char *value, const char *const *choices, guint *index,
                         GError **error) {
    for (*index = 0; choices[*index]; ++*index)
        if (!value || g_str_equal(value, choices[*index]))
            return TRUE;
    g_autofree char *list = g_strjoinv(", ", (char **)choices);
    g_autofree char *suggestion = command_suggest(value, choices);
    return fail(error, ERROR_USAGE, "%s has no value '%s'. Use one of: %s.%s", flag, value, list, suggestion);
}

static gboolean read_places(Settings *settings, char *const *texts, GError **error) {
    g_autofree char *folder = g_canonicalize_filename(settings->project.folder, NULL);
    for (; texts && *texts; texts++) {
        const char *colon = strrchr(*texts, ':');
        guint64 line = 0;
        if (!colon || colon == *texts || !g_ascii_string_to_unsigned(colon + 1, 10, 1, G_MAXINT, &line, NULL))
            return fail(error, ERROR_USAGE,
                        "--at cannot be '%s'. Give FILE:LINE, such as src/main/java/Cart.java:42", *texts);
        g_autofree char *typed = g_strndup(*texts, colon - *texts);
        g_autofree char *file = g_canonicalize_filename(typed, folder);
        Place place = {g_strdup(path_below(folder, file)), line, 1};
        g_array_append_val(settings->places, place);
        if (g_file_test(folder, G_FILE_TEST_IS_DIR) &&
            (!place.path || !g_file_test(file, G_FILE_TEST_IS_REGULAR)))
            return fail(error, ERROR_USAGE,
                        "--at names %s, which is no file in %s. Give its path from that folder", typed,
                        folder);
    }
    return TRUE;
}

static gboolean read_preset(Settings *settings, const Typed *typed, GError **error) {
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (const Preset *preset = PRESETS; preset->name; preset++)
        g_ptr_array_add(names, (gpointer)preset->name);
    g_ptr_array_add(names, NULL);
    guint index = 0;
    if (!settings_choose("--preset", typed->preset, (const char *const *)names->pdata, &index, error))
        return FALSE;
    Method *method = &settings->search.method;
    method->preset = &PRESETS[index];
    if (settings->search.is_recorded && (!method->preset->strategy->uses_scorer || typed->shard))
        return fail(error, ERROR_USAGE, "--record is for a whole search of the default preset. Drop %s",
                    typed->shard ? "--shard" : "--preset");
    settings->search.is_exhaustive |= settings->search.is_recorded;
    method->reach = typed->long_shots || settings->search.is_exhaustive ? REACH_LONG_SHOTS : REACH_LIKELY;
    settings->timeout_seconds = PRESETS[index].timeout_seconds;
    return command_read_number("--seed", typed->seed, 0, G_MAXUINT32, &method->seed, error);
}

static gboolean read_models(Settings *settings, const Typed *typed, GError **error) {
    const char *names[PAPER_FEATURE_COUNT + 1] = {0};
    for (PaperFeature feature = 0; feature < PAPER_FEATURE_COUNT; feature++)
        names[feature] = paper_feature_name(feature);
    guint without = 0;
    if (!settings_choose("--without", typed->without, names, &without, error))
        return FALSE;
    Method *method = &settings->search.method;
    ModelFiles files = {typed->model, typed->edit_model, typed->weights,
                        .only_paper = !method->preset->strategy->uses_scorer};
    files.without[without] = typed->without != NULL;
    if (files.only_paper && (files.edits || files.weights))
        return fail(error, ERROR_USAGE, "only the default preset uses %s. Drop it, or drop --preset",
                    files.edits ? "--edit-model" : "--weights");
    method->models = settings->models = models_read(&files, error);
    return settings->models != NULL;
}

static gboolean read_search(Settings *settings, const Typed *typed, GError **error) {
    static const char *const VALIDATORS[] = {[VALIDATOR_FAST] = "fast", [VALIDATOR_PLAIN] = "plain", NULL};
    SearchOptions *search = &settings->search;
    static const char *const SCOPES[] = {"affected", "all", NULL};
    static const char *const ORDERS[] = {"score", "repair", NULL};
    guint validator = 0;
    guint scope = 0;
    guint order = 0;
    search->patches = 1;
    search->most_candidates = G_MAXUINT;
    search->jobs = MIN(g_get_num_processors(), LIMIT_JOBS);
    gboolean is_read =
        settings_choose("--validator", typed->validator, VALIDATORS, &validator, error) &&
        settings_choose("--confirm", typed->confirm, SCOPES, &scope, error) &&
        settings_choose("--order", typed->order, ORDERS, &order, error) &&
        command_read_number("--patches", typed->patches, 1, LIMIT_PATCHES, &search->patches, error) &&
        command_read_number("--candidates", typed->candidates, 1, G_MAXUINT, &search->most_candidates,
                            error) &&
        command_read_number("--jobs", typed->jobs, 1, LIMIT_JOBS, &search->jobs, error) &&
        command_read_number("--audit", typed->audit, 0, LIMIT_PATCHES, &settings->audit, error) &&
        shard_parse(typed->shard, &search->shard, error) &&
        (!typed->timeout || duration_parse(typed->timeout, &settings->timeout_seconds, error));
    search->validator = validator;
    search->has_given_places = typed->at || settings->locations;
    settings->in_repair_order = order == 1;
    settings->suite.confirms_all = scope == 1;
    settings->project.excluded_tests = settings->suite.excluded;
    settings->project.named_tests = settings->suite.targets;
    settings->suite.jobs = search->jobs;
    return is_read;
}

Settings *settings_parse(int argc, char **argv, const Usage *usage, FlagGroups groups, const char *formats,
                         GError **error) {
    g_autoptr(Settings) settings = g_new0(Settings, 1);
    settings->places = places_new();
    g_auto(Typed) typed = {0};
    g_auto(GStrv) operands =
        read_flags(&(Invocation){argc, argv, usage, groups, formats}, settings, &typed, error);
    if (!operands)
        return NULL;
    if (settings->locations && typed.at) {
        fail(error, ERROR_USAGE, "--at and --locations both say where to repair. Drop one of them");
        return NULL;
    }
    if (g_strcmp0(settings->locations, "-") == 0 && g_strcmp0(settings->report, "-") == 0) {
        fail(error, ERROR_USAGE, "--report and --locations cannot both read standard input. Give one a file");
        return NULL;
    }
    if (settings->since && settings->ignores_history) {
        fail(error, ERROR_USAGE, "--since names a change, and --no-history ignores it. Drop one of them");
        return NULL;
    }
    if (typed.shard && settings->apply) {
        fail(error, ERROR_USAGE,
             "one shard may not have the best patch. Drop --apply, and apply what jelixir merge prints");
        return NULL;
    }
    if (groups & TAKES_DIFFS)
        settings->diffs = g_steal_pointer(&operands);
    if (!settings->project.folder)
        settings->project.folder = g_strdup(operands && operands[0] ? operands[0] : ".");
    gboolean is_read = read_preset(settings, &typed, error) && read_models(settings, &typed, error) &&
                       read_search(settings, &typed, error) && read_places(settings, typed.at, error);
    return is_read ? g_steal_pointer(&settings) : NULL;
}
