#include "project/properties.h"

#define BLANKS " \t\f"

/* `*at` is just after a backslash. */
static void read_escape(GString *text, const char **at) {
    const char *c = *at;
    const char *control = strchr("t\tn\nf\fr\r", *c);
    g_autofree char *digits = g_strndup(c + 1, 4);
    guint64 unit = 0;
    if (*c == '\r' || *c == '\n') {
        c += g_str_has_prefix(c, "\r\n") ? 2 : 1;
        *at = c + strspn(c, BLANKS);
    } else if (*c == 'u' && strlen(digits) == 4 &&
               g_ascii_string_to_unsigned(digits, 16, 1, G_MAXUINT16, &unit, NULL)) {
        g_string_append_unichar(text, (gunichar)unit);
        *at = c + 5;
    } else {
        g_string_append_c(text, control && g_ascii_isalpha(*c) ? control[1] : *c);
        *at = c + 1;
    }
}

static char *read_until(const char **at, const char *ends) {
    g_autoptr(GString) text = g_string_new(NULL);
    while (**at && !strchr(ends, **at)) {
        char c = *(*at)++;
        if (c != '\\')
            g_string_append_c(text, c);
        else if (**at)
            read_escape(text, at);
    }
    return g_utf8_make_valid(text->str, -1);
}

void properties_parse(json_t *properties, const char *text) {
    while (*(text += strspn(text, BLANKS "\r\n"))) {
        if (*text == '#' || *text == '!') {
            text += strcspn(text, "\r\n");
            continue;
        }
        g_autofree char *name = read_until(&text, BLANKS "\r\n=:");
        text += strspn(text, BLANKS);
        text += *text == '=' || *text == ':';
        text += strspn(text, BLANKS);
        g_autofree char *value = read_until(&text, "\r\n");
        json_object_set_new(properties, name, json_string(value));
    }
}

gboolean properties_read(json_t *properties, const char *path) {
    g_autofree char *bytes = NULL;
    if (!path || !g_file_get_contents(path, &bytes, NULL, NULL))
        return FALSE;
    g_autofree char *text = g_convert(bytes, -1, "UTF-8", "ISO-8859-1", NULL, NULL, NULL);
    properties_parse(properties, text);
    return TRUE;
}
