#include "features/location.h"

#include "features/families.h"
#include "suite/test.h"

#include <math.h>
#include <string.h>

/* Those of a test are the share of the failing tests that have them, among those that run the statement. */
enum {
    OCHIAI,
    METHOD_ON_STACK,
    LINE_ON_STACK,
    CLASS_UNDER_TEST,
    METHOD_UNDER_TEST,
    INITIALISES_CLASS, /* few tests start a class, so Ochiai overrates what its initialiser runs */
    IS_CONSTANT,
    MISSED,
    CLASS_IN_REPORT,
    METHOD_IN_REPORT,
    CODE_IN_REPORT,
};

static const Feature FEATURES[] = {
    [OCHIAI] = {"ochiai", -INFINITY, 0, NULL},
    [METHOD_ON_STACK] = {"method-on-stack", 0, 1, NULL},
    [LINE_ON_STACK] = {"line-on-stack", 0, 1, NULL},
    [CLASS_UNDER_TEST] = {"class-under-test", 0, 1, NULL},
    [METHOD_UNDER_TEST] = {"method-under-test", 0, 1, NULL},
    [INITIALISES_CLASS] = {"initialises-class", 0, 1, NULL},
    [IS_CONSTANT] = {"is-constant", 0, 1, NULL},
    [MISSED] = {"missed-by-failing-test", 0, 1, NULL},
    [CLASS_IN_REPORT] = {"class-in-report", 0, 1, NULL},
    [METHOD_IN_REPORT] = {"method-in-report", 0, 1, NULL},
    [CODE_IN_REPORT] = {"code-in-report", 0, 1, NULL},
    {0},
};

const Feature *const FEATURE_OCHIAI = &FEATURES[OCHIAI];

const Feature STANDING_FEATURES[] = {
    [STANDING_INDEPENDENT_TESTS] = {"independent-tests", -INFINITY, INFINITY, NULL},
    [STANDING_CONTROLS_SUSPECT] = {"controls-suspect", 0, INFINITY, NULL},
    [STANDING_OTHER_LOCATIONS] = {"other-locations", -INFINITY, INFINITY, NULL},
    {0},
};

const Family STANDING_FAMILY = {STAGE_LOCATION, .features = STANDING_FEATURES};

/* Keeps the logarithm finite. */
#define LEAST_SUSPICION 1e-6

static char *class_of(const Location *location) {
    g_autofree char *name = g_path_get_basename(location->statement->unit->source->path);
    return g_strndup(name, strcspn(name, "."));
}

static const char *method_of(const Location *location) {
    const Symbol *member = node_member(location->statement)->symbol;
    return member ? member->name : "<clinit>";
}

static gboolean is_in_frame(const Location *location, const char *frame) {
    g_autofree char *class_name = class_of(location);
    const char *method = method_of(location);
    const char *hash = strchr(frame, '#');
    const char *simple = hash ? g_strrstr_len(frame, hash - frame, ".") : NULL;
    simple = simple ? simple + 1 : frame;
    return hash && g_str_has_prefix(simple, class_name) && strchr("#$", simple[strlen(class_name)]) &&
           g_str_has_prefix(hash + 1, method) && hash[1 + strlen(method)] == ':';
}

/* Where a test that never ends was stopped is chance, so its stack says nothing. */
static void count_stack(const Location *location, const Test *test, guint *counts) {
    gboolean has_method = FALSE;
    gboolean has_line = FALSE;
    for (char **frame = test->stopped ? NULL : test->stack; frame && *frame; frame++) {
        if (!is_in_frame(location, *frame))
            continue;
        g_autoptr(GPtrArray) there = unit_locations_at(location->statement->unit, frame_line(*frame));
        has_method = TRUE;
        has_line |= g_ptr_array_find(there, location->statement, NULL);
    }
    counts[METHOD_ON_STACK] += has_method;
    counts[LINE_ON_STACK] += has_line;
}

static gboolean mentions(const char *text, const char *name) {
    g_autofree char *lower_text = g_ascii_strdown(text, -1);
    g_autofree char *lower_name = g_ascii_strdown(name, -1);
    return strlen(name) > 2 && strstr(lower_text, lower_name);
}

static void count_names(const Location *location, const Test *test, const char *class_name, guint *counts) {
    const char *hash = test->name + strcspn(test->name, "#");
    g_autofree char *test_class = g_strndup(test->name, hash - test->name);
    const char *method = method_of(location);
    gboolean is_constructor = g_str_equal(method, "<init>");
    counts[CLASS_UNDER_TEST] += strstr(test_class, class_name) != NULL;
    counts[METHOD_UNDER_TEST] += mentions(hash, is_constructor ? "constructor" : method);
}

static void add_features(const Evidence *evidence, Location *location) {
    const GPtrArray *failing = evidence->suite->failing;
    Features *features = &location->features;
    g_autofree char *class_name = class_of(location);
    guint counts[METHOD_UNDER_TEST + 1] = {0};
    guint running = 0;
    for (guint i = 0; i < failing->len; i++) {
        const Test *test = failing->pdata[i];
        if (!location_is_run_by(location, test->index))
            continue;
        count_stack(location, test, counts);
        count_names(location, test, class_name, counts);
        running++;
    }
    location->is_on_stack = counts[LINE_ON_STACK] > 0;
    /* What runs once may leave a value that any test reads. */
    location->is_missed =
        running < failing->len && !suite_runs_once(evidence->suite, location->statement->unit->source->path,
                                                   location->line, location->line);
    features_add(features, &FEATURES[OCHIAI], log(MAX(location->score, LEAST_SUSPICION)));
    for (guint i = METHOD_ON_STACK; i <= METHOD_UNDER_TEST; i++)
        features_add(features, &FEATURES[i], counts[i] / (double)MAX(running, 1));
    features_add(features, &FEATURES[INITIALISES_CLASS], node_initialises_class(location->statement));
    features_add(features, &FEATURES[IS_CONSTANT], location_is_constant(location));
    features_add(features, &FEATURES[MISSED], location->is_missed);
    if (!evidence->report)
        return;
    features_add(features, &FEATURES[CLASS_IN_REPORT], bug_report_names(evidence->report, class_name));
    features_add(features, &FEATURES[METHOD_IN_REPORT],
                 bug_report_names(evidence->report, method_of(location)));
    features_add(features, &FEATURES[CODE_IN_REPORT],
                 quotes_show_statement(evidence->quotes, location->statement));
}

const Family LOCATION_FAMILY = {STAGE_LOCATION, FEATURES, .of_location = add_features};
