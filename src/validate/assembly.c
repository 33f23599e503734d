#include "validate/assembly.h"

/* Takes a batch's module from `sample`. Gives an array of CompileError. */
static GArray *compile(Assembly *assembly, const Candidate *sample, const SourceText *files, guint count,
                       char **overlay, GError **error) {
    const Module *module = sample->location->module;
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_addv(builder, (const char **)module->compile_classpath);
    g_strv_builder_add(builder, assembly->runtime);
    g_auto(GStrv) classpath = g_strv_builder_end(builder);
    *overlay = g_strdup_printf("%s/%u", assembly->folder, assembly->compilations++);
    return compiler_compile(assembly->compiler, assembly->channel,
                            &(JavacSetup){module->javac_options, classpath, NULL, NULL}, files, count,
                            *overlay, assembly->deadline, error);
}

/* Gives the folder of the classes, which is empty if the judgement now has a verdict. */
static char *compile_alone(Assembly *assembly, Judgement *judgement, GError **error) {
    g_autoptr(GArray) edits = candidate_edits(judgement->candidate);
    g_autoptr(GPtrArray) sources = edits_sources(edits);
    g_autoptr(GPtrArray) strings = g_ptr_array_new_with_free_func(g_free);
    g_autofree SourceText *files = g_new(SourceText, sources->len);
    for (guint i = 0; i < sources->len; i++) {
        const Source *source = g_ptr_array_index(sources, i);
        files[i] = (SourceText){g_build_filename(assembly->root, source->path, NULL),
                                edits_apply_to_text(edits, source)};
        g_ptr_array_add(strings, (gpointer)files[i].path);
        g_ptr_array_add(strings, (gpointer)files[i].text);
    }
    g_autofree char *overlay = NULL;
    g_autoptr(GArray) errors = compile(assembly, judgement->candidate, files, sources->len, &overlay, error);
    if (errors && errors->len > 0)
        judgement->verdict = VERDICT_DOES_NOT_COMPILE;
    g_debug("compiled a candidate alone at line %u: %s", judgement->candidate->location->line,
            errors && errors->len ? g_array_index(errors, CompileError, 0).code : "no error");
    return errors ? g_steal_pointer(&overlay) : NULL;
}

static gboolean assemble_alone(Assembly *assembly, const GPtrArray *batch, GError **error) {
    g_autofree char *overlay = compile_alone(assembly, judgement_at(batch, 0), error);
    return overlay && (judgement_at(batch, 0)->verdict != VERDICT_NONE ||
                       assembly->use(assembly->data, batch, NULL, overlay, error));
}

/* These errors are a case's own. Others may be caused by an earlier case, such as an unassigned variable, or
 * by the switch around it, such as a type that Java 7 does not infer inside ?:. */
static gboolean is_own_fault(Schemata *schemata, const CompileError *error) {
    static const char *const CODES[] = {
        "compiler.err.cant.apply.",
        "compiler.err.cant.resolve.location.args",
        "compiler.err.ref.ambiguous",
        "compiler.err.incomparable.types",
        "compiler.err.operator.cant.be.",
        "compiler.err.unreported.exception",
        "compiler.err.report.access",
        "compiler.err.not.def.",
        "compiler.err.non-static.cant.be",
        "compiler.err.cant.deref",
        "compiler.err.cant.assign.val.to.final.var",
        "compiler.err.final.parameter.may.not.be.assigned",
    };
    for (size_t i = 0; error->code && i < G_N_ELEMENTS(CODES); i++)
        if (g_str_has_prefix(error->code, CODES[i]))
            return TRUE;
    return g_strcmp0(error->code, "compiler.err.prob.found.req") == 0 &&
           schemata_blame_site(schemata, error) < 0;
}

/* Of the cases that have the same doubtful error at one site, the first is compiled alone and speaks for all.
 */
static gboolean drop_blamed(Assembly *assembly, const GPtrArray *batch, Schemata *schemata,
                            const GArray *errors, gboolean *is_blamed, GError **error) {
    g_autoptr(GHashTable) witnesses = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < errors->len; i++) {
        const CompileError *found = &g_array_index(errors, CompileError, i);
        int blamed = schemata_blame(schemata, found);
        Judgement *judgement = blamed < 0 ? NULL : judgement_at(batch, blamed);
        int site = blamed < 0 ? schemata_blame_site(schemata, found) : -1;
        for (guint k = 0; site >= 0 && k < batch->len; k++)
            is_blamed[k] |= schemata_site(schemata, k) == site;
        if (!judgement || judgement->verdict != VERDICT_NONE)
            continue;
        is_blamed[blamed] = TRUE;
        g_autofree char *kind = g_strdup_printf("%d %s", schemata_site(schemata, blamed), found->code);
        const Judgement *witness = g_hash_table_lookup(witnesses, kind);
        if (is_own_fault(schemata, found) || witness) {
            judgement->verdict = witness ? witness->verdict : VERDICT_DOES_NOT_COMPILE;
            continue;
        }
        g_hash_table_insert(witnesses, g_steal_pointer(&kind), judgement);
        g_autofree char *overlay = compile_alone(assembly, judgement, error);
        if (!overlay)
            return FALSE;
    }
    return TRUE;
}

static gboolean assemble_rest(Assembly *assembly, const GPtrArray *batch, GError **error);

/* The cases that were blamed but not dropped, apart from the others; or else by halves. */
static gboolean assemble_apart(Assembly *assembly, const GPtrArray *batch, const gboolean *is_blamed,
                               GError **error) {
    guint blamed = 0;
    for (guint i = 0; i < batch->len; i++)
        blamed += is_blamed[i];
    gboolean by_halves = blamed == 0 || blamed == batch->len;
    g_autoptr(GPtrArray) first = g_ptr_array_new();
    g_autoptr(GPtrArray) second = g_ptr_array_new();
    for (guint i = 0; i < batch->len; i++)
        g_ptr_array_add((by_halves ? i < batch->len / 2 : !is_blamed[i]) ? first : second,
                        judgement_at(batch, i));
    return assemble_rest(assembly, first, error) && assemble_rest(assembly, second, error);
}

static Schemata *switch_between(const Assembly *assembly, const GPtrArray *batch, gboolean with_watches,
                                const Candidate **candidates) {
    for (guint i = 0; i < batch->len; i++)
        candidates[i] = judgement_at(batch, i)->candidate;
    return schemata_new(candidates, batch->len, assembly->root, with_watches);
}

static GArray *compile_switched(Assembly *assembly, const GPtrArray *batch, const Schemata *schemata,
                                char **overlay, GError **error) {
    guint count = 0;
    const SourceText *files = schemata_files(schemata, &count);
    gint64 start = g_get_monotonic_time();
    GArray *errors = compile(assembly, judgement_at(batch, 0)->candidate, files, count, overlay, error);
    if (errors)
        g_debug("compiled %u candidates in %.3f s with %u errors %s", batch->len, seconds_since(start),
                errors->len, errors->len ? g_array_index(errors, CompileError, 0).code : "");
    return errors;
}

static GPtrArray *without_verdict(const GPtrArray *batch) {
    GPtrArray *rest = g_ptr_array_new();
    for (guint i = 0; i < batch->len; i++)
        if (judgement_at(batch, i)->verdict == VERDICT_NONE)
            g_ptr_array_add(rest, judgement_at(batch, i));
    return rest;
}

/* An error inside a case drops that case. One elsewhere, such as a missing return, is found by splitting. */
static gboolean assemble_switched(Assembly *assembly, const GPtrArray *batch, GError **error) {
    g_autofree const Candidate **candidates = g_new(const Candidate *, batch->len);
    g_autoptr(Schemata) schemata = switch_between(assembly, batch, assembly->with_watches, candidates);
    g_autofree char *overlay = NULL;
    g_autoptr(GArray) errors = compile_switched(assembly, batch, schemata, &overlay, error);
    if (!errors)
        return FALSE;
    if (errors->len == 0)
        return assembly->use(assembly->data, batch, schemata, overlay, error);
    g_autofree gboolean *is_blamed = g_new0(gboolean, batch->len);
    if (!drop_blamed(assembly, batch, schemata, errors, is_blamed, error))
        return FALSE;
    g_autoptr(GPtrArray) rest = without_verdict(batch);
    if (rest->len < batch->len)
        return assemble_rest(assembly, rest, error);
    if (!assembly->with_watches)
        return assemble_apart(assembly, batch, is_blamed, error);
    /* A watch may be what does not compile, or what makes a method too large. */
    assembly->with_watches = FALSE;
    return assemble_rest(assembly, batch, error);
}

static gboolean assemble_rest(Assembly *assembly, const GPtrArray *batch, GError **error) {
    if (batch->len > 1)
        return assemble_switched(assembly, batch, error);
    return batch->len == 0 || assemble_alone(assembly, batch, error);
}

gboolean assemble(Assembly *assembly, const GPtrArray *batch, GError **error) {
    const GPtrArray *doubtful = assembly->doubtful;
    if (!doubtful || doubtful->len == 0)
        return assemble_rest(assembly, batch, error);
    g_autofree const Candidate **candidates = g_new(const Candidate *, doubtful->len);
    g_autoptr(Schemata) schemata = switch_between(assembly, doubtful, FALSE, candidates);
    g_autofree char *overlay = NULL;
    g_autoptr(GArray) errors = compile_switched(assembly, doubtful, schemata, &overlay, error);
    g_autofree gboolean *is_blamed = g_new0(gboolean, doubtful->len);
    if (!errors || !drop_blamed(assembly, doubtful, schemata, errors, is_blamed, error))
        return FALSE;
    g_autoptr(GPtrArray) rest = without_verdict(batch);
    return assemble_rest(assembly, rest, error);
}
