#include "report/cause.h"

#include "report/diff.h"
#include "report/html.h"
#include "report/markdown.h"
#include "report/render.h"

#include <string.h>

/* On a terminal; the other forms have all. */
#define MOST_DIFF_LINES 40

static json_t *names_json(const GPtrArray *tests) {
    json_t *names = json_array();
    for (guint i = 0; i < tests->len; i++)
        json_array_append_new(names, render_json_text(((const Test *)tests->pdata[i])->name));
    return names;
}

/* Its lines, each with the sign that the change's own diff has. */
static void append_lines(GString *out, char sign, const Version *version, guint first, guint end) {
    if (first == end)
        return;
    guint last = source_line_of(version->source, version_token(version, end - 1).end - 1);
    for (guint line = source_line_of(version->source, version_token(version, first).start); line <= last;
         line++) {
        g_autofree char *text = source_line_text(version->source, line);
        g_string_append_printf(out, "%c%s\n", sign, text);
    }
}

static json_t *hunk_json(const Hunk *hunk) {
    const Versions *versions = &hunk->file->versions;
    g_autoptr(GString) lines = g_string_new(NULL);
    append_lines(lines, '-', &versions->old, hunk->gap.old_first, hunk->gap.old_end);
    append_lines(lines, '+', &versions->now, hunk->gap.new_first, hunk->gap.new_end);
    guint first = 0;
    guint last = 0;
    hunk_lines(hunk, &first, &last);
    return json_pack("{so si si so}", "file", render_json_text(hunk->file->now->path), "line", first,
                     "last_line", last, "text", render_json_text(lines->str));
}

static json_t *outdated_json(const OutdatedTest *test) {
    g_autofree char *message = g_strdup_printf("%s may be out of date: the change replaced %s by %s at "
                                               "%s:%u, and the test still expects the old value. If the "
                                               "change is meant, update the test and apply no patch.",
                                               test->test->name, test->old_literal, test->new_literal,
                                               test->changed->path, test->changed_line);
    return json_pack("{so so si so so so so}", "test", render_json_text(test->test->name), "file",
                     render_json_text(test->path), "line", test->line, "code", render_json_text(test->code),
                     "old", render_json_text(test->old_literal), "new", render_json_text(test->new_literal),
                     "message", render_json_text(message));
}

static void append_first_of(GString *out, const char *first, guint count, const char *noun) {
    g_string_append(out, first);
    if (count > 1)
        g_string_append_printf(out, " and %u other %s%s", count - 1, noun, text_plural(count - 1));
}

static void append_tests(GString *out, const GPtrArray *tests) {
    append_first_of(out, ((const Test *)tests->pdata[0])->name, tests->len, "test");
}

static void append_red_before(GString *out, const RecentChange *change) {
    gboolean is_one = change->red_before->len == 1;
    append_tests(out, change->red_before);
    if (change->status == CAUSE_NEW_TESTS) {
        g_string_append(out, " came with the change, and would have been red before it too.");
    } else if (change->others->len == 0) {
        g_string_append_printf(out, " %s red before the change too.", is_one ? "was" : "were");
    } else {
        g_string_append_printf(out, " %s red with the sources from before the change too. It also touches ",
                               is_one ? "is" : "are");
        append_first_of(out, change->others->pdata[0], change->others->len, "file");
        g_string_append(out, ", which was not undone.");
    }
    if (change->status == CAUSE_RED_BEFORE && change->alters_failure)
        g_string_append(out, " The failure was another one then, so the change is still a suspect.");
    if (change->status != CAUSE_FOUND)
        g_string_append(out, " If an earlier change is at fault, name its start with --since REV.");
}

static json_t *message_json(const RecentChange *change, size_t causes) {
    g_autoptr(GString) out = g_string_new(NULL);
    if (change->status == CAUSE_FOUND) {
        if (change->hunks->len == 1)
            g_string_append_printf(out, "Undoing the one hunk of %s turns ", change->description);
        else
            g_string_append_printf(out, "Undoing %zu of the %u hunks of %s turns ", causes,
                                   change->hunks->len, change->description);
        append_tests(out, change->broken);
        g_string_append(out, change->is_minimal ? " green." : " green. Fewer may do, but the time ran out.");
    } else if (change->status == CAUSE_UNKNOWN) {
        g_string_append_printf(out, "Whether %s broke the tests is not known: %s.", change->description,
                               change->is_minimal
                                   ? "nothing that was undone both compiled and turned them green"
                                   : "the search for it ended early. Give a longer --timeout");
    } else {
        g_string_append_printf(out, "Undoing hunks of %s turns no test green.", change->description);
    }
    if (change->red_before->len > 0)
        append_red_before(g_string_append_c(out, ' '), change);
    return render_json_text(out->str);
}

json_t *cause_json(const RecentChange *change, const Project *project) {
    static const char *const KINDS[] = {[BASE_UNCOMMITTED] = "uncommitted",
                                        [BASE_BRANCH] = "branch",
                                        [BASE_LAST_COMMIT] = "last_commit",
                                        [BASE_NAMED] = "since"};
    static const char *const STATUSES[] = {[CAUSE_UNKNOWN] = "unknown",
                                           [CAUSE_FOUND] = "found",
                                           [CAUSE_RED_BEFORE] = "red_before",
                                           [CAUSE_ELSEWHERE] = "not_in_sources",
                                           [CAUSE_NEW_TESTS] = "new_tests"};
    json_t *hunks = json_array();
    for (guint i = 0; i < change->hunks->len; i++)
        if (g_array_index(change->hunks, Hunk, i).is_cause)
            json_array_append_new(hunks, hunk_json(&g_array_index(change->hunks, Hunk, i)));
    g_autoptr(GArray) found = outdated_tests(change, project);
    json_t *outdated = json_array();
    for (guint i = 0; i < found->len; i++)
        json_array_append_new(outdated, outdated_json(&g_array_index(found, OutdatedTest, i)));
    g_autoptr(GArray) edits = recent_change_undo_cause(change);
    g_autofree char *undo = diff_text(edits, project->folder);
    return json_pack("{ss ss so si ss so so sb so so so sb so so}", "kind", KINDS[change->kind], "base",
                     change->commit, "description", render_json_text(change->description), "hunks",
                     change->hunks->len, "status", STATUSES[change->status], "message",
                     message_json(change, json_array_size(hunks)), "cause", hunks, "minimal",
                     change->status == CAUSE_FOUND && change->is_minimal, "undo", render_json_text(undo),
                     "broken_tests", names_json(change->broken), "red_before", names_json(change->red_before),
                     "alters_failure", change->alters_failure, "other_files",
                     render_json_texts(change->others), "outdated_tests", outdated);
}

/* A shard's file may lack any member. For g_free. */
static char *line_of(const json_t *object, const char *key) {
    const char *text = json_get_string(object, key);
    return text_neutralise_line(text ? text : "");
}

static char *place_of(const json_t *object) {
    g_autofree char *path = line_of(object, "file");
    return g_strdup_printf("%s:%" G_GINT64_FORMAT, path, json_get_int(object, "line"));
}

static GStrv lines_of(const json_t *hunk) {
    const char *text = json_get_string(hunk, "text");
    g_autofree char *safe = g_strchomp(text_neutralise(text ? text : ""));
    return g_strsplit(safe, "\n", -1);
}

void cause_append_text(GString *out, const json_t *change, const Palette *palette) {
    if (!change)
        return;
    g_autofree char *message = line_of(change, "message");
    g_string_append_printf(out, "  %sCause:%s %s\n", palette->bold, palette->reset, message);
    size_t index = 0;
    json_t *item = NULL;
    guint count = 0;
    json_array_foreach(json_object_get(change, "cause"), index, item) {
        g_autofree char *place = place_of(item);
        g_auto(GStrv) lines = lines_of(item);
        if (count < MOST_DIFF_LINES)
            g_string_append_printf(out, "    %s\n", place);
        for (GStrv line = lines; *line; line++)
            if (count++ < MOST_DIFF_LINES)
                g_string_append_printf(out, "      %s%s%s\n", **line == '+' ? palette->green : palette->red,
                                       *line, palette->reset);
    }
    if (count > MOST_DIFF_LINES)
        g_string_append_printf(out, "    and %u more lines, which --format json has\n",
                               count - MOST_DIFF_LINES);
    json_array_foreach(json_object_get(change, "outdated_tests"), index, item) {
        g_autofree char *claim = line_of(item, "message");
        g_autofree char *place = place_of(item);
        g_autofree char *code = line_of(item, "code");
        g_string_append_printf(out, "  %s\n    %s\n      %s%s%s\n", claim, place, palette->cyan, code,
                               palette->reset);
    }
}

void cause_append_html(GString *page, const json_t *change) {
    if (!change)
        return;
    g_autofree char *message = line_of(change, "message");
    html_append(page, "<h2>Cause</h2>\n<p>%s</p>\n", message);
    size_t index = 0;
    json_t *item = NULL;
    json_array_foreach(json_object_get(change, "cause"), index, item) {
        g_autofree char *place = place_of(item);
        g_auto(GStrv) lines = lines_of(item);
        html_append(page, "<section class=\"card file\">\n<h3><code>%s</code></h3>\n<table class=\"code\">\n",
                    place);
        for (GStrv line = lines; *line && **line; line++)
            html_append(page, "<tr class=\"%s\"><td></td><td>%c</td><td class=\"text\">%s</td></tr>\n",
                        **line == '+' ? "added" : "removed", **line, *line + 1);
        html_append(page, "</table>\n</section>\n");
    }
    json_array_foreach(json_object_get(change, "outdated_tests"), index, item) {
        g_autofree char *claim = line_of(item, "message");
        g_autofree char *place = place_of(item);
        g_autofree char *code = line_of(item, "code");
        html_append(page, "<p>%s</p>\n<p><code>%s</code> <span class=\"faint\">%s</span></p>\n", claim, code,
                    place);
    }
}

static void append_markdown_item(GString *page, const Result *result, const json_t *item,
                                 const char *language, const char *key) {
    g_autofree char *place = place_of(item);
    g_autofree char *from_top = result_path(result, place);
    markdown_append_code(page, from_top);
    markdown_append_block(g_string_append(page, "\n\n"), language, json_get_string(item, key));
}

void cause_append_markdown(GString *page, const Result *result) {
    if (!result->change)
        return;
    markdown_append_text(g_string_append(page, "**Cause**\n\n"), json_get_string(result->change, "message"));
    g_string_append(page, "\n\n");
    size_t index = 0;
    json_t *item = NULL;
    json_array_foreach(json_object_get(result->change, "cause"), index, item) append_markdown_item(
        g_string_append(page, "The change made this edit at "), result, item, "diff", "text");
    json_array_foreach(json_object_get(result->change, "outdated_tests"), index, item) {
        markdown_append_text(page, json_get_string(item, "message"));
        append_markdown_item(g_string_append_c(page, ' '), result, item, "java", "code");
    }
}
