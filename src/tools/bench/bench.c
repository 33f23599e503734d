#include "tools/bench/bench.h"

#include "base/error.h"
#include "base/files.h"
#include "tools/bench/slurm.h"
#include "tools/bench/summary.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

/* An object of the records so far, by name. Results of different flags never share a table. */
static json_t *load_records(const BenchOptions *options, const GPtrArray *bugs, GError **error) {
    g_autoptr(json_t) records = json_object();
    for (guint i = 0; i < bugs->len && options->mode != BENCH_AGAIN; i++) {
        const Bug *bug = bugs->pdata[i];
        g_autoptr(json_t) record = NULL;
        if (!record_load(options->results, bug, &record, error))
            return NULL;
        if (record && options->mode == BENCH_RESUME && !record_has_flags(record, bug, &options->runner)) {
            fail(error, ERROR_USAGE,
                 "%s holds a result of %s with other flags. Choose another --results, replace it with "
                 "--again, or print it with --summary.",
                 options->results, bug->name);
            return NULL;
        }
        if (record)
            json_object_set(records, bug->name, record);
    }
    return g_steal_pointer(&records);
}

static gboolean join_record(const BenchOptions *options, const char *folder, const Bug *bug, json_t *records,
                            GError **error) {
    g_autoptr(json_t) record = NULL;
    if (!record_load(folder, bug, &record, error))
        return FALSE;
    const json_t *known = json_object_get(records, bug->name);
    if (record && known && !json_equal(json_object_get(record, "flags"), json_object_get(known, "flags")))
        return fail(error, ERROR_USAGE,
                    "%s holds a result of %s with other flags than one already read. Merge the shards of one "
                    "run only.",
                    folder, bug->name);
    if (!record || known)
        return TRUE;
    json_object_set(records, bug->name, record);
    return record_save(options->results, bug, record, error);
}

static gboolean join_records(const BenchOptions *options, const GPtrArray *bugs, json_t *records,
                             GError **error) {
    for (char *const *folder = options->joined; folder && *folder; folder++)
        for (guint i = 0; i < bugs->len; i++)
            if (!join_record(options, *folder, bugs->pdata[i], records, error))
                return FALSE;
    return TRUE;
}

static gboolean run_here(const BenchOptions *options, const GPtrArray *bugs, json_t *records,
                         Observer *observer, GError **error) {
    for (guint i = 0; i < bugs->len; i++) {
        const Bug *bug = bugs->pdata[i];
        if (json_object_get(records, bug->name))
            continue;
        observer_phase(observer, "Repairing %s (%u of %u)", bug->name, i + 1, bugs->len);
        g_autoptr(json_t) record = record_run(bug, &options->runner, error);
        if (!record || !record_save(options->results, bug, record, error))
            return FALSE;
        json_object_set(records, bug->name, record);
        const char *cause = json_get_string(json_object_get(record, "repair"), "error");
        observer_notice(observer, "%s: %s%s%s", bug->name, json_get_string(record, "outcome"),
                        cause ? ": " : "", cause ? cause : "");
        const char *unjudged = json_get_string(json_object_get(record, "held_out"), "error");
        if (unjudged)
            observer_notice(observer, "%s: the held-out tests judge nothing: %s", bug->name, unjudged);
    }
    return TRUE;
}

static gboolean run_missing(const BenchOptions *options, const GPtrArray *bugs, json_t *records,
                            Observer *observer, GError **error) {
    if (g_mkdir_with_parents(options->results, ACCESSPERMS) != 0 || access(options->results, W_OK) != 0)
        return file_fail_to_write(options->results, errno, error);
    return (options->on_slurm ? slurm_run : run_here)(options, bugs, records, observer, error);
}

json_t *bench_run(const BenchOptions *options, Observer *observer, GError **error) {
    g_autoptr(GPtrArray) bugs = manifest_read(options->manifest, &options->selection, error);
    g_autoptr(Labels) labels = bugs ? labels_read(options->labels, error) : NULL;
    g_autoptr(json_t) records = labels ? load_records(options, bugs, error) : NULL;
    if (!records || !join_records(options, bugs, records, error) ||
        (options->mode != BENCH_SUMMARY && !run_missing(options, bugs, records, observer, error)))
        return NULL;
    json_t *summary = summary_new();
    for (guint i = 0; i < bugs->len; i++) {
        const Bug *bug = bugs->pdata[i];
        summary_add(summary, bug, json_object_get(records, bug->name), labels);
    }
    return summary;
}
