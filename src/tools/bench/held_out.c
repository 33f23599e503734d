#include "tools/bench/held_out.h"

#include "base/files.h"
#include "base/process.h"
#include "report/render.h"

/* Each file is named by its patch's fingerprint. */
static gboolean add_diffs(GStrvBuilder *words, const json_t *patches, const char *scratch, GError **error) {
    for (size_t i = 0; i < json_array_size(patches); i++) {
        const json_t *patch = json_array_get(patches, i);
        g_autoptr(GBytes) diff = render_json_read_diff(patch);
        g_autofree char *path = g_build_filename(scratch, json_get_string(patch, "fingerprint"), NULL);
        if (g_file_test(path, G_FILE_TEST_EXISTS))
            continue;
        if (!file_write(path, g_bytes_get_data(diff, NULL), g_bytes_get_size(diff), error))
            return FALSE;
        g_strv_builder_add(words, path);
    }
    return TRUE;
}

static json_t *failure(const char *message) {
    g_autofree char *valid = g_utf8_make_valid(message, -1);
    return json_pack("{ss}", "error", g_strstrip(valid));
}

/* Tests that the developer's fix fails too speak against nothing. */
static json_t *read_rejections(const Bug *bug, const ProcessOutput *output) {
    g_autoptr(json_t) checked = json_loadb(output->out->str, output->out->len, 0, NULL);
    const json_t *rows = json_object_get(checked, "patches");
    if (json_array_size(rows) == 0)
        return failure(checked ? "no test fails there" : output->err->str);
    g_autoptr(json_t) rejected = json_object();
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        const char *path = json_get_string(row, "patch");
        g_autofree char *fingerprint = g_path_get_basename(path);
        if (g_strcmp0(path, bug->reference_path) == 0 &&
            g_strcmp0(json_get_string(row, "verdict"), "plausible") != 0)
            return failure("the reference does not pass there");
        if (json_get_string(row, "test"))
            json_object_set(rejected, fingerprint, json_object_get(row, "test"));
    }
    return json_pack("{sO}", "rejected", rejected);
}

static json_t *judge_in(const Bug *bug, const Runner *runner, const json_t *patches, const char *scratch,
                        GError **error) {
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    g_strv_builder_add_many(words, runner->program, "check", "--project", bug->held_out, "--format", "json",
                            "--no-confirm", "--no-history", runner->flags[0], runner->flags[1],
                            bug->reference_path, NULL);
    g_strv_builder_addv(words, (const char **)bug->held_out_flags);
    if (!add_diffs(words, patches, scratch, error))
        return NULL;
    g_auto(GStrv) argv = g_strv_builder_end(words);
    g_autoptr(GError) cause = NULL;
    g_autoptr(ProcessOutput) output = record_launch(runner, argv, &cause);
    return output ? read_rejections(bug, output) : failure(cause->message);
}

json_t *held_out_judge(const Bug *bug, const Runner *runner, const json_t *patches, GError **error) {
    g_autofree char *scratch = scratch_new(error);
    if (!scratch)
        return NULL;
    json_t *outcome = judge_in(bug, runner, patches, scratch, error);
    scratch_remove(scratch);
    return outcome;
}
