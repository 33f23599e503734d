/* The JSON of GitHub, of Jira, and of whatever else has a title and a description. */
#include "evidence/bug_report_forms.h"

#include "base/error.h"
#include "base/json.h"
#include "base/limits.h"

static char *string_of(const json_t *value) {
    if (!json_is_string(value))
        return NULL;
    return g_utf8_make_valid(json_string_value(value), (gssize)json_string_length(value));
}

/* Atlassian's document format: only text nodes hold words, and neighbouring ones may share a word. */
static gboolean append_document(GString *text, const json_t *node, int depth, GError **error) {
    if (depth > LIMIT_REPORT_DEPTH)
        return bug_report_too_deep(error);
    g_autofree char *own = string_of(json_object_get(node, "text"));
    g_string_append(text, own ? own : "\n");
    const json_t *children = json_object_get(node, "content");
    for (size_t i = 0; i < json_array_size(children); i++)
        if (!append_document(text, json_array_get(children, i), depth + 1, error))
            return FALSE;
    return TRUE;
}

static char *description_of(const json_t *value, MarkupReader markup, GError **error) {
    if (json_is_object(value)) {
        GString *text = g_string_new(NULL);
        return g_string_free(text, !append_document(text, value, 1, error));
    }
    g_autofree char *text = string_of(value);
    if (!text) {
        fail(error, ERROR_USAGE, "its description is neither text nor a document");
        return NULL;
    }
    return markup(text, error);
}

static char *text_of_html_or_markdown(const char *text, GError **error) {
    return looks_like_html(text) ? text_of_html(text, error) : text_of_markdown(text, error);
}

static char *text_of_html_or_wiki(const char *text, GError **error) {
    return looks_like_html(text) ? text_of_html(text, error) : text_of_jira_wiki(text, error);
}

/* The member of that name in any letter case, unless it is null. */
static json_t *member(json_t *object, const char *name) {
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(object, key, value) {
        if (g_ascii_strcasecmp(key, name) == 0 && !json_is_null(value))
            return value;
    }
    return NULL;
}

static gboolean read_issue(BugReport *report, json_t *issue, GError **error) {
    if (json_is_object(member(issue, "fields")))
        issue = member(issue, "fields");
    const json_t *title = member(issue, "title");
    report->summary = string_of(title ? title : member(issue, "summary"));
    const json_t *body = member(issue, "body");
    const json_t *description = member(issue, "description");
    if (body)
        report->description = description_of(body, text_of_markdown, error);
    else if (description)
        report->description =
            description_of(description, title ? text_of_html_or_markdown : text_of_html_or_wiki, error);
    return report->description || (!body && !description);
}

/* A search wraps its issues in a list, and a web hook wraps its issue in an event. */
static json_t *unwrap(json_t *root) {
    static const char *const WRAPPERS[] = {"issues", "items", "issue"};
    for (gsize i = 0; i < G_N_ELEMENTS(WRAPPERS); i++) {
        json_t *inner = member(root, WRAPPERS[i]);
        if (!member(root, "title") && (json_is_array(inner) || json_is_object(inner)))
            return inner;
    }
    return root;
}

gboolean bug_report_parse_json(BugReport *report, const char *text, GError **error) {
    json_error_t problem;
    g_autoptr(json_t) root = json_loads(text, JSON_ALLOW_NUL | JSON_DECODE_INT_AS_REAL, &problem);
    if (!root && json_error_code(&problem) == json_error_stack_overflow)
        return bug_report_too_deep(error);
    if (!root)
        return fail(error, ERROR_USAGE, "its JSON is broken at line %d: %s", problem.line, problem.text);
    json_t *issue = unwrap(root);
    if (json_is_array(issue) && json_array_size(issue) != 1)
        return fail(error, ERROR_USAGE, "it holds %zu issues", json_array_size(issue));
    return read_issue(report, json_is_array(issue) ? json_array_get(issue, 0) : issue, error);
}
