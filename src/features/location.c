#include "features/location.h"

#include "base/compare.h"
#include "evidence/quotes.h"
#include "suite/test.h"

#include <math.h>
#include <string.h>

/* What each clue adds to the logarithm of a location's weight. */
#define ON_STACK_LINE 1.0
#define ON_STACK_METHOD 0.5
#define CLASS_UNDER_TEST 1.0
#define METHOD_UNDER_TEST 0.75
#define CLASS_IN_REPORT 0.75
#define METHOD_IN_REPORT 0.75
#define CODE_IN_REPORT 0.75
/* A statement that only failing tests run may be innocent, and the condition that let them in at fault. */
#define CONTROLS_SUSPECT (-0.7)
/* Few tests start a class, so Ochiai overrates what its initialiser runs. */
#define INITIALISES_CLASS (-2.0)
/* At a place that some failing test does not run, only an edit that is copied to others can help. */
#define MISSED_BY_A_FAILING_TEST (-1.0)

#define MOST_WITNESSES 8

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
static double stack_weight(Location *location, const Test *test) {
    double weight = 0;
    for (char **frame = test->stopped ? NULL : test->stack; frame && *frame; frame++) {
        if (!is_in_frame(location, *frame))
            continue;
        g_autoptr(GPtrArray) there = unit_locations_at(location->statement->unit, frame_line(*frame));
        gboolean is_there = g_ptr_array_find(there, location->statement, NULL);
        location->is_on_stack |= is_there;
        weight = MAX(weight, ON_STACK_METHOD + (is_there ? ON_STACK_LINE : 0));
    }
    return weight;
}

static gboolean mentions(const char *text, const char *name) {
    g_autofree char *lower_text = g_ascii_strdown(text, -1);
    g_autofree char *lower_name = g_ascii_strdown(name, -1);
    return strlen(name) > 2 && strstr(lower_text, lower_name);
}

static double name_weight(const Location *location, const Test *test, const char *class_name) {
    const char *hash = test->name + strcspn(test->name, "#");
    g_autofree char *test_class = g_strndup(test->name, hash - test->name);
    const char *method = method_of(location);
    gboolean is_constructor = g_str_equal(method, "<init>");
    return (strstr(test_class, class_name) ? CLASS_UNDER_TEST : 0) +
           (mentions(hash, is_constructor ? "constructor" : method) ? METHOD_UNDER_TEST : 0);
}

static gboolean initialises_class(const Node *statement) {
    const Node *member = node_member(statement);
    return member->kind != NODE_METHOD && node_is_static_member(member);
}

/* With one failing test, the square of Ochiai is one over the number of tests that run the statement. */
static double by_coverage(const Location *location) {
    return 2 * log(MAX(location->score, 1e-6));
}

static double log_weight(Location *location, const Suite *suite, const BugReport *report) {
    g_autofree char *class_name = class_of(location);
    double by_tests = 0;
    guint running = 0;
    location->is_on_stack = FALSE;
    for (guint i = 0; i < suite->failing->len; i++) {
        const Test *test = g_ptr_array_index(suite->failing, i);
        if (!location_is_run_by(location, test->index))
            continue;
        by_tests += stack_weight(location, test) + name_weight(location, test, class_name);
        running++;
    }
    location->is_missed = running < suite->failing->len;
    double by_report = !report ? 0
                               : (bug_report_names(report, class_name) ? CLASS_IN_REPORT : 0) +
                                     (bug_report_names(report, method_of(location)) ? METHOD_IN_REPORT : 0);
    return by_coverage(location) + by_tests / MAX(running, 1) + by_report +
           (initialises_class(location->statement) ? INITIALISES_CLASS : 0) +
           (location->is_missed ? MISSED_BY_A_FAILING_TEST : 0);
}

static int likeliest_first(gconstpointer one, gconstpointer other) {
    double a = (*(const Location *const *)one)->prior;
    double b = (*(const Location *const *)other)->prior;
    return COMPARE(b, a);
}

static void raise_conditions(GPtrArray *locations) {
    g_autoptr(GHashTable) by_statement = g_hash_table_new(NULL, NULL);
    g_autofree double *own = g_new(double, locations->len);
    for (guint i = 0; i < locations->len; i++) {
        Location *location = g_ptr_array_index(locations, i);
        g_hash_table_insert(by_statement, (gpointer)location->statement, location);
        own[i] = location->prior;
    }
    for (guint i = 0; i < locations->len; i++) {
        const Node *outer = ((const Location *)g_ptr_array_index(locations, i))->statement->parent;
        Location *header =
            g_hash_table_lookup(by_statement, outer->kind == NODE_BLOCK ? outer->parent : outer);
        if (header)
            header->prior = MAX(header->prior, own[i] + CONTROLS_SUSPECT);
    }
}

/* Several failing tests may be one test in several forms, or so many independent witnesses, whose coverage
 * says far more. Each reading gets half of the whole weight. */
static void count_witnesses(GPtrArray *locations, guint failing) {
    double total = 0;
    double sharp_total = 0;
    g_autofree double *sharp = g_new(double, locations->len);
    for (guint i = 0; i < locations->len; i++) {
        const Location *location = g_ptr_array_index(locations, i);
        sharp[i] = exp(location->prior + (MIN(failing, MOST_WITNESSES) - 1.0) * by_coverage(location));
        sharp_total += sharp[i];
        total += exp(location->prior);
    }
    for (guint i = 0; i < locations->len; i++) {
        Location *location = g_ptr_array_index(locations, i);
        location->prior = log(exp(location->prior) / total + sharp[i] / sharp_total);
    }
}

void clues_weigh_locations(GPtrArray *locations, const Suite *suite, const BugReport *report) {
    g_autoptr(Quotes) quotes = report ? quotes_new(report) : NULL;
    for (guint i = 0; i < locations->len; i++) {
        Location *location = g_ptr_array_index(locations, i);
        location->prior = log_weight(location, suite, report) +
                          (quotes && quotes_show_statement(quotes, location->statement) ? CODE_IN_REPORT : 0);
    }
    count_witnesses(locations, suite->failing->len);
    raise_conditions(locations);
    double total = 0;
    for (guint i = 0; i < locations->len; i++)
        total += exp(((const Location *)g_ptr_array_index(locations, i))->prior);
    for (guint i = 0; i < locations->len; i++)
        ((Location *)g_ptr_array_index(locations, i))->prior -= log(total);
    g_ptr_array_sort(locations, likeliest_first);
}
