#include "validate/validator.h"

#include "base/error.h"
#include "base/files.h"
#include "validate/plain.h"
#include "validate/tracing.h"

typedef struct {
    Round *round;
    GPtrArray *batch;
} Task;

typedef struct {
    Validator *validator;
    Workbench workbench;
    GThread *thread;
    guint known_killing_tests;
} Worker;

struct Validator {
    ValidatorKind kind;
    gboolean is_tracing;
    char *runtime;
    Worker *workers;
    guint jobs;

    GMutex lock; /* guards what follows, and the rounds' own fields */
    GCond changed;
    GQueue tasks;
    GPtrArray *killing_tests;
    GError *failure;
    gboolean is_held;
    gboolean is_closing;
};

static void task_free(gpointer data) {
    g_ptr_array_unref(((Task *)data)->batch);
    g_free(data);
}

static guint index_in_round(const Task *task, guint index) {
    return (const Judgement *)g_ptr_array_index(task->batch, index) - task->round->judgements;
}

static gboolean is_needed(const Worker *worker, const Task *task) {
    return !worker->validator->failure && !deadline_passed(worker->workbench.deadline) &&
           !(task->round->first_only && index_in_round(task, 0) > task->round->first_plausible);
}

/* The lock is held before and after. */
static void run_task(Worker *worker, const Task *task) {
    Validator *validator = worker->validator;
    const Workbench *workbench = &worker->workbench;
    for (; workbench->tester && worker->known_killing_tests < validator->killing_tests->len;
         worker->known_killing_tests++)
        tester_add_killing_test(workbench->tester,
                                g_ptr_array_index(validator->killing_tests, worker->known_killing_tests));
    g_mutex_unlock(&validator->lock);
    g_autoptr(GError) error = NULL;
    gint64 start = g_get_monotonic_time();
    if (validator->kind == VALIDATOR_PLAIN)
        plain_judge(workbench->suite, g_ptr_array_index(task->batch, 0), workbench->deadline, &error);
    else if (batch_judge(workbench, task->batch, task->round->first_only, &error) && validator->is_tracing)
        batch_trace(workbench, task->batch, &error);
    g_mutex_lock(&validator->lock);
    task->round->seconds += seconds_since(start);
    if (error && !validator->failure && !g_error_matches(error, JELIXIR_ERROR, ERROR_DEADLINE))
        validator->failure = g_steal_pointer(&error);
    for (guint i = 0; i < task->batch->len; i++)
        if (((const Judgement *)g_ptr_array_index(task->batch, i))->verdict == VERDICT_PLAUSIBLE)
            task->round->first_plausible = MIN(task->round->first_plausible, index_in_round(task, i));
}

static gpointer work(gpointer data) {
    Worker *worker = data;
    Validator *validator = worker->validator;
    g_mutex_lock(&validator->lock);
    while (!validator->is_closing) {
        Task *task = validator->is_held ? NULL : g_queue_pop_head(&validator->tasks);
        if (!task) {
            g_cond_wait(&validator->changed, &validator->lock);
            continue;
        }
        if (is_needed(worker, task))
            run_task(worker, task);
        task->round->pending--;
        task_free(task);
        g_cond_broadcast(&validator->changed);
    }
    g_mutex_unlock(&validator->lock);
    return NULL;
}

Validator *validator_new(ValidatorKind kind, const Suite *suite, Compiler *compiler, guint jobs,
                         Deadline deadline, GError **error) {
    g_autoptr(Validator) validator = g_new0(Validator, 1);
    validator->kind = kind;
    validator->workers = g_new0(Worker, jobs);
    validator->killing_tests = g_ptr_array_new();
    g_mutex_init(&validator->lock);
    g_cond_init(&validator->changed);
    validator->runtime = installed_file("runtime.jar", error);
    if (!validator->runtime)
        return NULL;
    for (; validator->jobs < jobs; validator->jobs++) {
        Tester *tester = kind == VALIDATOR_FAST ? tester_new(suite, error) : NULL;
        if (kind == VALIDATOR_FAST && !tester)
            return NULL;
        Worker *worker = &validator->workers[validator->jobs];
        *worker = (Worker){
            validator,
            {suite, compiler, validator->jobs + 1, tester, validator->runtime, deadline, screening_new()},
            NULL,
            0};
        worker->thread = g_thread_new("validator", work, worker);
    }
    return g_steal_pointer(&validator);
}

void validator_trace(Validator *validator) {
    validator->is_tracing = TRUE;
}

void validator_free(Validator *validator) {
    g_mutex_lock(&validator->lock);
    validator->is_closing = TRUE;
    g_cond_broadcast(&validator->changed);
    g_mutex_unlock(&validator->lock);
    for (guint i = 0; i < validator->jobs; i++)
        if (validator->workers[i].workbench.tester)
            tester_cancel(validator->workers[i].workbench.tester);
    for (guint i = 0; i < validator->jobs; i++) {
        g_thread_join(validator->workers[i].thread);
        g_clear_pointer(&validator->workers[i].workbench.tester, tester_free);
        screening_free(validator->workers[i].workbench.screening);
    }
    g_queue_clear_full(&validator->tasks, task_free);
    g_ptr_array_unref(validator->killing_tests);
    g_clear_error(&validator->failure);
    g_cond_clear(&validator->changed);
    g_mutex_clear(&validator->lock);
    g_free(validator->runtime);
    g_free(validator->workers);
    g_free(validator);
}

static GPtrArray *one_by_one(Round *round) {
    GPtrArray *batches = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    for (guint i = 0; i < round->count; i++) {
        if (round->judgements[i].verdict != VERDICT_NONE)
            continue;
        g_ptr_array_add(batches, g_ptr_array_new());
        g_ptr_array_add(g_ptr_array_index(batches, batches->len - 1), &round->judgements[i]);
    }
    return batches;
}

void validator_start(Validator *validator, Round *round) {
    g_autoptr(GPtrArray) batches = validator->kind == VALIDATOR_PLAIN
                                       ? one_by_one(round)
                                       : batches_plan(round->judgements, round->count);
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&validator->lock);
    round->is_paused = FALSE;
    round->pending = batches->len;
    round->first_plausible = G_MAXUINT;
    for (guint i = 0; i < batches->len; i++)
        g_queue_push_nth(
            &validator->tasks,
            g_memdup2(&(Task){round, g_ptr_array_ref(g_ptr_array_index(batches, i))}, sizeof(Task)),
            round->is_urgent ? (gint)i : -1);
    g_cond_broadcast(&validator->changed);
}

gboolean validator_wait(Validator *validator, Round *round, GError **error) {
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&validator->lock);
    while (round->pending > 0)
        g_cond_wait(&validator->changed, &validator->lock);
    if (validator->failure)
        g_propagate_error(error, g_error_copy(validator->failure));
    return !validator->failure;
}

void validator_add_killing_test(Validator *validator, const Test *test) {
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&validator->lock);
    g_ptr_array_add(validator->killing_tests, (gpointer)test);
}

void validator_hold(Validator *validator, gboolean is_held) {
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&validator->lock);
    validator->is_held = is_held;
    g_cond_broadcast(&validator->changed);
}
