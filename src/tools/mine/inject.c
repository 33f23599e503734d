#include "tools/mine/inject.h"

#include "base/error.h"
#include "base/files.h"
#include "project/copy.h"
#include "report/apply.h"
#include "report/diff.h"
#include "tools/mine/fault_draw.h"
#include "tools/mine/mined.h"
#include "validate/validator.h"

enum {
    ROUND_SIZE = 16,
    /* After so many rounds without a fault, the tests notice too few. */
    MOST_BARREN_ROUNDS = 10,
};

typedef struct {
    const MineOptions *options;
    const Project *project;
    json_t *row;
    Observer *observer;
    Deadline deadline;
} Injection;

static GBytes *undoing_diff(const GArray *edits, const Source *source, GError **error) {
    g_autoptr(GBytes) bytes = edits_apply_to_bytes(edits, source);
    g_autoptr(Source) faulty = source_from_bytes(source->path, bytes, source->encoding, error);
    if (!faulty)
        return NULL;
    g_autoptr(GArray) undoing = edits_new();
    g_array_append_val(undoing, ((Edit){faulty, 0, faulty->length, g_strdup(source->text)}));
    return diff_bytes(undoing, NULL);
}

static gboolean lay_out(const Injection *injection, const char *name, const Candidate *fault,
                        GError **error) {
    const MineOptions *options = injection->options;
    g_autofree char *folder = mined_path(options->out, name, NULL);
    g_autofree char *tree = mined_path(options->out, name, MINED_TREE);
    g_autofree char *fix = mined_path(options->out, name, MINED_FIX);
    folder_remove(folder);
    g_autoptr(GArray) edits = candidate_edits(fault);
    g_autoptr(GBytes) diff = undoing_diff(edits, fault->rewrites[0].edit.source, error);
    if (!diff || !file_write(fix, g_bytes_get_data(diff, NULL), g_bytes_get_size(diff), error))
        return FALSE;
    Project copied = *injection->project;
    copied.root = tree;
    g_autoptr(Copy) copy = copy_make(&copied, DEADLINE_NEVER, error);
    return copy && edits_apply_to_files(edits, tree, error) &&
           mined_write_flags(options->out, name, MINED_FLAGS, options->flags, error);
}

static gboolean keep(const Injection *injection, const Candidate *fault, GError **error) {
    const char *out = injection->options->out;
    const char *project = json_get_string(injection->row, "name");
    guint32 hash = (guint32)(fault->digest >> 32) ^ g_str_hash(fault->rewrites[0].edit.source->path);
    g_autofree char *name = g_strdup_printf("%s-fault-%08x", project, hash);
    g_autoptr(json_t) known = mined_outcome_load(out, name, injection->observer);
    g_autoptr(json_t) outcome = mined_outcome_new(name, project, NULL);
    json_object_update_new(outcome, json_pack("{ss ss}", "schema", fault->schema, "form", fault->form));
    json_count(injection->row, "bugs");
    return known || (lay_out(injection, name, fault, error) && mined_outcome_save(out, outcome, error));
}

static const char *reason_to_skip(const Judgement *judgement) {
    return judgement->verdict == VERDICT_NONE               ? "the time ran out"
           : judgement->verdict == VERDICT_DOES_NOT_COMPILE ? "it does not compile"
           : judgement->verdict == VERDICT_PLAUSIBLE        ? "no test notices it"
           : judgement->is_stopped                          ? "it runs too long"
                                                            : NULL;
}

static gint64 missing(const Injection *injection) {
    return injection->options->faults - json_get_int(injection->row, "bugs");
}

static gboolean try_round(const Injection *injection, Validator *validator, const GPtrArray *faults,
                          GError **error) {
    g_autofree Judgement *judgements = g_new0(Judgement, faults->len);
    for (guint i = 0; i < faults->len; i++)
        judgements[i].candidate = faults->pdata[i];
    Round round = {judgements, .count = faults->len};
    validator_start(validator, &round);
    if (!validator_wait(validator, &round, error))
        return FALSE;
    for (guint i = 0; i < faults->len && missing(injection) > 0; i++) {
        const char *reason = reason_to_skip(&judgements[i]);
        if (reason)
            json_count(json_object_get(injection->row, "skipped"), reason);
        else if (!keep(injection, judgements[i].candidate, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean inject_into(const Injection *injection, const Suite *suite, GError **error) {
    const MineOptions *options = injection->options;
    g_autoptr(Compiler) compiler = compiler_new(suite->project->jdk, options->suite->jobs + 1, error);
    if (!compiler)
        return FALSE;
    g_autoptr(Workspace) workspace = workspace_new(suite->project, compiler);
    g_autoptr(FaultDraw) draw = fault_draw_new(options->method, suite, workspace, error);
    g_autoptr(Validator) validator = draw ? validator_new(VALIDATOR_FAST, suite, compiler,
                                                          options->suite->jobs, injection->deadline, error)
                                          : NULL;
    if (!validator)
        return FALSE;
    observer_phase(injection->observer, "Putting faults in");
    for (guint barren = 0; missing(injection) > 0;) {
        if (deadline_passed(injection->deadline))
            return fail(error, ERROR_DEADLINE, "the time ran out. Give a longer --timeout.");
        if (barren == MOST_BARREN_ROUNDS)
            return fail(error, ERROR_PROJECT,
                        "its tests notice no more faults. Ask for fewer, or add tests.");
        gint64 before = missing(injection);
        g_autoptr(GPtrArray) faults = fault_draw_next(draw, ROUND_SIZE, error);
        if (!faults || !try_round(injection, validator, faults, error))
            return FALSE;
        barren = missing(injection) < before ? 0 : barren + 1;
        observer_status(injection->observer, "%" G_GINT64_FORMAT " of %u",
                        options->faults - missing(injection), options->faults);
    }
    return TRUE;
}

gboolean inject_faults(const MineOptions *options, const char *folder, json_t *row, Observer *observer,
                       GError **error) {
    g_autofree char *top = g_canonicalize_filename(folder, NULL);
    g_autofree char *inside = g_strconcat(top, "/", NULL);
    g_autofree char *manifest = mined_path(options->out, "manifest", NULL);
    if (g_str_has_prefix(manifest, inside))
        return fail(error, ERROR_USAGE,
                    "each copy of it would hold the ones before. Give --out a folder outside it.");
    ProjectOptions described = *options->project;
    described.folder = top;
    Deadline deadline = deadline_in(options->seconds);
    g_autoptr(Project) project = project_open(&described, deadline, observer, error);
    g_autoptr(Suite) suite = project ? suite_run(project, options->suite, deadline, observer, error) : NULL;
    if (!suite)
        return FALSE;
    if (suite->failing->len > 0)
        return fail(error, ERROR_PROJECT, "%s fails already. Mend it, or add '-- --exclude-test PATTERN'.",
                    ((const Test *)suite->failing->pdata[0])->name);
    return inject_into(&(Injection){options, project, row, observer, deadline}, suite, error);
}
