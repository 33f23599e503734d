/* A string changes in the way that a failing assertion's actual text differs from its expected one. */
#include "generate/schemas/schema.h"

#include <string.h>

static void propose_text(Site *site, const Node *literal, const char *value) {
    GString *text = g_string_new("\"");
    for (const char *at = value; *at; at++) {
        static const char PLAIN[] = "\"\\\n\r\t";
        const char *special = strchr(PLAIN, *at);
        if (special)
            g_string_append_c(g_string_append_c(text, '\\'), "\"\\nrt"[special - PLAIN]);
        else
            g_string_append_c(text, *at);
    }
    g_string_append_c(text, '"');
    if (g_utf8_validate(text->str, -1, NULL))
        site_replace(site, "expected", literal, text->str, BINDS_PRIMARY, "");
    g_string_free(text, TRUE);
}

/* Wherever the actual text has the string, and the two texts agree before and after that place. */
static void align(Site *site, const Node *literal, const char *value, const char *expected,
                  const char *actual) {
    for (const char *at = strstr(actual, value); at; at = strstr(at + 1, value)) {
        gsize before = at - actual;
        const char *after = at + strlen(value);
        if (strncmp(actual, expected, before) != 0 || !g_str_has_suffix(expected + before, after))
            continue;
        g_autofree char *wanted = g_strndup(expected + before, strlen(expected + before) - strlen(after));
        propose_text(site, literal, wanted);
    }
}

void propose_change_text(Site *site) {
    const Expectations *expected = &site->selection->expected;
    FOR_EACH_IN(const Node, hole, site->holes) {
        if (hole->kind != NODE_LITERAL || !type_is_class(hole->type, "java.lang.String") || !expected->values)
            continue;
        g_autofree char *written =
            g_strndup(hole->unit->source->text + hole->start + 1, hole->end - hole->start - 2);
        g_autofree char *value = g_strcompress(written);
        for (guint i = 0; *value && *written != '"' && expected->values[i]; i++)
            align(site, hole, value, expected->values[i], expected->instead[i]);
    }
}
