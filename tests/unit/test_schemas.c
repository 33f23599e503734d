/* Runs the schemas on the Java files under tests/schemas, whose README gives the format. */
#include "check.h"
#include "scene.h"

#include "base/files.h"
#include "evidence/missing_text.h"
#include "generate/generate.h"
#include "generate/schemas/schema.h"
#include "search/preset.h"
#include "validate/assembly.h"
#include "validate/batch.h"

#include <stdlib.h>

#define FOLDER TESTS_DIR "/schemas"
#define DEFAULT_RELEASE 17

enum {
    EVERY_EXPRESSION = 2000, /* so that no expectation depends on the ranking */
    USUAL_WIDTH = 10,
    SAMPLE_STRIDE = 400, /* one in this many of a batch's survivors is also compiled alone */
};

static char *read_text(const char *name) {
    g_autofree char *path = g_build_filename(FOLDER, name, NULL);
    char *text = NULL;
    g_file_get_contents(path, &text, NULL, NULL);
    return text;
}

/* NULL if the JDK does not know the file's level of Java. */
static Snippet *open_sample(const Lab *lab, const char *name) {
    const char *marked = strstr(name, "/Java");
    int release = marked ? (int)strtol(marked + strlen("/Java"), NULL, 10) : DEFAULT_RELEASE;
    int oldest = lab->jdk->version < 20 ? 7 : 8;
    g_autofree char *text = read_text(name);
    return release <= lab->jdk->version ? snippet_new(lab, name, text, MAX(release, oldest)) : NULL;
}

static Selection selection_of(const char *preset_name) {
    static Model model;
    g_assert_true(model_read(TESTS_DIR "/../data/paper.model", &model, NULL));
    const Preset *preset = PRESETS;
    while (!g_str_equal(preset->name, preset_name))
        preset++;
    Selection selection = preset->selection;
    selection.ranking.model = &model;
    g_autoptr(Weights) weights = weights_read(NULL, NULL);
    if (!selection.only_paper_schemas)
        selection.ranking.per_argument = weights->parameters[PARAMETER_CALL_ARGUMENT];
    static char *exceptions[] = {"IllegalArgumentException", NULL};
    static char *values[] = {"42", "Hello\t\"dear\" Ann!", "x; y; z", NULL};
    static char *instead[] = {"7", "Helo, Ann!", "xyz", NULL};
    static char *constants[] = {"Integer.MIN_VALUE", "Double.NaN", "Nowhere.NONE", NULL};
    static char *literals[] = {"\"yes\"", "'_'", NULL};
    static char *thrown[] = {"java.lang.ArithmeticException", NULL};
    static GStrv missing;
    missing = missing ? missing : missing_text_of(values, instead);
    selection.expected = (Expectations){exceptions, values, instead, constants, literals, thrown, missing};
    static ReportCode report_code;
    if (!report_code.statements) {
        g_autofree char *text = read_text("report.txt");
        g_autoptr(BugReport) report = bug_report_of_text(text);
        report_code = report_code_of(report);
    }
    selection.report_code = &report_code;
    return selection;
}

typedef GPtrArray *(*Stage)(Generator *generator, const Location *location, GError **error);

static GPtrArray *generate(Stage stage, const Selection *selection, const Scorer *scorer,
                           const Location *location) {
    g_autoptr(GError) error = NULL;
    g_autoptr(Generator) generator = generator_new(selection, NULL, scorer);
    GPtrArray *candidates = stage(generator, location, &error);
    g_assert_no_error(error);
    return candidates;
}

/* The code of what `schema`, or with NULL every schema of the preset, proposes. */
static GPtrArray *codes_at(const Location *location, const Schema *schema, gboolean is_wide) {
    Selection selection = selection_of(!is_wide && (!schema || schema->is_in_paper) ? "paper" : "default");
    selection.width = selection.only_paper_schemas ? EVERY_EXPRESSION : selection.width;
    g_autoptr(GPtrArray) candidates = generate(generator_propose, &selection, NULL, location);
    GPtrArray *codes = g_ptr_array_new_with_free_func(g_free);
    FOR_EACH_IN(const Candidate, candidate, candidates) {
        if (schema && !g_str_equal(candidate->schema, schema->name))
            continue;
        g_autofree char *code = candidate_code(candidate);
        g_autofree char *other =
            is_wide && candidate->rewrite_count > 1 ? node_text(candidate->rewrites[1].node) : NULL;
        g_ptr_array_add(codes, g_strconcat(code, other ? " and at " : NULL, other, NULL));
    }
    return codes;
}

static gboolean is_met(const char *name, const char *expectation, const GPtrArray *codes) {
    const char *match = NULL;
    g_autoptr(GPatternSpec) pattern = g_pattern_spec_new(expectation + 1 + strspn(expectation + 1, " "));
    FOR_EACH_IN(const char, code, codes)
        if (!match && g_pattern_spec_match_string(pattern, code))
            match = code;
    if ((match != NULL) == (expectation[0] == '+'))
        return TRUE;
    print_error("%s: `%s` is not met: %s\n", name, expectation, match ? match : "there is no such candidate");
    return FALSE;
}

static guint count_unmet(const Lab *lab, const char *name, const Schema *schema) {
    g_autofree char *java = g_strdup_printf("%.*s.java", (int)(strrchr(name, '.') - name), name);
    g_autoptr(Snippet) snippet = open_sample(lab, java);
    g_autofree char *text = read_text(name);
    g_auto(GStrv) lines = g_strsplit(text, "\n", 0);
    g_autoptr(GPtrArray) codes = g_ptr_array_new();
    guint unmet = 0;
    for (char **line = lines; snippet && *line; line++) {
        if (g_str_has_prefix(*line, "@ ")) {
            g_ptr_array_unref(codes);
            codes = codes_at(snippet_location(snippet, *line + 2), schema, strstr(name, "/Wide") != NULL);
        } else if (**line && **line != '#') {
            g_assert_true(**line == '+' || **line == '-');
            unmet += !is_met(name, *line, codes);
        }
    }
    return unmet;
}

static const Schema *schema_of(const char *name) {
    g_autofree char *folder = g_path_get_dirname(name);
    for (const Schema *schema = SCHEMAS; schema->name; schema++)
        if (g_str_equal(schema->name, folder))
            return schema;
    return NULL;
}

/* SAMPLES=GLOB chooses among the files. */
static gboolean is_chosen(const char *name) {
    return !g_getenv("SAMPLES") || g_pattern_match_simple(g_getenv("SAMPLES"), name);
}

static void schemas_propose_what_is_expected(void **state) {
    g_auto(GStrv) names = folder_list(FOLDER, ".expected");
    g_autoptr(GHashTable) tested = g_hash_table_new(NULL, NULL);
    guint unmet = 0;
    for (char **name = names; *name; name++) {
        g_hash_table_add(tested, (gpointer)schema_of(*name));
        unmet += is_chosen(*name) ? count_unmet(*state, *name, schema_of(*name)) : 0;
    }
    for (const Schema *schema = SCHEMAS; schema->name; schema++) {
        if (!g_hash_table_contains(tested, schema)) {
            print_error("tests/schemas has no folder %s\n", schema->name);
            unmet++;
        }
    }
    assert_int_equal(unmet, 0);
}

typedef struct {
    guint candidates;
    guint refused;
    guint disagreements; /* between a batch and a candidate alone */
    guint batches;
    guint compilations;
} Tally;

static gboolean accept(gpointer data, const GPtrArray *batch, const Schemata *schemata, const char *overlay,
                       GError **error) {
    (void)data, (void)schemata, (void)error;
    folder_remove(overlay);
    for (guint i = 0; i < batch->len; i++) {
        g_assert_cmpint(judgement_at(batch, i)->verdict, ==, VERDICT_NONE);
        judgement_at(batch, i)->verdict = VERDICT_PLAUSIBLE;
    }
    return TRUE;
}

/* Gives the number of compilations. */
static guint compile_batch(const Lab *lab, const GPtrArray *batch) {
    g_autoptr(GError) error = NULL;
    g_autofree char *runtime = installed_file("runtime.jar", NULL);
    Assembly assembly = {lab->compiler,  0,      lab->scratch,        runtime, lab->scratch,
                         DEADLINE_NEVER, accept, .with_watches = TRUE};
    assemble(&assembly, batch, &error);
    g_assert_no_error(error);
    return assembly.compilations;
}

static void compare_with_alone(const Snippet *snippet, const Judgement *batched, Tally *tally) {
    Judgement alone = {.candidate = batched->candidate};
    g_autoptr(GPtrArray) batch = g_ptr_array_new();
    g_ptr_array_add(batch, &alone);
    compile_batch(snippet->lab, batch);
    tally->disagreements += alone.verdict != batched->verdict;
    g_autofree char *code = candidate_code(alone.candidate);
    if (alone.verdict != VERDICT_PLAUSIBLE || batched->verdict != VERDICT_PLAUSIBLE)
        print_message("%s:%u: %s %s refused%s: %s\n", snippet->unit->source->path,
                      alone.candidate->location->line, alone.candidate->schema, alone.candidate->form,
                      alone.verdict == batched->verdict    ? ""
                      : alone.verdict == VERDICT_PLAUSIBLE ? " ONLY IN A BATCH"
                                                           : " ONLY ALONE",
                      code);
}

/* Code that lacks an edit compiles just as well. */
static gboolean switch_loses_edit(const Candidate *candidate) {
    Region region;
    for (guint i = 0; i < candidate->rewrite_count; i++)
        if (!region_of(&candidate->rewrites[i], &region))
            return FALSE;
    g_autoptr(Schemata) schemata = schemata_new(&candidate, 1, "/", FALSE);
    guint count = 0;
    const char *text = schemata_files(schemata, &count)->text;
    for (guint i = 0; i < candidate->rewrite_count; i++) {
        g_autofree char *code = tokens_on_one_line(candidate->rewrites[i].edit.text);
        if (!strstr(text, code)) {
            print_error("%s %s loses `%s` in a batch\n", candidate->schema, candidate->form, code);
            return TRUE;
        }
    }
    return FALSE;
}

static void compile_all(const Snippet *snippet, const Selection *selection, const Scorer *scorer,
                        Tally *tally) {
    g_autoptr(GPtrArray) candidates = candidates_new();
    FOR_EACH_IN(const Location, location, snippet->locations)
        g_ptr_array_extend_and_steal(candidates, generate(generator_run, selection, scorer, location));
    g_autofree Judgement *judgements = g_new0(Judgement, candidates->len);
    for (guint i = 0; i < candidates->len; i++) {
        judgements[i].candidate = g_ptr_array_index(candidates, i);
        if (i == 0 || judgements[i].candidate->form != judgements[i - 1].candidate->form)
            tally->disagreements += switch_loses_edit(judgements[i].candidate);
    }
    g_autoptr(GPtrArray) batches = batches_plan(judgements, candidates->len);
    FOR_EACH_IN(const GPtrArray, batch, batches)
        tally->compilations += compile_batch(snippet->lab, batch);
    tally->batches += batches->len;
    for (guint i = 0; i < candidates->len; i++) {
        gboolean is_refused = judgements[i].verdict != VERDICT_PLAUSIBLE;
        tally->refused += is_refused;
        if (++tally->candidates % SAMPLE_STRIDE == 0 || is_refused)
            compare_with_alone(snippet, &judgements[i], tally);
    }
}

static void candidates_compile_in_batches_as_they_do_alone(void **state) {
    const char *width = g_getenv("WIDTH");
    Selection selection = selection_of("default");
    selection.per_schema = width ? strtol(width, NULL, 10) : USUAL_WIDTH;
    g_autoptr(Scene) scene = scene_new(*state, "class A { }", &(Setting){0});
    g_auto(GStrv) names = folder_list(FOLDER, ".java");
    Tally tally = {0};
    for (char **name = names; *name; name++) {
        g_autoptr(Snippet) snippet = is_chosen(*name) ? open_sample(*state, *name) : NULL;
        if (snippet)
            compile_all(snippet, &selection, &scene->space->scorer, &tally);
    }
    print_message("%u of %u candidates refused; %u batches took %u compilations\n", tally.refused,
                  tally.candidates, tally.batches, tally.compilations);
    assert_int_equal(tally.disagreements, 0);
    assert_true(tally.candidates > 0 && tally.refused * 50 <= tally.candidates);
    assert_true(tally.compilations <= 2 * tally.batches + 10);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(schemas_propose_what_is_expected),
        cmocka_unit_test(candidates_compile_in_batches_as_they_do_alone),
    };
    return cmocka_run_group_tests(tests, lab_open, lab_close);
}
