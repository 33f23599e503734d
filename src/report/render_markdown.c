/* A result for a pull request or a job's summary: the best patch first, and further ones folded away. */
#include "report/render.h"

#include "report/cause.h"
#include "report/diff.h"
#include "report/markdown.h"

enum {
    MOST_TESTS = 10,
    MOST_SUSPECTS = 5
};

static void append_paragraph(GString *page, const char *text) {
    markdown_append_text(page, text);
    g_string_append(page, "\n\n");
}

static void append_place(GString *page, const Result *result, const Source *source, guint line) {
    g_autofree char *path = result_path(result, source->path);
    g_autofree char *place = g_strdup_printf("%s:%u", path, line);
    markdown_append_code(page, place);
}

static void append_line_item(GString *page, const Result *result, const Source *source, guint line,
                             const char *code) {
    append_place(g_string_append(page, "- "), result, source, line);
    if (code && *code)
        markdown_append_code(g_string_append(page, ": "), code);
    g_string_append_c(page, '\n');
}

static void append_tests(GString *page, const char *heading, const GPtrArray *tests) {
    if (tests->len == 0)
        return;
    g_string_append_printf(page, "**%s**\n\n", heading);
    for (guint i = 0; i < MIN(tests->len, MOST_TESTS); i++) {
        markdown_append_code(g_string_append(page, "- "), tests->pdata[i]);
        g_string_append_c(page, '\n');
    }
    if (tests->len > MOST_TESTS)
        g_string_append_printf(page, "- and %u more\n", tests->len - MOST_TESTS);
    g_string_append_c(page, '\n');
}

static void append_sentences(GString *page, const char *heading, char *const *sentences) {
    if (!*sentences)
        return;
    g_string_append_printf(page, "**%s**\n\n", heading);
    for (; *sentences; sentences++) {
        markdown_append_sentence(g_string_append(page, "- "), *sentences);
        g_string_append_c(page, '\n');
    }
    g_string_append_c(page, '\n');
}

static void append_patch(GString *page, const Result *result, const Patch *patch) {
    guint line = 0;
    const Source *source = patch_place(patch, &line);
    append_place(page, result, source, line);
    g_string_append_printf(page, ", %s, %s %.2f\n\n", patch->schema, patch_name_score(patch), patch->score);
    g_autofree char *diff = result->path_prefix ? diff_text_from_top(patch->edits, result->path_prefix)
                                                : diff_text(patch->edits, result->folder);
    markdown_append_block(page, "diff", diff);
    g_auto(GStrv) grounds = patch_describe_grounds(patch);
    append_sentences(page, "Why this patch", grounds);
}

static void append_edits(GString *page, const Result *result, const char *heading, const GArray *edits) {
    if (edits->len == 0)
        return;
    g_string_append_printf(page, "**%s**\n\n", heading);
    for (guint i = 0; i < MIN(edits->len, MOST_RIVALS); i++) {
        const Patch *edit = &g_array_index(edits, Patch, i);
        guint line = 0;
        const Source *source = patch_place(edit, &line);
        append_line_item(page, result, source, line, edit->code);
        if (edit->distinction) {
            markdown_append_sentence(g_string_append(page, "  - "), edit->distinction);
            g_string_append_c(page, '\n');
        }
    }
    if (edits->len > MOST_RIVALS)
        g_string_append_printf(page, "- and %u more\n", edits->len - MOST_RIVALS);
    g_string_append_c(page, '\n');
}

static void append_repair(GString *page, const Result *result) {
    append_patch(page, result, &g_array_index(result->patches, Patch, 0));
    append_tests(page, "Turns green", result->failing_tests);
    append_edits(page, result, "The tests cannot tell it from", result->rivals);
    for (guint i = 1; i < result->patches->len; i++) {
        g_string_append_printf(page, "<details><summary>Patch %u</summary>\n\n", i + 1);
        append_patch(page, result, &g_array_index(result->patches, Patch, i));
        g_string_append(page, "</details>\n\n");
    }
    append_paragraph(page, "A patch that passes the tests can still be wrong. Read it before you apply it.");
}

static void append_partial(GString *page, const Result *result) {
    append_patch(page, result, &result->partial.patch);
    append_tests(page, "Turns green", result->partial.mends);
    append_tests(page, "Still failing", result->partial.still_failing);
}

static void append_suspects(GString *page, const Result *result) {
    append_tests(page, "Still failing", result->failing_tests);
    append_edits(page, result, "Guesses, which are probably wrong", result->guesses);
    if (result->suspects->len == 0)
        return;
    g_string_append(page, "**Most suspicious lines**\n\n");
    for (guint i = 0; i < MIN(result->suspects->len, MOST_SUSPECTS); i++) {
        const Suspect *suspect = &g_array_index(result->suspects, Suspect, i);
        g_autofree char *code = g_strstrip(source_line_text(suspect->source, suspect->line));
        append_line_item(page, result, suspect->source, suspect->line, code);
    }
    g_string_append_c(page, '\n');
}

void render_markdown(const Result *result, GString *out) {
    g_string_append_printf(out, "### jelixir: %s\n\n", result_headline(result));
    if (result->error) {
        markdown_append_block(out, "text", result->error);
        return;
    }
    /* Nobody should take the patch before they have read that the test may be at fault. */
    gboolean blames_test = json_array_size(json_object_get(result->change, "outdated_tests")) > 0;
    if (blames_test)
        cause_append_markdown(out, result);
    if (result->patches->len > 0)
        append_repair(out, result);
    else if (result->partial.patch.edits)
        append_partial(out, result);
    else
        append_suspects(out, result);
    if (!blames_test)
        cause_append_markdown(out, result);
    g_autofree char *effort = result_describe_effort(result);
    markdown_append_text(out, effort);
    g_string_append(out, result->out_of_time ? " The time ran out before the search ended.\n" : "\n");
}
