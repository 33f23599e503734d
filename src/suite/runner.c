#include "suite/runner.h"

#include "base/error.h"
#include "suite/parts.h"

#define GRACE_SECONDS 1

/* The state of one runner_run, across the JVMs that it may take. */
typedef struct {
    Runner *runner;
    const char *entry;
    json_t *skip;       /* grows by each test that starts */
    GHashTable *seen;   /* the same ids */
    json_t *running;    /* the start of the test that has not ended yet */
    gint64 since;       /* when the last event came */
    gboolean explained; /* the last event was the end of a stopped test, which accounts for a death */
    gboolean resume;
    GError *fault;
} ClassRun;

static void class_run_clear(ClassRun *run) {
    g_clear_error(&run->fault);
    json_decref(run->skip);
    json_decref(run->running);
    g_hash_table_unref(run->seen);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ClassRun, class_run_clear)

static void end_jvm(Runner *runner) {
    g_clear_pointer(&runner->jvm, test_jvm_free);
}

void runner_clear(Runner *runner) {
    end_jvm(runner);
    if (runner->holds_lock)
        g_rec_mutex_unlock(runner->spec.suite->file_lock);
    runner->holds_lock = FALSE;
}

static void report(ClassRun *run, const TestEnd *end) {
    run->explained = end->stopped || end->cut;
    run->runner->stopped = !run->runner->on_end(run->runner, end);
}

static void note_end(ClassRun *run, const json_t *event) {
    TestEnd end = test_end_of(event);
    if (end.id)
        g_clear_pointer(&run->running, json_decref);
    if (end.entry)
        report(run, &end);
}

static void note_start(ClassRun *run, json_t *event) {
    json_decref(run->running);
    run->running = json_incref(event);
    run->explained = FALSE;
    if (g_hash_table_add(run->seen, g_strdup(json_get_string(event, "id"))))
        json_array_append(run->skip, json_object_get(event, "id"));
}

static void note_death(ClassRun *run, const GError *cause) {
    end_jvm(run->runner);
    run->resume = run->running || run->explained;
    if (run->explained)
        return;
    gboolean endless = cause->code == ERROR_DEADLINE;
    g_autofree char *failure =
        g_strconcat("jelixir.runtime.Guard$Stop: ", endless ? "the test does not end" : cause->message, NULL);
    g_autofree char *class_name = g_strconcat(run->entry, "#classMethod", NULL);
    g_autoptr(json_t) start = g_steal_pointer(&run->running);
    TestEnd end =
        start ? test_end_of(start)
              : (TestEnd){.entry = run->entry, .name = class_name, .outcome = TEST_FAILED, .stopped = TRUE};
    end.failure = failure;
    end.seconds = seconds_since(run->since);
    end.endless = endless;
    report(run, &end);
}

static Deadline next_deadline(const ClassRun *run) {
    Runner *runner = run->runner;
    if (!runner->allowance)
        return runner->deadline;
    Deadline allowed = deadline_in(runner->allowance(runner, json_get_string(run->running, "name")));
    return MIN(runner->deadline, allowed);
}

/* Follows the events of one request. Gives the error that ended the JVM, if one did. */
static GError *follow(ClassRun *run) {
    Runner *runner = run->runner;
    while (!runner->stopped) {
        GError *cause = NULL;
        run->since = g_get_monotonic_time();
        g_autoptr(json_t) event = jvm_receive(runner->jvm->jvm, 0, next_deadline(run), &cause);
        if (!event)
            return cause;
        if (!run->running)
            runner->set_up_seconds = MAX(runner->set_up_seconds, seconds_since(run->since));
        if (!test_event_is_sound(event, &run->fault))
            break;
        if (json_object_get(event, "start") && json_get_string(event, "id")) {
            note_start(run, event);
        } else if (json_get_string(event, "end")) {
            note_end(run, event);
        } else if (json_object_get(event, "done")) {
            run->resume = !json_get_bool(event, "done");
            runner->has_missed_overlay |= json_get_bool(event, "overlay_missed");
            runner->has_reached_site |= json_get_bool(event, "reached_site");
            if (json_get_bool(event, "spent"))
                end_jvm(runner);
            return NULL;
        }
    }
    end_jvm(runner);
    return NULL;
}

static gboolean run_once(ClassRun *run, const json_t *part, GError **error) {
    Runner *runner = run->runner;
    if (!runner->jvm)
        runner->jvm = test_jvm_start(&runner->spec, error);
    if (!runner->jvm || !test_jvm_await(runner->jvm, runner->deadline, error))
        return FALSE;
    g_autoptr(json_t) request = json_copy((json_t *)part);
    json_object_update_new(request, json_pack("{sO sf sf sf sf si}", "skip", run->skip, "stuck",
                                              runner->patience.stuck, "stuck_again",
                                              runner->patience.stuck_again, "quiet", runner->patience.quiet,
                                              "haste", runner->patience.haste, "grace", GRACE_SECONDS));
    run->resume = run->explained = FALSE;
    g_autoptr(GError) cause = NULL;
    if (jvm_send(runner->jvm->jvm, 0, request, &cause))
        cause = follow(run);
    if (run->fault) {
        g_propagate_error(error, g_steal_pointer(&run->fault));
        return FALSE;
    }
    if (cause && deadline_passed(runner->deadline))
        return fail(error, ERROR_DEADLINE, "the time ran out in the tests of %s. Give a longer --timeout.",
                    run->entry);
    if (cause)
        note_death(run, cause);
    return TRUE;
}

static gboolean may_write(const Runner *runner, const json_t *part) {
    const Suite *suite = runner->spec.suite;
    for (guint i = 0; suite->has_writers && i < suite->tests->len; i++) {
        const Test *test = suite->tests->pdata[i];
        if (test->writes && test->module == runner->spec.module &&
            (json_object_get(part, "suite_file") || g_str_equal(test->entry, json_get_string(part, "class"))))
            return TRUE;
    }
    return FALSE;
}

gboolean runner_run(Runner *runner, const json_t *part, GError **error) {
    guint fork = (guint)json_get_int(part, "fork");
    if (runner->jvm && (runner->jvm->module != runner->spec.module || runner->fork != fork))
        runner_clear(runner);
    runner->fork = fork;
    if (!runner->holds_lock && may_write(runner, part)) {
        g_rec_mutex_lock(runner->spec.suite->file_lock);
        runner->holds_lock = TRUE;
    }
    g_auto(ClassRun) run = {.runner = runner,
                            .entry = json_get_string(part, "class"),
                            .skip = json_array(),
                            .seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
    json_array_extend(run.skip, json_object_get(part, "skip"));
    gboolean is_lone = json_array_size(json_object_get(part, "only")) == 1;
    for (;;) {
        guint started = g_hash_table_size(run.seen);
        if (!run_once(&run, part, error))
            return FALSE;
        if (!run.resume || is_lone || runner->stopped || g_hash_table_size(run.seen) == started)
            return TRUE;
    }
}

gboolean runner_run_test(Runner *runner, const Test *test, TestContext context, GError **error) {
    g_autoptr(json_t) parts = parts_of_test(runner->spec.suite, test, context);
    json_object_set_new(json_array_get(parts, 0), "undo", json_true());
    runner->spec.module = test->module;
    for (size_t i = 0; i < json_array_size(parts); i++)
        if (!runner_run(runner, json_array_get(parts, i), error))
            return FALSE;
    return TRUE;
}
