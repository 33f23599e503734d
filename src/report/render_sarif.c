/* SARIF 2.1.0: a result with a fix for each patch or, without one, the most suspicious lines. */
#include "report/render.h"

#include "base/terminal.h"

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

static json_t *artifact(const Source *source) {
    g_autofree char *uri = g_uri_escape_string(source->path, "/", FALSE);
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

static json_t *locations(const Source *source, json_t *region) {
    return json_pack("[{s{so so}}]", "physicalLocation", "artifactLocation", artifact(source), "region",
                     region);
}

static json_t *artifact_changes(const Patch *patch) {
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
        json_array_append_new(changes, json_pack("{so so}", "artifactLocation", artifact(sources->pdata[i]),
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

static json_t *fix_finding(const char *rule, const Patch *patch, guint rank, const char *claim) {
    guint line = 0;
    const Source *source = patch_place(patch, &line);
    g_autoptr(GPtrArray) edits = edits_of_source(patch->edits, source);
    return json_pack("{ss ss so so s[{so so}] s{si ss so}}", "ruleId", rule, "level",
                     rank == 1 ? "error" : "note", "message", message(claim), "locations",
                     locations(source, region(edits->pdata[0])), "fixes", "description", message(claim),
                     "artifactChanges", artifact_changes(patch), "properties", "rank", rank, "schema",
                     patch->schema, "score", render_json_number(patch->score));
}

static json_t *patch_finding(const Patch *patch, guint rank, const char *tests) {
    g_autofree char *claim = g_strdup_printf("Patch %u (%s) makes %s pass.", rank, patch->schema, tests);
    return fix_finding("patch", patch, rank, claim);
}

static json_t *partial_finding(const PartialPatch *partial) {
    g_autofree char *mended = name_tests(partial->mends);
    g_autofree char *left = name_tests(partial->still_failing);
    g_autofree char *claim = g_strdup_printf("A partial patch (%s) makes %s pass, and leaves %s failing.",
                                             partial->patch.schema, mended, left);
    json_t *finding = fix_finding("partial-patch", &partial->patch, 1, claim);
    json_object_update_new(json_object_get(finding, "properties"),
                           json_pack("{so so}", "mends", render_json_texts(partial->mends), "still_failing",
                                     render_json_texts(partial->still_failing)));
    return finding;
}

static json_t *suspect_finding(const Suspect *suspect, const char *tests) {
    g_autofree char *claim = g_strdup_printf(
        "No patch was found for %s. This line has a suspiciousness of %.2f.", tests, suspect->score);
    return json_pack("{ss ss so so s{so}}", "ruleId", "suspicious-line", "level", "note", "message",
                     message(claim), "locations",
                     locations(suspect->source, json_pack("{si}", "startLine", suspect->line)), "properties",
                     "score", render_json_number(suspect->score));
}

static json_t *findings(const Result *result) {
    g_autofree char *tests = name_tests(result->failing_tests);
    json_t *found = json_array();
    if (result->partial.patch.edits) {
        json_array_append_new(found, partial_finding(&result->partial));
        return found;
    }
    for (guint i = 0; i < result->patches->len; i++)
        json_array_append_new(found, patch_finding(&g_array_index(result->patches, Patch, i), i + 1, tests));
    for (guint i = 0; result->outcome == OUTCOME_NO_PATCH && i < MIN(result->suspects->len, MOST_SUSPECTS);
         i++)
        json_array_append_new(found, suspect_finding(&g_array_index(result->suspects, Suspect, i), tests));
    return found;
}

static json_t *tool(void) {
    return json_pack("{s{ss ss s[{ss so} {ss so} {ss so}]}}", "driver", "name", "jelixir", "version",
                     JELIXIR_VERSION, "rules", "id", "patch", "shortDescription",
                     message("A change that makes the failing tests pass."), "id", "suspicious-line",
                     "shortDescription", message("A line that mostly the failing tests run."), "id",
                     "partial-patch", "shortDescription",
                     message("A change that makes some of the failing tests pass."));
}

static json_t *invocations(const Result *result) {
    json_t *problems =
        result->error ? json_pack("[{ss so}]", "level", "error", "message", message(result->error)) : NULL;
    return json_pack("[{sb si ss so*}]", "executionSuccessful", result->outcome != OUTCOME_ERROR, "exitCode",
                     result->outcome, "exitCodeDescription", outcome_name(result->outcome),
                     "toolExecutionNotifications", problems);
}

static json_t *source_root(const char *folder) {
    g_autofree char *absolute = g_canonicalize_filename(folder, NULL);
    g_autofree char *path = g_build_filename(absolute, "/", NULL);
    g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
    return json_pack("{s{ss}}", SOURCE_ROOT, "uri", uri);
}

void render_sarif(const Result *result, GString *out) {
    json_t *run =
        json_pack("{so so so* ss s[sss] so}", "tool", tool(), "invocations", invocations(result),
                  "originalUriBaseIds", result->folder ? source_root(result->folder) : NULL, "columnKind",
                  "utf16CodeUnits", "newlineSequences", "\r\n", "\n", "\r", "results", findings(result));
    render_json_document(json_pack("{ss ss s[o]}", "$schema", SCHEMA, "version", "2.1.0", "runs", run), out);
}
