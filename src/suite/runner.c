#include "suite/runner.h"

#include "base/error.h"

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
} ClassRun;

static void class_run_clear(ClassRun *run) {
    json_decref(run->skip);
    json_decref(run->running);
    g_hash_table_unref(run->seen);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ClassRun, class_run_clear)

void runner_clear(Runner *runner) {
    g_clear_pointer(&runner->jvm, test_jvm_free);
}

static void report(ClassRun *run, TestEnd *end, gboolean of_class) {
    g_autofree char *class_name = g_strconcat(run->entry, "#classMethod", NULL);
    g_autoptr(json_t) start = of_class ? NULL : g_steal_pointer(&run->running);
    end->entry = run->entry;
    end->name = start ? json_get_string(start, "start") : class_name;
    end->id = json_get_string(start, "id");
    run->explained = end->stopped || end->cut;
    run->runner->stopped = !run->runner->on_end(run->runner, end);
}

static void note_end(ClassRun *run, const json_t *event) {
    const char *outcome = json_get_string(event, "end");
    TestEnd end = {
        .outcome = g_str_equal(outcome, "passed")   ? TEST_PASSED
                   : g_str_equal(outcome, "failed") ? TEST_FAILED
                                                    : TEST_SKIPPED,
        .failure = json_get_string(event, "failure"),
        .stack = json_object_get(event, "stack"),
        .lines = json_object_get(event, "lines"),
        .seconds = (double)json_get_int(event, "microseconds") / G_USEC_PER_SEC,
        .stopped = json_is_true(json_object_get(event, "stopped")),
        .endless = json_is_true(json_object_get(event, "endless")),
    };
    if (json_is_true(json_object_get(event, "cut")))
        end = (TestEnd){.outcome = TEST_PASSED, .lines = end.lines, .seconds = end.seconds, .cut = TRUE};
    /* Tests that a custom runner overlaps end without a start of their own; only a failure matters then. */
    if (run->running || end.outcome == TEST_FAILED)
        report(run, &end, json_is_true(json_object_get(event, "class")));
}

static void note_start(ClassRun *run, json_t *event) {
    json_decref(run->running);
    run->running = json_incref(event);
    run->explained = FALSE;
    if (g_hash_table_add(run->seen, g_strdup(json_get_string(event, "id"))))
        json_array_append(run->skip, json_object_get(event, "id"));
}

static void note_death(ClassRun *run, const GError *cause) {
    runner_clear(run->runner);
    run->resume = run->running || run->explained;
    if (run->explained)
        return;
    gboolean endless = cause->code == ERROR_DEADLINE;
    g_autofree char *failure =
        g_strconcat("jelixir.runtime.Guard$Stop: ", endless ? "the test does not end" : cause->message, NULL);
    TestEnd end = {.outcome = TEST_FAILED,
                   .failure = failure,
                   .seconds = seconds_since(run->since),
                   .stopped = TRUE,
                   .endless = endless};
    report(run, &end, FALSE);
}

static Deadline next_deadline(const ClassRun *run) {
    Runner *runner = run->runner;
    if (!runner->allowance)
        return runner->deadline;
    Deadline allowed = deadline_in(runner->allowance(runner, json_get_string(run->running, "start")));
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
        if (json_get_string(event, "start") && json_get_string(event, "id")) {
            note_start(run, event);
        } else if (json_get_string(event, "end")) {
            note_end(run, event);
        } else {
            run->resume = !json_is_true(json_object_get(event, "done"));
            if (json_is_true(json_object_get(event, "spent")))
                runner_clear(runner);
            return NULL;
        }
    }
    runner_clear(runner);
    return NULL;
}

static gboolean run_once(ClassRun *run, const char *only, GError **error) {
    Runner *runner = run->runner;
    if (!runner->jvm)
        runner->jvm = test_jvm_start(&runner->spec, error);
    if (!runner->jvm || !test_jvm_await(runner->jvm, runner->deadline, error))
        return FALSE;
    g_autoptr(json_t) request =
        json_pack("{ss ss? sO sf sf sf sf}", "class", run->entry, "only", only, "skip", run->skip, "stuck",
                  runner->patience.stuck, "stuck_again", runner->patience.stuck_again, "quiet",
                  runner->patience.quiet, "haste", runner->patience.haste);
    run->resume = run->explained = FALSE;
    g_autoptr(GError) cause = NULL;
    if (jvm_send(runner->jvm->jvm, 0, request, &cause))
        cause = follow(run);
    if (cause && deadline_passed(runner->deadline))
        return fail(error, ERROR_DEADLINE, "the time ran out in the tests of %s. Give a longer --timeout.",
                    run->entry);
    if (cause)
        note_death(run, cause);
    return TRUE;
}

gboolean runner_run(Runner *runner, const char *entry, const char *only, char *const *skip, GError **error) {
    g_auto(ClassRun) run = {.runner = runner,
                            .entry = entry,
                            .skip = json_from_strv(skip),
                            .seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
    for (;;) {
        guint started = g_hash_table_size(run.seen);
        if (!run_once(&run, only, error))
            return FALSE;
        if (!run.resume || only || runner->stopped || g_hash_table_size(run.seen) == started)
            return TRUE;
    }
}
