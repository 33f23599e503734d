#include "report/render.h"

#include "features/slip.h"
#include "report/diff.h"

#include <math.h>

enum {
    JSON_VERSION = 1,
    MOST_SUSPECTS = 20,
    SIGNIFICANT_DIGITS = 12
};

json_t *render_json_text(const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text ? text : "", -1);
    return json_string(valid);
}

json_t *render_json_texts(const GPtrArray *texts) {
    json_t *array = json_array();
    for (guint i = 0; i < texts->len; i++)
        json_array_append_new(array, render_json_text(texts->pdata[i]));
    return array;
}

json_t *render_json_number(double number) {
    return isfinite(number) ? json_real(round(number * 1e6) / 1e6) : json_null();
}

void render_json_document(json_t *document, GString *out) {
    g_autofree char *text = json_dumps(document, JSON_INDENT(2) | JSON_REAL_PRECISION(SIGNIFICANT_DIGITS));
    g_string_append_printf(out, "%s\n", text);
    json_decref(document);
}

GBytes *render_json_read_diff(const json_t *patch) {
    const char *exact = json_get_string(patch, "diff_base64");
    const json_t *text = json_object_get(patch, "diff");
    gsize size = 0;
    guchar *bytes = exact ? g_base64_decode(exact, &size) : NULL;
    return exact ? g_bytes_new_take(bytes, size)
                 : g_bytes_new(json_string_value(text), json_string_length(text));
}

void render_json_add_diff(json_t *object, const GArray *edits, const char *folder) {
    g_autoptr(GBytes) diff = diff_bytes(edits, folder);
    gsize size = 0;
    const char *bytes = g_bytes_get_data(diff, &size);
    if (g_utf8_validate_len(bytes, size, NULL)) {
        json_object_set_new(object, "diff", json_stringn(bytes, size));
        return;
    }
    g_autofree char *text = diff_text(edits, folder);
    g_autofree char *exact = g_base64_encode((const guchar *)bytes, size);
    json_object_set_new(object, "diff", render_json_text(text));
    json_object_set_new(object, "diff_base64", json_string(exact));
}

static json_t *patch_json(const Patch *patch, guint rank, const char *folder) {
    guint line = 0;
    const Source *source = patch_place(patch, &line);
    g_auto(GStrv) grounds = patch_describe_grounds(patch);
    json_t *object =
        json_pack("{si ss so so si so so so so so*}", "rank", rank, "schema", patch->schema, "score",
                  render_json_number(patch->score), "file", render_json_text(source->path), "line", line,
                  "features", paper_features_json(&patch->paper), "code", render_json_text(patch->code),
                  "weight", render_json_number(patch->weight), "grounds", json_from_strv(grounds), "parts",
                  patch->parts ? json_integer(patch->parts) : NULL);
    json_object_set_new(object, "statement_line", json_integer(patch->statement));
    json_object_set_new(object, "spellings", render_json_number(patch->spellings));
    json_object_set_new(object, "edits_change", json_boolean(features_edit_change(&patch->features)));
    render_json_add_diff(object, patch->edits, folder);
    return object;
}

static json_t *patches_json(const GArray *patches, const char *folder) {
    json_t *array = json_array();
    for (guint i = 0; i < patches->len; i++)
        json_array_append_new(array, patch_json(&g_array_index(patches, Patch, i), i + 1, folder));
    return array;
}

static json_t *partial_json(const Result *result) {
    if (!result->partial.patch.edits)
        return NULL;
    json_t *object = patch_json(&result->partial.patch, 1, result->folder);
    json_object_set_new(object, "mends", render_json_texts(result->partial.mends));
    json_object_set_new(object, "still_failing", render_json_texts(result->partial.still_failing));
    return object;
}

static json_t *rivals_json(const Result *result) {
    json_t *rivals = json_array();
    for (guint i = 0; i < result->rivals->len; i++) {
        const Patch *rival = &g_array_index(result->rivals, Patch, i);
        guint line = 0;
        const Source *source = patch_place(rival, &line);
        json_array_append_new(
            rivals, json_pack("{so si so si so so so*}", "spellings", render_json_number(rival->spellings),
                              "statement_line", rival->statement, "file", render_json_text(source->path),
                              "line", line, "code", render_json_text(rival->code), "weight",
                              render_json_number(rival->weight), "test_to_add",
                              rival->distinction ? render_json_text(rival->distinction) : NULL));
    }
    return rivals;
}

static json_t *calibration_json(const Calibration *calibration) {
    return json_pack("{sf sf sf sf}", "unseen_fix", calibration->unseen_fix, "near_rivals",
                     calibration->near_rivals, "far_rivals", calibration->far_rivals, "temperature",
                     calibration->temperature);
}

static json_t *shard_json(const Result *result) {
    if (!result->run)
        return NULL;
    const Confidence *confidence = &result->confidence;
    json_t *shard = json_pack("{si si si ss sf sf so}", "index", result->shard.index + 1, "count",
                              result->shard.count, "patches", result->wanted, "run", result->run,
                              "rival_margin", confidence->rival_margin, "least_confidence", confidence->least,
                              "of_change", calibration_json(&confidence->of_change));
    json_object_update_new(shard, calibration_json(&confidence->usual));
    return shard;
}

static json_t *suspects_json(const Result *result) {
    json_t *suspects = json_array();
    for (guint i = 0; i < MIN(result->suspects->len, MOST_SUSPECTS); i++) {
        const Suspect *suspect = &g_array_index(result->suspects, Suspect, i);
        g_autofree char *code = g_strstrip(source_line_text(suspect->source, suspect->line));
        json_array_append_new(
            suspects, json_pack("{so si so ss}", "file", render_json_text(suspect->source->path), "line",
                                suspect->line, "score", render_json_number(suspect->score), "code", code));
    }
    return suspects;
}

static json_t *stats_json(const Stats *stats) {
    json_t *seconds = json_pack("{so so so so}", "build", render_json_number(stats->seconds.build), "locate",
                                render_json_number(stats->seconds.locate), "search",
                                render_json_number(stats->seconds.search), "confirm",
                                render_json_number(stats->seconds.confirm));
    return json_pack("{sI sI sI sI sI si so}", "generated", (json_int_t)stats->generated,
                     "rejected_by_compiler", (json_int_t)stats->rejected_by_compiler, "validated",
                     (json_int_t)stats->validated, "plausible", (json_int_t)stats->plausible, "stopped",
                     (json_int_t)stats->stopped, "locations", stats->locations, "seconds", seconds);
}

void render_json(const Result *result, GString *out) {
    render_json_document(
        json_pack("{si ss so* so* sb sb so so so so* so so so sO* sO*}", "version", JSON_VERSION, "outcome",
                  outcome_name(result->outcome), "error",
                  result->error ? render_json_text(result->error) : NULL, "shard", shard_json(result),
                  "out_of_time", result->out_of_time, "tests_left_out", result->has_gaps, "failing_tests",
                  render_json_texts(result->failing_tests), "patches",
                  patches_json(result->patches, result->folder), "guesses",
                  patches_json(result->guesses, result->folder), "partial_patch", partial_json(result),
                  "rivals", rivals_json(result), "locations", suspects_json(result), "stats",
                  stats_json(&result->stats), "change", result->change, "recording", result->recording),
        out);
}
