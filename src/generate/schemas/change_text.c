/* A string changes, or one is appended, in the way that a failing assertion's actual text differs from its
 * expected one. */
#include "generate/schemas/schema.h"
#include "generate/site/awaited.h"

#include <string.h>

/* Wherever the actual text has the string, and the two texts agree before and after that place. */
static void align(Site *site, const Node *literal, const char *value, const char *expected,
                  const char *actual) {
    for (const char *at = strstr(actual, value); at; at = strstr(at + 1, value)) {
        gsize before = at - actual;
        const char *after = at + strlen(value);
        if (strncmp(actual, expected, before) != 0 || !g_str_has_suffix(expected + before, after))
            continue;
        g_autofree char *wanted = g_strndup(expected + before, strlen(expected + before) - strlen(after));
        g_autofree char *text = string_literal_of(wanted);
        if (text)
            site_replace(site, "expected", literal, text, BINDS_PRIMARY, "");
    }
}

static void append_missing(Site *site) {
    g_autoptr(GPtrArray) calls = site_awaited_appends(site);
    FOR_EACH_IN(const char, call, calls) {
        g_autofree char *code = g_strconcat(call, ";", NULL);
        site_insert(site, "append", code, "");
    }
}

void propose_change_text(Site *site) {
    if (node_is_statement(site->statement))
        append_missing(site);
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
