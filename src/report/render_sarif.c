/* SARIF 2.1.0: a result with a fix for each patch or, without one, the most suspicious lines. */
#include "report/render.h"

#include "report/comparison.h"
#include "report/diff.h"
#include "report/markdown.h"

#include <stdlib.h>

enum {
    MOST_SUSPECTS = 5
};

#define SOURCE_ROOT "SRCROOT"
#define SCHEMA "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"

/* In a message, square brackets would start a link and braces a placeholder (sections 3.11.5 and 3.11.6). */
static json_t *message(const char *text) {
    g_autoptr(GString) escaped = g_string_new(text);
    g_string_replace(escaped, "[", "\\[", 0);
    g_string_replace(escaped, "]", "\\]", 0);
    g_string_replace(escaped, "{", "{{", 0);
    g_string_replace(escaped, "}", "}}", 0);
    return json_pack("{so}", "text", render_json_text(escaped->str));
}

static json_t *artifact(const Result *result, const char *file) {
    g_autofree char *path = result_path(result, file);
    g_autofree char *uri = g_uri_escape_string(path, "/", FALSE);
    return json_pack("{ss ss}", "uri", uri, "uriBaseId", SOURCE_ROOT);
}

static guint column_of(const Source *source, guint offset) {
    guint line_start = source_line_start(source, source_line_of(source, offset));
    return source_offset_to_utf16(source, offset) - source_offset_to_utf16(source, line_start) + 1;
}

static json_t *region(const Edit *edit) {
    return json_pack("{si si si si}", "startLine", source_line_of(edit->source, edit->start), "startColumn",
                     column_of(edit->source, edit->start), "endLine", source_line_of(edit->source, edit->end),
                     "endColumn", column_of(edit->source, edit->end));
}

static json_t *locations(const Result *result, const char *file, json_t *region) {
    return json_pack("[{s{so so}}]", "physicalLocation", "artifactLocation", artifact(result, file), "region",
                     region);
}

static json_t *artifact_changes(const Result *result, const Patch *patch) {
    g_autoptr(GPtrArray) sources = edits_sources(patch->edits);
    json_t *changes = json_array();
    for (guint i = 0; i < sources->len; i++) {
        g_autoptr(GPtrArray) edits = edits_of_source(patch->edits, sources->pdata[i]);
        json_t *replacements = json_array();
        for (guint j = 0; j < edits->len; j++) {
            const Edit *edit = edits->pdata[j];
            json_array_append_new(replacements,
                                  json_pack("{so s{so}}", "deletedRegion", region(edit), "insertedContent",
                                            "text", render_json_text(edit->text)));
        }
        json_array_append_new(changes, json_pack("{so so}", "artifactLocation",
                                                 artifact(result, ((const Source *)sources->pdata[i])->path),
                                                 "replacements", replacements));
    }
    return changes;
}

static char *name_tests(const GPtrArray *tests) {
    guint count = tests->len;
    const char *first = count > 0 ? tests->pdata[0] : "the failing tests";
    return count > 1 ? g_strdup_printf("%s and %u other test%s", first, count - 1, text_plural(count - 1))
                     : g_strdup(first);
}

/* The lines from `*index` on that have this change, joined into one; NULL if there is none. */
static char *take_lines(const GArray *hunk, guint *index, LineChange change) {
    GString *code = NULL;
    for (; *index < hunk->len && g_array_index(hunk, ComparedLine, *index).change == change; ++*index) {
        g_autofree char *line = g_strstrip(compared_line_text(&g_array_index(hunk, ComparedLine, *index)));
        code = g_string_append(code ? g_string_append_c(code, ' ') : g_string_new(NULL), line);
    }
    return code ? g_string_free(code, FALSE) : NULL;
}

static void describe_hunk(GString *text, const GArray *hunk, const char *file) {
    for (guint i = 0; i < hunk->len; i++) {
        guint line = g_array_index(hunk, ComparedLine, i).old_line;
        g_autofree char *old = take_lines(hunk, &i, LINE_REMOVED);
        g_autofree char *new = take_lines(hunk, &i, LINE_ADDED);
        if (!old && !new)
            continue;
        g_string_append(text, !old ? "Insert " : new ? "Replace " : "Remove ");
        markdown_append_code(text, old ? old : new);
        if (old && new)
            markdown_append_code(g_string_append(text, " with "), new);
        g_string_append_printf(text, " %s %s:%u. ", old ? "at" : "before", file, line);
    }
}

/* GitHub ignores "fixes", and where room is short shows a message's first sentence. So the edit leads. */
static json_t *edit_message(const Patch *patch, const char *claim) {
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GPtrArray) sources = edits_sources(patch->edits);
    for (guint i = 0; i < sources->len; i++) {
        const Source *source = sources->pdata[i];
        g_auto(TextChange) change = text_change(patch->edits, source);
        g_autofree char *file = g_path_get_basename(source->path);
        for (guint j = 0; j < change.hunks->len; j++)
            describe_hunk(text, change.hunks->pdata[j], file);
    }
    return message(g_string_append(text, claim)->str);
}

static json_t *fix_finding(const Result *result, const char *rule, const Patch *patch, guint rank,
                           const char *claim) {
    guint line = 0;
    const Source *source = patch_place(patch, &line);
    g_autoptr(GPtrArray) edits = edits_of_source(patch->edits, source);
    return json_pack("{ss ss so so s[{so so}] s{si ss so}}", "ruleId", rule, "level",
                     rank == 1 ? "error" : "note", "message", edit_message(patch, claim), "locations",
                     locations(result, source->path, region(edits->pdata[0])), "fixes", "description",
                     message(claim), "artifactChanges", artifact_changes(result, patch), "properties", "rank",
                     rank, "schema", patch->schema, "score", render_json_number(patch->score));
}

static json_t *patch_finding(const Result *result, guint rank, const char *tests) {
    const Patch *patch = &g_array_index(result->patches, Patch, rank - 1);
    g_autofree char *claim = g_strdup_printf("Patch %u (%s) makes %s pass.", rank, patch->schema, tests);
    return fix_finding(result, "patch", patch, rank, claim);
}

static json_t *partial_finding(const Result *result) {
    const PartialPatch *partial = &result->partial;
    g_autofree char *mended = name_tests(partial->mends);
    g_autofree char *left = name_tests(partial->still_failing);
    g_autofree char *claim = g_strdup_printf("A partial patch (%s) makes %s pass, and leaves %s failing.",
                                             partial->patch.schema, mended, left);
    json_t *finding = fix_finding(result, "partial-patch", &partial->patch, 1, claim);
    json_object_update_new(json_object_get(finding, "properties"),
                           json_pack("{so so}", "mends", render_json_texts(partial->mends), "still_failing",
                                     render_json_texts(partial->still_failing)));
    return finding;
}

static json_t *suspect_finding(const Result *result, const Suspect *suspect, const char *tests) {
    g_autofree char *claim = g_strdup_printf(
        "No patch was found for %s. This line has a suspiciousness of %.2f.", tests, suspect->score);
    return json_pack("{ss ss so so s{so}}", "ruleId", "suspicious-line", "level", "note", "message",
                     message(claim), "locations",
                     locations(result, suspect->source->path, json_pack("{si}", "startLine", suspect->line)),
                     "properties", "score", render_json_number(suspect->score));
}

/* Adds a finding for each item of the change's member `key`. One without a message has the change's. */
static void add_change_findings(json_t *found, const Result *result, const char *key, const char *rule) {
    const json_t *items = json_object_get(result->change, key);
    for (size_t i = 0; i < json_array_size(items); i++) {
        const json_t *item = json_array_get(items, i);
        const char *claim =
            json_get_string(json_object_get(item, "message") ? item : result->change, "message");
        json_t *lines = json_pack("{sO sO*}", "startLine", json_object_get(item, "line"), "endLine",
                                  json_object_get(item, "last_line"));
        json_array_append_new(found, json_pack("{ss ss so so}", "ruleId", rule, "level", "warning", "message",
                                               message(claim), "locations",
                                               locations(result, json_get_string(item, "file"), lines)));
    }
}

static json_t *findings(const Result *result) {
    g_autofree char *tests = name_tests(result->failing_tests);
    json_t *found = json_array();
    if (result->partial.patch.edits) {
        json_array_append_new(found, partial_finding(result));
        return found;
    }
    for (guint i = 0; i < result->patches->len; i++)
        json_array_append_new(found, patch_finding(result, i + 1, tests));
    for (guint i = 0; result->outcome == OUTCOME_NO_PATCH && i < MIN(result->suspects->len, MOST_SUSPECTS);
         i++)
        json_array_append_new(found,
                              suspect_finding(result, &g_array_index(result->suspects, Suspect, i), tests));
    return found;
}

/* GitHub requires all three texts. */
static const struct {
    const char *id, *title, *description, *help;
} RULES[] = {
    {"patch", "A change that makes the failing tests pass.",
     "With this change the failing tests pass, and no other test breaks.",
     "Read the change in the message before you make it: weak tests also pass wrong patches."},
    {"suspicious-line", "A line that mostly the failing tests run.",
     "No patch was found. The more failing and the fewer passing tests run a line, the more suspicious it "
     "is.",
     "Look for the fault here. To search one line alone, run jelixir repair --at FILE:LINE."},
    {"partial-patch", "A change that makes some of the failing tests pass.",
     "With this change some of the failing tests pass and no test breaks, but others still fail.",
     "Read the change in the message before you make it. The tests that still fail may show another bug."},
    {"cause", "A part of the recent change that broke a test.",
     "The failing tests pass when the hunks with this rule are undone together.",
     "Look for the fault in these lines, or in the new code that they call."},
    {"outdated-test", "A test that expects a value which the change replaced.",
     "The assertion repeats a message or a constant, and the recent change has given that another value.",
     "If the new value is meant, update the test and apply no patch."},
};

static json_t *tool(void) {
    json_t *rules = json_array();
    for (gsize i = 0; i < G_N_ELEMENTS(RULES); i++)
        json_array_append_new(rules,
                              json_pack("{ss so so so}", "id", RULES[i].id, "shortDescription",
                                        message(RULES[i].title), "fullDescription",
                                        message(RULES[i].description), "help", message(RULES[i].help)));
    return json_pack("{s{ss ss so}}", "driver", "name", "jelixir", "version", JELIXIR_VERSION, "rules",
                     rules);
}

static json_t *invocations(const Result *result) {
    json_t *problems =
        result->error ? json_pack("[{ss so}]", "level", "error", "message", message(result->error)) : NULL;
    const char *cause = json_get_string(result->change, "message");
    if (cause && !problems)
        problems = json_pack("[{ss so}]", "level", "note", "message", message(cause));
    return json_pack("[{sb si ss so*}]", "executionSuccessful", result->outcome != OUTCOME_ERROR, "exitCode",
                     result->outcome, "exitCodeDescription", outcome_name(result->outcome),
                     "toolExecutionNotifications", problems);
}

static json_t *source_root(const Result *result) {
    g_autofree char *absolute = result->path_prefix ? realpath(result->folder, NULL) : NULL;
    if (absolute && g_str_has_suffix(absolute, result->path_prefix))
        absolute[strlen(absolute) - strlen(result->path_prefix)] = '\0';
    if (!absolute)
        absolute = g_canonicalize_filename(result->folder, NULL);
    g_autofree char *path = g_build_filename(absolute, "/", NULL);
    g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
    return json_pack("{s{ss}}", SOURCE_ROOT, "uri", uri);
}

void render_sarif(const Result *result, GString *out) {
    json_t *found = findings(result);
    add_change_findings(found, result, "cause", "cause");
    add_change_findings(found, result, "outdated_tests", "outdated-test");
    json_t *run = json_pack("{so so so* ss s[sss] so}", "tool", tool(), "invocations", invocations(result),
                            "originalUriBaseIds", result->folder ? source_root(result) : NULL, "columnKind",
                            "utf16CodeUnits", "newlineSequences", "\r\n", "\n", "\r", "results", found);
    render_json_document(json_pack("{ss ss s[o]}", "$schema", SCHEMA, "version", "2.1.0", "runs", run), out);
}
