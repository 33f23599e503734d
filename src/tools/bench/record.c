#include "tools/bench/record.h"
#include "report/render.h"

#include "base/error.h"
#include "base/files.h"
#include "base/limits.h"
#include "corpus/revision.h"
#include "tools/bench/held_out.h"

#include <glib/gstdio.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    RECORD_VERSION = 1,
    LOG_TAIL_BYTES = 4096,
    SIGNIFICANT_DIGITS = 9
};

static gboolean turns_history_off(char *const *flags) {
    return flags && g_strv_contains((const char *const *)flags, "--no-history");
}

static GStrv flags_of(const Bug *bug, const Runner *runner) {
    g_autoptr(GStrvBuilder) flags = g_strv_builder_new();
    g_strv_builder_addv(flags, (const char **)bug->flags);
    g_strv_builder_addv(flags, (const char **)runner->flags);
    if (bug->since && !turns_history_off(bug->flags) && !turns_history_off(runner->flags))
        g_strv_builder_add_many(flags, "--since", bug->since, NULL);
    return g_strv_builder_end(flags);
}

static json_t *flags_as_json(const Bug *bug, const Runner *runner) {
    g_auto(GStrv) flags = flags_of(bug, runner);
    return json_from_strv(flags);
}

gboolean record_has_flags(const json_t *record, const Bug *bug, const Runner *runner) {
    g_autoptr(json_t) flags = flags_as_json(bug, runner);
    return json_equal(flags, json_object_get(record, "flags"));
}

static void add_fingerprints(json_t *patches, const Bug *bug) {
    for (size_t i = 0; i < json_array_size(patches); i++) {
        json_t *patch = json_array_get(patches, i);
        g_autoptr(GBytes) bytes = render_json_read_diff(patch);
        g_autofree char *diff = g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
        g_autoptr(GPtrArray) revisions = diff ? revisions_from_diff(bug->folder, diff, NULL) : NULL;
        g_autofree char *fingerprint =
            revisions && revisions->len ? revisions_fingerprint(revisions)
                                        : g_compute_checksum_for_string(G_CHECKSUM_MD5, diff ? diff : "", -1);
        json_object_set_new(patch, "fingerprint", json_string(fingerprint));
    }
}

static void add_output(json_t *record, const Bug *bug, const ProcessOutput *output) {
    g_autoptr(json_t) repair = json_loadb(output->out->str, output->out->len, 0, NULL);
    const char *outcome = output->status < EXIT_SIGNAL_BASE ? json_get_string(repair, "outcome") : NULL;
    json_object_set_new(record, "outcome", json_string(outcome ? outcome : "crashed"));
    json_object_set_new(record, "exit", json_integer(output->status));
    if (outcome) {
        add_fingerprints(json_object_get(repair, "patches"), bug);
        add_fingerprints(json_object_get(json_object_get(repair, "recording"), "patches"), bug);
        json_object_set(record, "repair", repair);
    }
    gsize size = MIN(output->err->len, LOG_TAIL_BYTES);
    g_autofree char *log = g_utf8_make_valid(output->err->str + output->err->len - size, (gssize)size);
    json_object_set_new(record, "log", json_string(log));
}

/* A repair that is killed cannot remove its scratch folder, so that goes inside one of ours. */
ProcessOutput *record_launch(const Runner *runner, char *const *argv, GError **error) {
    g_autofree char *scratch = scratch_new(error);
    if (!scratch)
        return NULL;
    g_autofree char *setting = g_strconcat("TMPDIR=", scratch, NULL);
    ProcessOutput *output =
        process_run(&(ProcessSpec){.argv = argv, .environment = (char *[]){setting, NULL}},
                    deadline_in(runner->patience), error);
    scratch_remove(scratch);
    return output;
}

static gboolean add_held_out(json_t *record, const Bug *bug, const Runner *runner, GError **error) {
    const json_t *repair = json_object_get(record, "repair");
    g_autoptr(json_t) patches = json_array();
    json_array_extend(patches, json_object_get(repair, "patches"));
    json_array_extend(patches, json_object_get(json_object_get(repair, "recording"), "patches"));
    return !bug->held_out || json_array_size(patches) == 0 ||
           json_object_set_new(record, "held_out", held_out_judge(bug, runner, patches, error)) == 0;
}

json_t *record_run(const Bug *bug, const Runner *runner, GError **error) {
    g_auto(GStrv) flags = flags_of(bug, runner);
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    g_strv_builder_add_many(words, runner->program, "repair", bug->folder, "--format", "json",
                            bug->since ? NULL : "--no-history", NULL);
    g_strv_builder_addv(words, (const char **)flags);
    g_auto(GStrv) argv = g_strv_builder_end(words);

    gint64 start = g_get_monotonic_time();
    g_autoptr(GError) cause = NULL;
    g_autoptr(ProcessOutput) output = record_launch(runner, argv, &cause);
    if (!output && !g_error_matches(cause, JELIXIR_ERROR, ERROR_DEADLINE)) {
        g_propagate_error(error, g_steal_pointer(&cause));
        return NULL;
    }
    g_autoptr(json_t) record =
        json_pack("{si ss ss ss so ss sf}", "version", RECORD_VERSION, "jelixir", JELIXIR_VERSION, "name",
                  bug->name, "project", bug->project, "flags", json_from_strv(flags), "outcome", "hung",
                  "seconds", round(seconds_since(start) * 100) / 100);
    if (output)
        add_output(record, bug, output);
    return add_held_out(record, bug, runner, error) ? g_steal_pointer(&record) : NULL;
}

static char *path_of(const char *folder, const Bug *bug) {
    g_autofree char *name = g_uri_escape_string(bug->name, NULL, TRUE);
    return g_strconcat(folder, "/", name, ".json", NULL);
}

static gboolean is_whole(const json_t *record) {
    const json_t *patches = json_object_get(json_object_get(record, "repair"), "patches");
    for (size_t i = 0; i < json_array_size(patches); i++)
        if (!json_get_string(json_array_get(patches, i), "fingerprint") ||
            !json_get_string(json_array_get(patches, i), "schema"))
            return FALSE;
    return json_get_int(record, "version") > 0 && json_get_string(record, "outcome") &&
           json_is_number(json_object_get(record, "seconds"));
}

gboolean record_load(const char *folder, const Bug *bug, json_t **record, GError **error) {
    g_autofree char *path = path_of(folder, bug);
    *record = NULL;
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        return TRUE;
    g_autoptr(GBytes) bytes = file_read(path, "result", LIMIT_DIFF_BYTES, error);
    if (!bytes)
        return FALSE;
    g_autoptr(json_t) loaded = json_loadb(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), 0, NULL);
    if (json_get_int(loaded, "version") > RECORD_VERSION)
        return fail(error, ERROR_USAGE, "the result %s is from a newer jelixir. Upgrade jelixir.", path);
    if (!is_whole(loaded))
        return fail(error, ERROR_USAGE, "the result %s is damaged. Remove it to repair that bug again.",
                    path);
    *record = g_steal_pointer(&loaded);
    return TRUE;
}

gboolean record_save(const char *folder, const Bug *bug, const json_t *record, GError **error) {
    g_autofree char *path = path_of(folder, bug);
    g_autofree char *text = json_dumps(record, JSON_INDENT(2) | JSON_REAL_PRECISION(SIGNIFICANT_DIGITS));
    return file_write(path, text, strlen(text), error);
}

void record_remove(const char *folder, const Bug *bug) {
    g_autofree char *path = path_of(folder, bug);
    (void)g_unlink(path);
}
