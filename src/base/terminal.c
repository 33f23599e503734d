#include "base/terminal.h"

#include <unistd.h>

static gboolean is_unsafe(gunichar character) {
    GUnicodeType type = g_unichar_type(character);
    gboolean is_directional =
        (character >= 0x202A && character <= 0x202E) || (character >= 0x2066 && character <= 0x2069);
    return is_directional || type == G_UNICODE_CONTROL || type == G_UNICODE_LINE_SEPARATOR ||
           type == G_UNICODE_PARAGRAPH_SEPARATOR;
}

static char *neutralise(const char *text, const char *allowed) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *safe = g_string_new(NULL);
    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (is_unsafe(character) && !strchr(allowed, *at))
            g_string_append_printf(safe, "\\u%04x", character);
        else
            g_string_append_unichar(safe, character);
    }
    return g_string_free(safe, FALSE);
}

char *text_neutralise(const char *text) {
    return neutralise(text, "\t\n");
}

char *text_neutralise_line(const char *text) {
    return neutralise(text, "\t");
}

const char *text_plural(guint64 count) {
    return count == 1 ? "" : "s";
}

gboolean terminal_is_capable(FILE *stream) {
    return isatty(fileno(stream)) && g_strcmp0(g_getenv("TERM"), "dumb") != 0;
}

const Palette *terminal_palette(FILE *stream) {
    static const Palette plain = {"", "", "", "", "", "", ""};
    static const Palette coloured = {"\033[1m",  "\033[2m",  "\033[31m", "\033[32m",
                                     "\033[33m", "\033[36m", "\033[0m"};
    const char *refusal = g_getenv("NO_COLOR");
    return terminal_is_capable(stream) && !(refusal && *refusal) ? &coloured : &plain;
}
