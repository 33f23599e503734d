#include "tools/train/run_collect.h"

#include "tools/bench/labels.h"
#include "tools/bench/record.h"

static Features features_of(const json_t *holder) {
    Features features = {0};
    const char *name = NULL;
    const json_t *value = NULL;
    json_object_foreach(json_object_get(holder, "features"), name, value) {
        run_features_add(&features, name, json_number_value(value));
    }
    return features;
}

static gboolean are_same(const Features *one, const Features *other) {
    gboolean is_same = one->count == other->count;
    for (guint i = 0; is_same && i < one->count; i++)
        is_same = features_get(other, one->values[i].feature) == one->values[i].value;
    return is_same;
}

/* How many lines the statement has, if the fix changes one of them; else G_MAXINT64. */
static gint64 extent_at_fault(const Bug *bug, const json_t *location) {
    gint64 first = json_get_int(location, "line");
    gint64 last = json_get_int(location, "last_line");
    return bug->fault.path && g_strcmp0(bug->fault.path, json_get_string(location, "file")) == 0 &&
                   first <= bug->fault.last_line && last >= bug->fault.first_line
               ? last - first
               : G_MAXINT64;
}

/* Takes the row, and gives the index of the one that stands for it. */
static guint add_location(Run *run, LocationRow row) {
    for (guint i = 0; i < run->locations->len; i++) {
        LocationRow *known = &g_array_index(run->locations, LocationRow, i);
        if (known->is_at_fault == row.is_at_fault && are_same(&known->features, &row.features)) {
            features_clear(&row.features);
            known->count++;
            return i;
        }
    }
    g_array_append_val(run->locations, row);
    return run->locations->len - 1;
}

/* A statement is at fault if the fix changes its first line, or else if it is the smallest around the fix.
 * Gives the row of each location, for g_free. */
static guint *add_locations(Run *run, const Bug *bug, const json_t *locations) {
    gint64 smallest = G_MAXINT64;
    for (size_t i = 0; i < json_array_size(locations); i++)
        smallest = MIN(smallest, extent_at_fault(bug, json_array_get(locations, i)));
    guint *rows = g_new(guint, json_array_size(locations));
    for (size_t i = 0; i < json_array_size(locations); i++) {
        const json_t *location = json_array_get(locations, i);
        gint64 extent = extent_at_fault(bug, location);
        gboolean is_at_fault = extent < G_MAXINT64 && (extent == smallest || json_get_int(location, "line") >=
                                                                                 bug->fault.first_line);
        rows[i] = add_location(run, (LocationRow){1, is_at_fault, features_of(location)});
    }
    return rows;
}

/* The first patch that has the same value of that member. */
static guint first_alike(const json_t *patches, const json_t *patch, const char *member) {
    guint index = 0;
    while (
        json_array_get(patches, index) != patch &&
        !json_equal(json_object_get(json_array_get(patches, index), member), json_object_get(patch, member)))
        index++;
    return index;
}

/* Spellings of one patch share what is known of any. */
static void share_labels(GArray *patches) {
    PatchRow *rows = (PatchRow *)patches->data;
    g_autofree PatchLabel *known = g_new0(PatchLabel, patches->len);
    for (guint i = 0; i < patches->len; i++)
        known[rows[i].spelling_of] = MAX(known[rows[i].spelling_of], rows[i].label);
    for (guint i = 0; i < patches->len; i++)
        if (rows[i].label == LABEL_UNKNOWN)
            rows[i].label = known[rows[i].spelling_of];
}

static void add_run(GPtrArray *table, const Bug *bug, const json_t *record, const json_t *recording,
                    const Labels *labels) {
    Run *run = run_table_add(table, bug->project, bug->name);
    g_autofree guint *rows = add_locations(run, bug, json_object_get(recording, "locations"));
    const json_t *patches = json_object_get(recording, "patches");
    for (size_t i = 0; i < json_array_size(patches); i++) {
        const json_t *patch = json_array_get(patches, i);
        const char *verdict =
            labels_judge(labels, bug, record, json_get_string(patch, "fingerprint")).verdict;
        PatchRow row = {verdict_is_correct(verdict)     ? LABEL_CORRECT
                        : g_str_equal(verdict, "wrong") ? LABEL_WRONG
                                                        : LABEL_UNKNOWN,
                        rows[json_get_int(patch, "location")], first_alike(patches, patch, "key"),
                        first_alike(patches, patch, "location"), features_of(patch)};
        g_array_append_val(run->patches, row);
    }
    share_labels(run->patches);
}

static gboolean is_whole(const json_t *recording) {
    const json_t *patches = json_object_get(recording, "patches");
    const json_t *locations = json_object_get(recording, "locations");
    for (size_t i = 0; i < json_array_size(patches); i++) {
        const json_t *patch = json_array_get(patches, i);
        if (!json_get_string(patch, "key") || !json_get_string(patch, "fingerprint") ||
            (guint64)json_get_int(patch, "location") >= json_array_size(locations))
            return FALSE;
    }
    return json_is_array(patches) && json_is_array(locations);
}

/* Gives the reason why the bug has no run, or NULL. */
static const char *collect_run(const Bug *bug, const char *results, const Labels *labels, GPtrArray *table,
                               Observer *observer) {
    g_autoptr(json_t) record = NULL;
    g_autoptr(GError) cause = NULL;
    if (!record_load(results, bug, &record, &cause)) {
        observer_notice(observer, "%s", cause->message);
        return "its result is damaged";
    }
    const json_t *recording = json_object_get(json_object_get(record, "repair"), "recording");
    if (!recording)
        return record ? "its result has no recording" : "it has no result";
    if (!is_whole(recording)) {
        observer_notice(observer,
                        "the recording of %s in %s is damaged. Remove its result to repair that bug again.",
                        bug->name, results);
        return "its result is damaged";
    }
    add_run(table, bug, record, recording, labels);
    return NULL;
}

gboolean collect_runs(const char *manifest, const char *results, const char *labels, GPtrArray *table,
                      json_t *skipped, Observer *observer, GError **error) {
    g_autoptr(GPtrArray) bugs = manifest_read(manifest, &(RowSelection){0}, error);
    g_autoptr(Labels) known = bugs ? labels_read(labels, error) : NULL;
    for (guint i = 0; known && i < bugs->len; i++) {
        const char *reason = collect_run(bugs->pdata[i], results, known, table, observer);
        if (reason)
            json_count(skipped, reason);
    }
    return known != NULL;
}
