#include "suite/test_end.h"

#include "base/error.h"
#include "project/build_run.h"

#include <stdio.h>
#include <stdlib.h>

TestEnd test_end_of(const json_t *event) {
    const char *outcome = json_get_string(event, "end");
    gboolean cut = json_get_bool(event, "cut");
    return (TestEnd){
        .entry = json_get_string(event, "entry"),
        .name = json_get_string(event, "name"),
        .id = json_get_string(event, "id"),
        .suite_file = json_get_string(event, "suite_file"),
        .outcome = cut || g_strcmp0(outcome, "passed") == 0 ? TEST_PASSED
                   : g_strcmp0(outcome, "skipped") == 0     ? TEST_SKIPPED
                                                            : TEST_FAILED,
        .failure = cut ? NULL : json_get_string(event, "failure"),
        .stack = cut ? NULL : json_object_get(event, "stack"),
        .lines = json_object_get(event, "lines"),
        .seconds = (double)json_get_int(event, "microseconds") / G_USEC_PER_SEC,
        .ordered = json_get_bool(event, "ordered"),
        .stopped = !cut && (!outcome || json_get_bool(event, "stopped")),
        .writes = json_get_bool(event, "writes"),
        .outside = json_get_string(event, "outside"),
        .refused = json_get_bool(event, "refused"),
        .endless = !cut && json_get_bool(event, "endless"),
        .cut = cut,
    };
}

gboolean test_event_is_sound(const json_t *event, GError **error) {
    if (json_get_string(event, "unreadable"))
        return fail(
            error, ERROR_PROJECT,
            "jelixir cannot read the class file of %s, so it cannot tell which lines the tests run. Compile "
            "for an older Java with --release, or use a newer jelixir.",
            json_get_string(event, "unreadable"));
    return TRUE;
}

void test_take_failure(Test *test, const TestEnd *end) {
    g_free(test->failure);
    g_strfreev(test->stack);
    test->failure = g_strdup(end->failure);
    test->stack = end->stack ? json_to_strv(end->stack) : NULL;
    test->stopped = end->stopped;
}

static void forget_start(json_t *running, const json_t *end) {
    for (size_t i = 0; i < json_array_size(running); i++) {
        if (json_equal(json_object_get(json_array_get(running, i), "id"), json_object_get(end, "id"))) {
            json_array_remove(running, i);
            return;
        }
    }
}

gboolean test_log_read(const char *log, TestEndHandler on_end, void *data, GError **error) {
    g_autofree char *path = g_build_filename(log, "events", NULL);
    g_autoptr(json_t) running = json_array();
    g_autofree char *line = NULL;
    size_t room = 0;
    gboolean is_sound = TRUE;
    FILE *file = fopen(path, "re");
    while (file && is_sound && getline(&line, &room, file) > 0) {
        g_autoptr(json_t) event = json_loads(line, 0, NULL);
        is_sound = test_event_is_sound(event, error);
        if (json_get_bool(event, "start")) {
            json_array_append(running, event);
        } else if (is_sound && json_get_string(event, "end") && json_get_string(event, "entry")) {
            forget_start(running, event);
            TestEnd end = test_end_of(event);
            on_end(data, &end);
        }
    }
    if (file)
        (void)fclose(file);
    for (size_t i = 0; is_sound && i < json_array_size(running); i++) {
        TestEnd end = test_end_of(json_array_get(running, i));
        end.failure = "jelixir.runtime.Guard$Stop: the test's JVM ended before it did";
        on_end(data, &end);
    }
    return is_sound;
}

gboolean test_stays_red(const Project *project, char *const *red, const char *name) {
    g_autofree char *method = g_strndup(name, strcspn(name, "["));
    for (; *red; red++)
        if (g_str_has_prefix(*red, method) && !g_ascii_isalnum((*red)[strlen(method)]))
            return TRUE;
    /* A command has no reports that we know of. */
    return project->tool->stops_at_failure;
}
