#include "tools/bench/slurm.h"

#include "base/error.h"
#include "base/files.h"
#include "base/process.h"
#include "base/text.h"

#include <glib/gstdio.h>
#include <math.h>
#include <string.h>

enum {
    MOST_TASKS = 1000, /* Slurm's default MaxArraySize */
    SUBMISSIONS = 3,
    COMMAND_SECONDS = 120,
    LONGEST_PAUSE_SECONDS = 30,
    QUEUE_FAILURES = 5, /* in a row: a busy controller drops a request now and then */
    JOB_FILE_BYTES = 256,
};

typedef struct {
    const BenchOptions *options;
    const GPtrArray *bugs;
    json_t *records;
    Observer *observer;
    guint tasks;
    char *folder;   /* for the script and the logs */
    char *job_file; /* holds NUMBER or NUMBER;CLUSTER while that job may be in the queue */
} Array;

static void array_clear(Array *array) {
    g_free(array->folder);
    g_free(array->job_file);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Array, array_clear)

static void append_word(GString *script, const char *word) {
    g_autofree char *quoted = g_shell_quote(word);
    g_string_append_printf(script, " %s", quoted);
}

/* A task starts in the folder from which it was submitted, so relative paths hold. */
static char *write_script(const Array *array, GError **error) {
    const BenchOptions *options = array->options;
    g_autoptr(GString) script = g_string_new("#!/bin/sh\nexec");
    const char *words[] = {options->runner.program, "bench",
                           options->manifest,       "--results",
                           options->results,        options->runner.flags[0],
                           options->runner.flags[1]};
    for (gsize i = 0; i < G_N_ELEMENTS(words); i++)
        append_word(script, words[i]);
    for (GStrv pattern = options->selection.patterns; pattern && *pattern; pattern++)
        append_word(g_string_append(script, " --only"), *pattern);
    g_string_append_printf(script, " --shard \"$SLURM_ARRAY_TASK_ID/%u\" --", array->tasks);
    for (char *const *flag = options->runner.flags + 2; *flag; flag++)
        append_word(script, *flag);
    g_string_append_c(script, '\n');
    g_autofree char *path = g_build_filename(array->folder, "task.sh", NULL);
    return file_write(path, script->str, script->len, error) ? g_steal_pointer(&path) : NULL;
}

/* Loads the new records, and gives the tasks that still lack one as sbatch lists them. */
static char *collect(Array *array, gboolean is_last, GError **error) {
    g_autofree gboolean *is_open = g_new0(gboolean, array->tasks);
    for (guint i = 0; i < array->bugs->len; i++) {
        const Bug *bug = array->bugs->pdata[i];
        json_t *record = NULL;
        if (json_object_get(array->records, bug->name))
            continue;
        if (!record_load(array->options->results, bug, &record, error))
            return NULL;
        /* When Slurm ends a task, its repair may die first and be recorded as a crash. */
        if (record && !is_last && g_str_equal(json_get_string(record, "outcome"), "crashed")) {
            record_remove(array->options->results, bug);
            g_clear_pointer(&record, json_decref);
        }
        if (record)
            json_object_set_new(array->records, bug->name, record);
        else
            is_open[i % array->tasks] = TRUE;
    }
    GString *list = g_string_new(NULL);
    for (guint task = 0; task < array->tasks; task++)
        if (is_open[task])
            g_string_append_printf(list, "%s%u", list->len ? "," : "", task + 1);
    return g_string_free(list, FALSE);
}

static gboolean submit(const Array *array, const char *tasks, GError **error) {
    g_autofree char *script = write_script(array, error);
    if (!script)
        return FALSE;
    g_autoptr(GString) logs = g_string_new(array->folder);
    g_string_replace(logs, "%", "%%", 0);
    g_string_append(logs, "/%A_%a.log");
    guint bugs_each = (array->bugs->len + array->tasks - 1) / array->tasks;
    guint runs_each = 1;
    for (guint i = 0; i < array->bugs->len; i++)
        runs_each = ((const Bug *)array->bugs->pdata[i])->held_out ? 2 : runs_each;
    g_autofree char *minutes =
        g_strdup_printf("%.0f", ceil(array->options->runner.patience * bugs_each * runs_each / 60) + 1);
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    g_strv_builder_add_many(words, "sbatch", "--job-name", "jelixir", "--time", minutes, "--output",
                            logs->str, NULL);
    if (array->options->slurm_arguments)
        g_strv_builder_addv(words, (const char **)array->options->slurm_arguments);
    g_strv_builder_add_many(words, "--parsable", "--array", tasks, script, NULL);
    g_auto(GStrv) argv = g_strv_builder_end(words);
    g_autoptr(ProcessOutput) output =
        process_run(&(ProcessSpec){.argv = argv}, deadline_in(COMMAND_SECONDS), error);
    if (!output)
        return FALSE;
    gsize digits = strspn(output->out->str, "0123456789");
    if (output->status != 0 || digits == 0)
        return fail(error, ERROR_SYSTEM,
                    "sbatch refused the job: %s\nCheck the cluster with sinfo, and each --slurm-arg.",
                    g_strchomp(output->err->str));
    observer_notice(array->observer,
                    "Submitted job %.*s with the tasks %s. It goes on if you interrupt; run the same command "
                    "to wait again.",
                    (int)digits, output->out->str, tasks);
    return file_write(array->job_file, output->out->str, strcspn(output->out->str, " \r\n"), error);
}

/* Each SQUEUE_ variable is a filter or a format that could hide the job. */
static GStrv squeue_settings(void) {
    g_autoptr(GStrvBuilder) settings = g_strv_builder_new();
    g_auto(GStrv) names = g_listenv();
    for (GStrv name = names; *name; name++)
        if (g_str_has_prefix(*name, "SQUEUE_"))
            g_strv_builder_add(settings, *name);
    return g_strv_builder_end(settings);
}

/* With --clusters a line may name the cluster, in spite of --noheader. */
static guint count_tasks(const char *queue) {
    g_auto(GStrv) lines = g_strsplit(queue, "\n", -1);
    guint count = 0;
    for (GStrv line = lines; *line; line++)
        count += g_ascii_isdigit(*g_strchug(*line));
    return count;
}

static gboolean await_job(const Array *array, GError **error) {
    g_autoptr(GBytes) bytes = file_read(array->job_file, "job number", JOB_FILE_BYTES, NULL);
    if (!bytes)
        return TRUE;
    g_autofree char *job = g_strstrip(g_strdup(bytes_text(bytes)));
    char *cluster = strchr(job, ';');
    if (cluster)
        *cluster++ = '\0';
    /* Without --all a hidden partition is left out. */
    char *argv[] = {"squeue",      "--noheader", "--all", "--array",
                    "--format=%i", "--jobs",     job,     cluster ? "--clusters" : NULL,
                    cluster,       NULL};
    g_auto(GStrv) unset = squeue_settings();
    observer_phase(array->observer, "Waiting for job %s", job);
    for (guint turn = 0, failures = 0;; turn++) {
        g_autoptr(ProcessOutput) output = process_run(&(ProcessSpec){.argv = argv, .environment = unset},
                                                      deadline_in(COMMAND_SECONDS), error);
        if (!output)
            return FALSE;
        guint tasks = count_tasks(output->out->str);
        if (output->status == 0 ? tasks == 0 : strstr(output->err->str, "Invalid job id") != NULL)
            break;
        failures = output->status == 0 ? 0 : failures + 1;
        if (failures == QUEUE_FAILURES)
            return fail(error, ERROR_SYSTEM,
                        "squeue cannot tell of job %s: %s\nRun the same command to wait again.", job,
                        g_strchomp(output->err->str));
        observer_status(array->observer, "%u tasks are queued or running", tasks);
        g_usleep((gulong)MIN(1 + turn / 10, LONGEST_PAUSE_SECONDS) * G_USEC_PER_SEC);
    }
    (void)g_unlink(array->job_file);
    return TRUE;
}

gboolean slurm_run(const BenchOptions *options, const GPtrArray *bugs, json_t *records, Observer *observer,
                   GError **error) {
    g_autofree char *results = g_canonicalize_filename(options->results, NULL);
    g_auto(Array) array = {options,
                           bugs,
                           records,
                           observer,
                           CLAMP(bugs->len, 1, MOST_TASKS),
                           g_build_filename(results, "slurm", NULL),
                           g_build_filename(results, "slurm", "job", NULL)};
    for (guint submitted = 0;; submitted++) {
        g_autofree char *open =
            await_job(&array, error) ? collect(&array, submitted == SUBMISSIONS, error) : NULL;
        if (!open || !*open)
            return open != NULL;
        if (submitted == SUBMISSIONS)
            return fail(error, ERROR_SYSTEM,
                        "the tasks %s left no result in %d submissions. Their logs are in %s. The other "
                        "results are kept: run the same command to resume.",
                        open, SUBMISSIONS, array.folder);
        if (!submit(&array, open, error))
            return FALSE;
    }
}
