#include "report/format.h"

#include "report/cause.h"
#include "report/diff.h"

#include <unistd.h>

enum {
    MOST_TESTS = 10,
    MOST_SUSPECTS = 5
};

static void append_tests(GString *out, const GPtrArray *tests, const char *heading, const char *colour,
                         const Palette *palette) {
    if (tests->len > 0)
        g_string_append_printf(out, "  %s:\n", heading);
    for (guint i = 0; i < MIN(tests->len, MOST_TESTS); i++) {
        g_autofree char *name = text_neutralise_line(tests->pdata[i]);
        g_string_append_printf(out, "    %s%s%s\n", colour, name, palette->reset);
    }
    if (tests->len > MOST_TESTS)
        g_string_append_printf(out, "    and %u more\n", tests->len - MOST_TESTS);
}

static void append_patch(GString *out, const Patch *patch) {
    guint line = 0;
    g_autofree char *path = text_neutralise_line(patch_place(patch, &line)->path);
    g_string_append_printf(out, "%s at %s:%u\n", patch->schema, path, line);
}

static void append_distinction(GString *out, const Patch *patch) {
    if (!patch->distinction)
        return;
    g_autofree char *sentence = text_neutralise_line(patch->distinction);
    g_string_append_printf(out, "      %s\n", sentence);
}

static void append_repair(GString *out, const Result *result, const Patch *best, const Palette *palette) {
    const PartialPatch *partial = result->partial.patch.edits ? &result->partial : NULL;
    g_string_append_printf(out, "%s%s%s:%s ", palette->bold, palette->green, result_headline(result),
                           palette->reset);
    append_patch(out, best);
    append_tests(out, partial ? partial->mends : result->failing_tests, "Turns green", palette->green,
                 palette);
    if (partial)
        append_tests(out, partial->still_failing, "Still failing", palette->red, palette);
    g_string_append_printf(
        out, best->grounds.are_known ? "  Chance of being right: %.2f\n" : "  Score: %.2f\n", best->score);
    g_auto(GStrv) grounds = patch_describe_grounds(best);
    for (GStrv line = grounds; *line; line++)
        g_string_append_printf(out, "    %s\n", *line);
    for (guint i = 1; i < result->patches->len; i++) {
        const Patch *patch = &g_array_index(result->patches, Patch, i);
        g_string_append_printf(out, "  Patch %u, score %.2f: ", i + 1, patch->score);
        append_patch(out, patch);
        append_distinction(out, patch);
    }
}

static void append_edits(GString *out, const GArray *edits, gboolean with_scores, const Palette *palette) {
    for (guint i = 0; i < MIN(edits->len, MOST_RIVALS); i++) {
        const Patch *edit = &g_array_index(edits, Patch, i);
        guint line = 0;
        const Source *source = patch_place(edit, &line);
        g_autofree char *path = text_neutralise_line(source->path);
        g_autofree char *code = text_neutralise_line(edit->code);
        g_autofree char *score = with_scores ? g_strdup_printf("%.2f  ", edit->score) : g_strdup("");
        g_string_append_printf(out, "    %s%s:%u\n      %*s%s%s%s\n", score, path, line, with_scores ? 4 : 0,
                               "", palette->cyan, code, palette->reset);
        append_distinction(out, edit);
    }
}

static void append_rivals(GString *out, const GArray *rivals, const Palette *palette) {
    if (rivals->len > 0)
        g_string_append_printf(out, "  The tests cannot tell it from %u less likely edit%s:\n", rivals->len,
                               text_plural(rivals->len));
    append_edits(out, rivals, FALSE, palette);
}

static void append_guesses(GString *out, const GArray *guesses, const Palette *palette) {
    if (guesses->len > 0)
        g_string_append(out, "  Guesses, with their chance of being right:\n");
    append_edits(out, guesses, TRUE, palette);
}

static void append_suspects(GString *out, const GArray *suspects, const Palette *palette) {
    if (suspects->len > 0)
        g_string_append(out, "  Most suspicious:\n");
    for (guint i = 0; i < MIN(suspects->len, MOST_SUSPECTS); i++) {
        const Suspect *suspect = &g_array_index(suspects, Suspect, i);
        g_autofree char *path = text_neutralise_line(suspect->source->path);
        g_autofree char *line = g_strstrip(source_line_text(suspect->source, suspect->line));
        g_autofree char *code = text_neutralise_line(line);
        g_string_append_printf(out, "    %.2f  %s:%u\n          %s%s%s\n", suspect->score, path,
                               suspect->line, palette->cyan, code, palette->reset);
    }
}

static const char *next_step(const Result *result) {
    if (result->outcome == OUTCOME_NOTHING_TO_REPAIR ||
        (result->outcome == OUTCOME_REPAIRED && !result->out_of_time))
        return "";
    if (result->out_of_time)
        return "  The time ran out before the search ended. A longer --timeout tries more candidates.\n";
    if (result->partial.patch.edits)
        return "  The patch is only partial. To make it the whole repair, name the tests that it mends with "
               "--test.\n";
    if (result->has_held_back)
        return "  Add --long-shots to get the best of them as a patch.\n";
    return "  Name the faulty line with --at FILE:LINE, describe the bug with --report FILE, or, if there "
           "are\n"
           "  several bugs, choose one failing test with --test PATTERN. --long-shots tries unlikely edits "
           "too.\n";
}

void result_summarise(const Result *result, FILE *stream) {
    if (result->outcome == OUTCOME_ERROR)
        return;
    const Palette *palette = terminal_palette(stream);
    g_autoptr(GString) out = g_string_new("\n");
    const Patch *best =
        result->patches->len > 0 ? &g_array_index(result->patches, Patch, 0) : &result->partial.patch;
    if (best->edits) {
        if (isatty(fileno(stream)) && !isatty(STDOUT_FILENO)) {
            diff_append_readable(out, best->edits, palette);
            g_string_append_c(out, '\n');
        }
        append_repair(out, result, best, palette);
        append_rivals(out, result->rivals, palette);
        append_guesses(out, result->guesses, palette);
    } else {
        g_string_append_printf(out, "%s%s.%s\n", palette->bold, result_headline(result), palette->reset);
        append_tests(out, result->failing_tests, "Still failing", palette->red, palette);
        append_guesses(out, result->guesses, palette);
        append_suspects(out, result->suspects, palette);
    }
    cause_append_text(out, result->change, palette);
    g_autofree char *effort = result_describe_effort(result);
    fprintf(stream, "%s  %s\n%s", out->str, effort, next_step(result));
}
