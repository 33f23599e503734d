#include "report/render.h"

#include "report/cause.h"
#include "report/comparison.h"
#include "report/diff.h"
#include "report/html.h"

enum {
    MOST_SUSPECTS = 200,
    CONTEXT_LINES = 2,
    FIGURE_ROOM = 32
};

static void append_gap(GString *page) {
    html_append(page, "<tr class=\"gap\"><td class=\"faint\">&#8942;</td><td></td><td></td></tr>\n");
}

static void append_hunk(GString *page, const GArray *hunk) {
    for (guint i = 0; i < hunk->len; i++) {
        const ComparedLine *line = &g_array_index(hunk, ComparedLine, i);
        g_autofree char *text = compared_line_text(line);
        const char *changed = line->change == LINE_ADDED ? "added" : "removed";
        html_append(
            page, "<tr class=\"%s\"><td class=\"faint\">%u</td><td>%c</td><td class=\"text\">%s</td></tr>\n",
            line->change == LINE_KEPT ? "kept" : changed,
            line->change == LINE_REMOVED ? line->old_line : line->new_line, line->change, text);
    }
}

static void append_patch(GString *page, const Patch *patch, guint rank) {
    html_append(page, "<section class=\"card patch\">\n<h3>%u. %s<span class=\"faint\">%s %.2f</span></h3>\n",
                rank, patch->schema, patch_name_score(patch), patch->score);
    g_autoptr(GPtrArray) sources = edits_sources(patch->edits);
    for (guint i = 0; i < sources->len; i++) {
        const Source *source = sources->pdata[i];
        g_auto(TextChange) change = text_change(patch->edits, source);
        html_append(page, "<p><code>%s</code></p>\n<table class=\"code\">\n", source->path);
        for (guint j = 0; j < change.hunks->len; j++) {
            if (j > 0)
                append_gap(page);
            append_hunk(page, change.hunks->pdata[j]);
        }
        html_append(page, "</table>\n");
    }
    g_auto(GStrv) grounds = patch_describe_grounds(patch);
    for (GStrv line = grounds; *line; line++)
        html_append(page, "<p class=\"faint\">%s</p>\n", *line);
    g_autofree char *chance = patch_describe_chance(patch);
    if (chance)
        html_append(page, "<p class=\"faint\">%s</p>\n", chance);
    html_append(page, "<table class=\"bars\">\n");
    for (PaperFeature feature = 0; feature < PAPER_FEATURE_COUNT; feature++) {
        char figure[FIGURE_ROOM];
        g_snprintf(figure, sizeof figure, "%.2f", patch->paper.of[feature]);
        html_append_bar(page, paper_feature_name(feature), patch->paper.of[feature], figure);
    }
    html_append(page, "</table>\n</section>\n");
}

static void append_patches(GString *page, const GArray *patches, const char *heading, const char *caution) {
    if (patches->len == 0)
        return;
    html_append(page, "<h2>%s</h2>\n<p class=\"faint\">%s</p>\n<div class=\"cards\">\n", heading, caution);
    for (guint i = 0; i < patches->len; i++)
        append_patch(page, &g_array_index(patches, Patch, i), i + 1);
    html_append(page, "</div>\n");
}

static void append_rivals(GString *page, const GArray *rivals) {
    html_append(page, "<h2>Rivals</h2>\n<p class=\"faint\">The tests cannot tell these edits from the "
                      "patches, but they are less likely.</p>\n<ul>\n");
    for (guint i = 0; i < rivals->len; i++) {
        const Patch *rival = &g_array_index(rivals, Patch, i);
        guint line = 0;
        const Source *source = patch_place(rival, &line);
        html_append(page, "<li><code>%s</code> <span class=\"faint\">%s:%u</span>", rival->code, source->path,
                    line);
        if (rival->distinction)
            html_append(page, "<p class=\"faint\">%s</p>", rival->distinction);
        html_append(page, "</li>\n");
    }
    html_append(page, "</ul>\n");
}

static void append_tests(GString *page, const char *heading, const GPtrArray *tests) {
    html_append(page, "<h2>%s</h2>\n<ul>\n", heading);
    for (guint i = 0; i < tests->len; i++) {
        g_autofree char *name = text_neutralise_line(tests->pdata[i]);
        html_append(page, "<li><code>%s</code></li>\n", name);
    }
    html_append(page, "</ul>\n");
}

static void append_partial(GString *page, const PartialPatch *partial) {
    html_append(page,
                "<h2>Partial patch</h2>\n<p class=\"faint\">It mends some of the failing tests, and breaks "
                "no other.</p>\n<div class=\"cards\">\n");
    append_patch(page, &partial->patch, 1);
    html_append(page, "</div>\n");
    append_tests(page, "Tests that turn green", partial->mends);
    append_tests(page, "Tests that still fail", partial->still_failing);
}

/* The suspects that are in `source`, with the lines around them. */
static void append_shaded_source(GString *page, const Source *source, const Suspect *suspects, guint count) {
    guint lines = source->line_starts->len;
    g_autofree double *scores = g_new0(double, lines + 1);
    g_autofree gboolean *is_shown = g_new0(gboolean, lines + CONTEXT_LINES + 1);
    for (const Suspect *suspect = suspects; suspect < suspects + count; suspect++) {
        if (suspect->source != source || suspect->line > lines)
            continue;
        scores[suspect->line] = MAX(scores[suspect->line], suspect->score);
        for (guint line = suspect->line - MIN(suspect->line, CONTEXT_LINES);
             line <= suspect->line + CONTEXT_LINES; line++)
            is_shown[line] = TRUE;
    }
    html_append(page, "<section class=\"card file\">\n<h3><code>%s</code></h3>\n<table class=\"code\">\n",
                source->path);
    for (guint line = 1, previous = 0; line <= lines; line++) {
        if (!is_shown[line])
            continue;
        if (previous > 0 && previous + 1 < line)
            append_gap(page);
        previous = line;
        g_autofree char *raw = source_line_text(source, line);
        g_autofree char *text = text_neutralise_line(raw);
        if (scores[line] > 0)
            html_append(
                page, "<tr class=\"suspect\" style=\"--share:%.3f\"><td class=\"faint\">%u</td><td>%.2f</td>",
                scores[line] / MAX(suspects[0].score, scores[line]), line, scores[line]);
        else
            html_append(page, "<tr><td class=\"faint\">%u</td><td></td>", line);
        html_append(page, "<td class=\"text\">%s</td></tr>\n", text);
    }
    html_append(page, "</table>\n</section>\n");
}

static void append_suspects(GString *page, const Result *result) {
    html_append(
        page,
        "<h2>Suspicious lines</h2>\n<p class=\"faint\">A line scores higher, and is shaded more, the more "
        "failing and the fewer passing tests run it.</p>\n");
    const Suspect *suspects = &g_array_index(result->suspects, Suspect, 0);
    guint count = MIN(result->suspects->len, MOST_SUSPECTS);
    g_autoptr(GHashTable) shown = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < count; i++)
        if (g_hash_table_add(shown, (gpointer)suspects[i].source))
            append_shaded_source(page, suspects[i].source, suspects, count);
}

static void append_times(GString *page, const Stats *stats) {
    const struct {
        const char *name;
        double seconds;
    } phases[] = {{"build", stats->seconds.build},
                  {"locate", stats->seconds.locate},
                  {"search", stats->seconds.search},
                  {"confirm", stats->seconds.confirm}};
    double total = stats_total_seconds(stats);
    html_append(page, "<h2>Where the time went</h2>\n<table class=\"bars\">\n");
    for (gsize i = 0; i < G_N_ELEMENTS(phases); i++) {
        char figure[FIGURE_ROOM];
        g_snprintf(figure, sizeof figure, "%.1f s", phases[i].seconds);
        html_append_bar(page, phases[i].name, phases[i].seconds / total, figure);
    }
    html_append(page, "</table>\n");
}

void render_html(const Result *result, GString *out) {
    g_autofree char *title = g_strconcat("jelixir: ", result_headline(result), NULL);
    html_begin(out, title);
    html_append(out, "<h1 class=\"%s\">%s</h1>\n", outcome_name(result->outcome), result_headline(result));
    if (result->error) {
        g_autofree char *error = text_neutralise(result->error);
        html_append(out, "<pre>%s</pre>\n", error);
    } else {
        g_autofree char *effort = result_describe_effort(result);
        html_append(out, "<p class=\"faint\">%s</p>\n", effort);
    }
    cause_append_html(out, result->change);
    append_patches(out, result->patches, "Patches, best first",
                   "Each passes the tests. Read it before you apply it: weak tests also pass wrong patches.");
    append_patches(out, result->guesses, "Guesses", "Each is probably wrong, and none was confirmed.");
    if (result->rivals->len > 0)
        append_rivals(out, result->rivals);
    if (result->partial.patch.edits)
        append_partial(out, &result->partial);
    else if (result->failing_tests->len > 0)
        append_tests(out, result->patches->len > 0 ? "Tests that turn green" : "Failing tests",
                     result->failing_tests);
    if (stats_total_seconds(&result->stats) > 0)
        append_times(out, &result->stats);
    if (result->suspects->len > 0)
        append_suspects(out, result);
    html_end(out);
}
