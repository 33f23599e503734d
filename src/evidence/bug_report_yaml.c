/* Bugs.jar's YAML: a mapping with a Summary, and a Description in Jira's wiki notation. */
#include "evidence/bug_report_forms.h"

#include "base/error.h"
#include "base/limits.h"

#include <string.h>
#include <yaml.h>

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(yaml_parser_t, yaml_parser_delete)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(yaml_event_t, yaml_event_delete)

/* Events are read one by one and aliases are not followed, so no input can grow in memory. */
typedef struct {
    BugReport *report;
    int depth;
    guint nodes;  /* of the outermost mapping so far: keys and values take turns */
    char **field; /* that the last key names, or NULL */
} Walk;

static char **field_named(BugReport *report, const char *key) {
    if (!g_ascii_strcasecmp(key, "summary") || !g_ascii_strcasecmp(key, "title"))
        return &report->summary;
    if (!g_ascii_strcasecmp(key, "description") || !g_ascii_strcasecmp(key, "body"))
        return &report->description;
    return NULL;
}

static char *scalar_of(const yaml_event_t *event) {
    const char *value = (const char *)event->data.scalar.value;
    if (event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE && !g_ascii_strcasecmp(value, "null"))
        return g_strdup("");
    if (g_strcmp0((const char *)event->data.scalar.tag, "!binary") == 0) { /* Ruby's form of non-ASCII text */
        gsize size = 0;
        g_autofree guchar *bytes = g_base64_decode(value, &size);
        return g_utf8_make_valid((const char *)bytes, (gssize)size);
    }
    return g_utf8_make_valid(value, (gssize)event->data.scalar.length);
}

static void take_event(Walk *walk, const yaml_event_t *event) {
    gboolean opens = event->type == YAML_MAPPING_START_EVENT || event->type == YAML_SEQUENCE_START_EVENT;
    gboolean scalar = event->type == YAML_SCALAR_EVENT;
    if (walk->depth == 1 && (opens || scalar || event->type == YAML_ALIAS_EVENT)) {
        if (walk->nodes++ % 2 == 0)
            walk->field = scalar ? field_named(walk->report, (const char *)event->data.scalar.value) : NULL;
        else if (scalar && walk->field && !*walk->field)
            *walk->field = scalar_of(event);
    }
    walk->depth += opens - (event->type == YAML_MAPPING_END_EVENT || event->type == YAML_SEQUENCE_END_EVENT);
}

static gboolean read_fields(BugReport *report, const char *text, GError **error) {
    g_auto(yaml_parser_t) parser = {0};
    yaml_parser_initialize(&parser);
    yaml_parser_set_input_string(&parser, (const unsigned char *)text, strlen(text));
    Walk walk = {.report = report};
    while (walk.depth <= LIMIT_REPORT_DEPTH) {
        g_auto(yaml_event_t) event = {0};
        if (!yaml_parser_parse(&parser, &event))
            return fail(error, ERROR_USAGE, "its YAML is broken at line %zu: %s",
                        parser.problem_mark.line + 1, parser.problem);
        if (event.type == YAML_STREAM_END_EVENT)
            return TRUE;
        take_event(&walk, &event);
    }
    return bug_report_too_deep(error);
}

gboolean bug_report_parse_yaml(BugReport *report, const char *text, GError **error) {
    if (!read_fields(report, text, error))
        return FALSE;
    if (!report->description)
        return TRUE;
    g_autofree char *wiki = report->description;
    report->description = text_of_jira_wiki(wiki, error);
    return report->description != NULL;
}
