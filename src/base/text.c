#include "base/text.h"

#include "base/error.h"

#include <string.h>

/* How much of a file without a byte-order mark is examined for UTF-16. */
enum {
    SAMPLE_BYTES = 4096
};

static const struct {
    const char *bytes;
    gsize size;
    const char *encoding;
} MARKS[] = {
    {"\xFF\xFE\0\0", 4, "UTF-32LE"}, {"\0\0\xFE\xFF", 4, "UTF-32BE"}, {"\xFF\xFE", 2, "UTF-16LE"},
    {"\xFE\xFF", 2, "UTF-16BE"},     {"\xEF\xBB\xBF", 3, "UTF-8"},
};

const char *bytes_text(GBytes *bytes) {
    return g_bytes_get_size(bytes) ? g_bytes_get_data(bytes, NULL) : "";
}

gboolean text_matches(const char *text, const char *pattern) {
    return g_regex_match_simple(pattern, text, G_REGEX_RAW, 0);
}

/* Spaces and ASCII letters give UTF-16 its zero bytes, nearly all on one side. */
static const char *unmarked_utf16(const char *data, gsize size) {
    gsize zeros[2] = {0, 0};
    for (gsize i = 0; i < MIN(size, SAMPLE_BYTES); i++)
        zeros[i % 2] += data[i] == 0;
    if (size % 2 || MAX(zeros[0], zeros[1]) * 20 < MIN(size, SAMPLE_BYTES))
        return NULL;
    if (zeros[1] > 4 * zeros[0])
        return "UTF-16LE";
    return zeros[0] > 4 * zeros[1] ? "UTF-16BE" : NULL;
}

/* What XML or HTML declares, unless that is Unicode, which the bytes have already refuted. */
static char *legacy_encoding(const char *data) {
    g_autoptr(GRegex) declaration =
        g_regex_new("(?i)<(?:\\?xml|meta)[^<>]*(?:encoding|charset)=[\"']?+(?!utf|iso-8859-1\\b)([\\w-]+)",
                    G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (text_matches(data, "\\A\\s*<") && g_regex_match(declaration, data, 0, &match))
        return g_match_info_fetch(match, 1);
    return g_strdup("WINDOWS-1252");
}

/* A stray byte does not make UTF-8 a legacy encoding, whose letters almost never form its sequences. */
static gboolean is_mostly_utf8(const char *text) {
    gssize balance = 0;
    while (*text) {
        gunichar character = g_utf8_get_char_validated(text, -1);
        gboolean valid = g_unichar_validate(character);
        balance += valid ? character > G_MAXINT8 : -1;
        text = valid ? g_utf8_next_char(text) : text + 1;
    }
    return balance >= 0;
}

static char *encoding_of(const char *data, gsize size, gsize *mark) {
    for (gsize i = 0; i < G_N_ELEMENTS(MARKS); i++) {
        if (size >= MARKS[i].size && memcmp(data, MARKS[i].bytes, MARKS[i].size) == 0) {
            *mark = MARKS[i].size;
            return g_strdup(MARKS[i].encoding);
        }
    }
    const char *wide = unmarked_utf16(data, size);
    if (wide)
        return g_strdup(wide);
    return is_mostly_utf8(data) ? g_strdup("UTF-8") : legacy_encoding(data);
}

static void unify_line_ends(char *text) {
    char *to = text;
    for (const char *from = text; *from; from++)
        if (*from != '\r' || from[1] != '\n')
            *to++ = *from == '\r' ? '\n' : *from;
    *to = '\0';
}

/* NULL for bytes that are not of that encoding, or that hold a NUL, as no text does. */
static char *convert(const char *data, gsize size, const char *encoding) {
    if (g_str_equal(encoding, "UTF-8"))
        return strlen(data) == size ? g_utf8_make_valid(data, -1) : NULL;
    gsize length = 0;
    g_autofree char *text = g_convert(data, (gssize)size, "UTF-8", encoding, NULL, &length, NULL);
    return text && strlen(text) == length ? g_steal_pointer(&text) : NULL;
}

char *text_decode(GBytes *bytes, GError **error) {
    gsize size = g_bytes_get_size(bytes);
    const char *data = bytes_text(bytes);
    gsize mark = 0;
    g_autofree char *encoding = encoding_of(data, size, &mark);
    g_autofree char *text = convert(data + mark, size - mark, encoding);
    if (!text) {
        fail(error, ERROR_USAGE, "it is not text in UTF-8, UTF-16 or Windows-1252");
        return NULL;
    }
    unify_line_ends(text);
    g_autoptr(GRegex) colours = g_regex_new("\\e\\[[0-9;]*+m", G_REGEX_RAW, 0, NULL); /* of a pasted log */
    return g_regex_replace_literal(colours, text, -1, 0, "", 0, error);
}
