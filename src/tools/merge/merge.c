#include "tools/merge/merge.h"

#include "base/compare.h"
#include "base/error.h"
#include "base/files.h"
#include "base/limits.h"
#include "report/render.h"
#include "score/confidence.h"
#include "search/undo_patches.h"

#define FIRST_UNSEEN_FIX (-8.5)

static gboolean all_have(const json_t *array, const char *text, const char *number) {
    for (size_t i = 0; i < json_array_size(array); i++)
        if (!json_get_string(json_array_get(array, i), text) ||
            !json_is_number(json_object_get(json_array_get(array, i), number)))
            return FALSE;
    return json_is_array(array);
}

/* The first member that is not as a shard writes it, or NULL. */
static const char *find_damage(const json_t *result) {
    const json_t *shard = json_object_get(result, "shard");
    gint64 index = json_get_int(shard, "index");
    if (!json_get_string(shard, "run") || index < 1 || index > json_get_int(shard, "count") ||
        json_get_int(shard, "patches") < 1)
        return "shard";
    if (!json_get_string(result, "outcome") ||
        outcome_from_name(json_get_string(result, "outcome")) == OUTCOME_ERROR)
        return "outcome";
    if (!all_have(json_object_get(result, "patches"), "diff", "weight") ||
        !all_have(json_object_get(result, "patches"), "schema", "score"))
        return "patches";
    if (!all_have(json_object_get(result, "rivals"), "code", "weight"))
        return "rivals";
    const json_t *partial = json_object_get(result, "partial_patch");
    if (partial &&
        (!json_get_string(partial, "diff") || !json_is_array(json_object_get(partial, "still_failing"))))
        return "partial_patch";
    return json_is_object(json_object_get(json_object_get(result, "stats"), "seconds")) ? NULL : "stats";
}

static json_t *read_shard(const char *path, GError **error) {
    g_autoptr(GBytes) bytes = file_read(path, "shard", LIMIT_DIFF_BYTES, error);
    if (!bytes)
        return NULL;
    json_error_t place;
    g_autoptr(json_t) result = json_loadb(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), 0, &place);
    if (!result)
        fail(error, ERROR_USAGE,
             "%s:%d:%d: the shard is damaged: %s. Run that shard again, with --format json.", path,
             place.line, place.column, place.text);
    else if (json_get_int(result, "version") > 1)
        fail(error, ERROR_USAGE, "the shard %s is from a newer jelixir. Upgrade jelixir.", path);
    else if (json_get_string(result, "error"))
        fail(error, ERROR_USAGE, "the shard %s did not run: %s\nRun it again.", path,
             json_get_string(result, "error"));
    else if (find_damage(result))
        fail(error, ERROR_USAGE,
             "%s: \"%s\" is missing or damaged. Give what repair --shard I/N --format json prints.", path,
             find_damage(result));
    else
        return g_steal_pointer(&result);
    return NULL;
}

static gint64 index_of(const json_t *result) {
    return json_get_int(json_object_get(result, "shard"), "index");
}

static gboolean is_of_same_run(const json_t *one, const json_t *other) {
    static const char *const KEYS[] = {"run", "count", "patches"};
    for (gsize i = 0; i < G_N_ELEMENTS(KEYS); i++)
        if (!json_equal(json_object_get(json_object_get(one, "shard"), KEYS[i]),
                        json_object_get(json_object_get(other, "shard"), KEYS[i])))
            return FALSE;
    return TRUE;
}

/* An array of the results, in the order of their shards. */
static json_t *read_all(char *const *paths, GError **error) {
    g_autoptr(json_t) results = json_array();
    for (char *const *path = paths; *path; path++) {
        g_autoptr(json_t) result = read_shard(*path, error);
        if (!result)
            return NULL;
        size_t place = 0;
        while (place < json_array_size(results) &&
               index_of(json_array_get(results, place)) < index_of(result))
            place++;
        if (path != paths && !is_of_same_run(json_array_get(results, 0), result)) {
            fail(error, ERROR_USAGE,
                 "%s is not of the same repair as %s. Give every shard the same project, flags and N.", *path,
                 paths[0]);
            return NULL;
        }
        if (index_of(json_array_get(results, place)) == index_of(result)) {
            fail(error, ERROR_USAGE, "%s repeats shard %d. Give each shard once.", *path,
                 (int)index_of(result));
            return NULL;
        }
        json_array_insert(results, place, result);
    }
    gint64 count = json_get_int(json_object_get(json_array_get(results, 0), "shard"), "count");
    for (gint64 index = 1; index <= count; index++) {
        if (index_of(json_array_get(results, index - 1)) != index) {
            fail(error, ERROR_USAGE, "shard %d of %d is missing. Run it, and give its result too.",
                 (int)index, (int)count);
            return NULL;
        }
    }
    return g_steal_pointer(&results);
}

static int heaviest_first(gconstpointer one, gconstpointer other) {
    return COMPARE(json_get_number(*(json_t *const *)other, "weight"),
                   json_get_number(*(json_t *const *)one, "weight"));
}

static void gather(GPtrArray *into, const json_t *results, const char *key) {
    for (size_t i = 0; i < json_array_size(results); i++) {
        const json_t *array = json_object_get(json_array_get(results, i), key);
        for (size_t k = 0; k < json_array_size(array); k++)
            g_ptr_array_add(into, json_array_get(array, k));
    }
    g_ptr_array_sort(into, heaviest_first);
}

static double number_or(const json_t *object, const char *key, double absent) {
    return json_object_get(object, key) ? json_get_number(object, key) : absent;
}

static Calibration calibration_in(const json_t *object) {
    return (Calibration){number_or(object, "unseen_fix", FIRST_UNSEEN_FIX),
                         number_or(object, "near_rivals", 1), number_or(object, "far_rivals", 1),
                         number_or(object, "temperature", 1)};
}

/* Shards of the first release do not say how they were scored. */
static Confidence confidence_in(const json_t *shard) {
    return (Confidence){calibration_in(shard), calibration_in(json_object_get(shard, "of_change")),
                        number_or(shard, "rival_margin", 1), json_get_number(shard, "least_confidence")};
}

static json_t *rival_of(const json_t *item) {
    return json_pack("{sO* sO* sO* sO* sO* sO}", "spellings", json_object_get(item, "spellings"),
                     "statement_line", json_object_get(item, "statement_line"), "file",
                     json_object_get(item, "file"), "line", json_object_get(item, "line"), "code",
                     json_object_get(item, "code"), "weight", json_object_get(item, "weight"));
}

/* Of the contenders, the first `reported` are patches. Gives the rivals among the rest. */
static json_t *score(const Confidence *confidence, const GPtrArray *contenders, guint reported) {
    g_autofree Contender *all = g_new0(Contender, contenders->len);
    for (guint i = 0; i < contenders->len; i++) {
        const json_t *item = contenders->pdata[i];
        all[i] =
            (Contender){json_get_number(item, "weight"),
                        statement_key(json_get_string(item, "file"), json_get_int(item, "statement_line")),
                        json_get_number(item, "spellings"), json_get_bool(item, "edits_change")};
    }
    guint count = confidence_count_contenders(confidence, all, contenders->len, reported);
    json_t *rivals = json_array();
    for (guint i = 0; i < count; i++) {
        /* An unsplit search counts none so far below the best. */
        if (all[i].spellings > 0 && all[i].weight < all[0].weight - confidence->rival_margin)
            json_object_set_new(contenders->pdata[i], "spellings", render_json_number(0));
        if (i >= reported)
            json_array_append_new(rivals, rival_of(contenders->pdata[i]));
        else if (!json_object_get(contenders->pdata[i], "parts"))
            json_object_set_new(contenders->pdata[i], "score",
                                render_json_number(confidence_among(confidence, all[i], all, count)));
    }
    return rivals;
}

/* A shard's patch that is not among the best of all is a rival like any other. */
static void rank(json_t *merged, const json_t *results, guint wanted, const Confidence *confidence) {
    g_autoptr(GPtrArray) contenders = g_ptr_array_new();
    g_autoptr(GPtrArray) rest = g_ptr_array_new();
    gather(contenders, results, "patches");
    while (contenders->len > wanted)
        g_ptr_array_add(rest, g_ptr_array_steal_index(contenders, wanted));
    gather(rest, results, "rivals");
    json_t *best = json_array();
    for (guint i = 0; i < contenders->len; i++) {
        json_object_set_new(contenders->pdata[i], "rank", json_integer(i + 1));
        json_array_append(best, contenders->pdata[i]);
    }
    json_object_set_new(merged, "patches", best);
    g_ptr_array_extend(contenders, rest, NULL, NULL);
    /* Only the scorer gives grounds. */
    gboolean is_scored = json_array_size(json_object_get(json_array_get(best, 0), "grounds")) > 0;
    json_object_set_new(merged, "rivals",
                        is_scored ? score(confidence, contenders, json_array_size(best)) : json_array());
    const char *schema = json_get_string(json_array_get(best, 0), "schema");
    if (is_scored && json_get_number(json_array_get(best, 0), "score") < confidence->least &&
        !undo_patches_is_revert(schema)) {
        while (json_array_size(best) > MOST_GUESSES)
            json_array_remove(best, MOST_GUESSES);
        json_object_set(merged, "guesses", best);
        json_object_update_new(merged, json_pack("{s[] s[] ss}", "patches", "rivals", "outcome",
                                                 outcome_name(OUTCOME_NO_PATCH)));
    } else if (json_array_size(best) > 0) {
        json_array_clear(json_object_get(merged, "guesses"));
        json_object_set_new(merged, "outcome", json_string(outcome_name(OUTCOME_REPAIRED)));
        json_object_del(merged, "partial_patch");
    }
}

/* Counts add up. The shards ran side by side, so each phase took as long as it did in the slowest. */
static void add_stats(json_t *total, const json_t *stats) {
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(total, key, value) {
        if (json_is_integer(value))
            json_integer_set(value, g_str_equal(key, "locations")
                                        ? MAX(json_integer_value(value), json_get_int(stats, key))
                                        : (json_int_t)((guint64)json_integer_value(value) +
                                                       (guint64)json_get_int(stats, key)));
        else if (json_is_real(value))
            json_real_set(value, MAX(json_real_value(value), json_get_number(stats, key)));
        else
            add_stats(value, json_object_get(stats, key));
    }
}

json_t *merge_results(char *const *paths, GError **error) {
    g_autoptr(json_t) results = read_all(paths, error);
    if (!results)
        return NULL;
    Confidence confidence = confidence_in(json_object_get(json_array_get(results, 0), "shard"));
    json_t *merged = json_deep_copy(json_array_get(results, 0));
    rank(merged, results,
         (guint)MIN(json_get_int(json_object_get(merged, "shard"), "patches"), LIMIT_PATCHES), &confidence);
    json_object_del(merged, "shard");
    for (size_t i = 1; i < json_array_size(results); i++) {
        const json_t *result = json_array_get(results, i);
        add_stats(json_object_get(merged, "stats"), json_object_get(result, "stats"));
        for (const char *const *key = (const char *[]){"out_of_time", "tests_left_out", NULL}; *key; key++)
            if (json_get_bool(result, *key))
                json_object_set_new(merged, *key, json_true());
    }
    return merged;
}
