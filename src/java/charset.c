#include "java/charset.h"

#include "base/error.h"

#include <errno.h>
#include <iconv.h>

enum {
    LONGEST_CHARACTER = 4,
    CONVERTED_ROOM = 32
};

#define REPLACEMENT_CHARACTER "\xEF\xBF\xBD"

struct Charset {
    iconv_t decoder;
    iconv_t encoder;
    gsize unit;              /* the bytes of an ASCII letter */
    gboolean contains_ascii; /* byte for byte */
};

/* Java's names, in capitals, that iconv spells otherwise. The first match counts. */
static const struct {
    const char *pattern;
    const char *replacement;
} spellings[] = {
    {"^(?:ISO)?[-_]?8859[-_](\\d+)(?:_FDIS)?$", "ISO-8859-\\1"},
    {"^(?:X-)?(?:MS|WINDOWS-)(\\d+)$", "CP\\1"},
    {"^(?:X-)?MACROMAN$", "MACINTOSH"},
    {"^(?:X-)?MAC(CYRILLIC|CENTRALEUROPE)$", "MAC-\\1"},
    {"^UNICODEBIG(?:UNMARKED)?$", "UTF-16BE"},
    {"^UNICODELITTLE(?:UNMARKED)?$", "UTF-16LE"},
    {"^(?:X-)?UTF[-_]?(16|32)[-_]?(BE|LE)?(?:-BOM)?$", "UTF-\\1\\2"},
    {"^(?:X-)?(EUC|KOI8|BIG5)_(.+)$", "\\1-\\2"},
    {"^X-(.+)$", "\\1"},
};

static char *iconv_spelling(const char *java_name) {
    g_autofree char *name = g_ascii_strup(java_name, -1);
    for (gsize i = 0; i < G_N_ELEMENTS(spellings) && !g_str_equal(name, "UTF-8"); i++) {
        g_autoptr(GRegex) regex = g_regex_new(spellings[i].pattern, G_REGEX_RAW, 0, NULL);
        if (g_regex_match(regex, name, 0, NULL))
            return g_regex_replace(regex, name, -1, 0, spellings[i].replacement, 0, NULL);
    }
    return g_steal_pointer(&name);
}

/* Without a mark Java reads big-endian. */
static char *iconv_name(const char *java_name, GBytes *bytes) {
    g_autofree char *name = iconv_spelling(java_name);
    if (!g_str_equal(name, "UTF-16") && !g_str_equal(name, "UTF-32"))
        return g_steal_pointer(&name);
    gsize size = 0;
    const char *start = g_bytes_get_data(bytes, &size);
    return g_strconcat(name, size >= 2 && memcmp(start, "\xFF\xFE", 2) == 0 ? "LE" : "BE", NULL);
}

/* Appends all of the conversion and gives 0, or appends nothing and gives iconv's errno. */
static int convert(iconv_t converter, const char *input, gsize size, GString *output) {
    char converted[CONVERTED_ROOM];
    char *in = (char *)input;
    char *out = converted;
    size_t room = sizeof converted;
    int reason = iconv(converter, &in, &size, &out, &room) == (size_t)-1 ? errno : 0;
    /* Some converters hold a letter back in case an accent follows. */
    iconv(converter, NULL, NULL, &out, &room);
    if (!reason)
        g_string_append_len(output, converted, out - converted);
    return reason;
}

static gboolean is_open(iconv_t converter) {
    return (gintptr)converter != -1;
}

Charset *charset_open(const char *name, GBytes *bytes, GError **error) {
    g_autofree char *known_as = iconv_name(name, bytes);
    g_autoptr(Charset) charset = g_new0(Charset, 1);
    charset->decoder = iconv_open("UTF-8", known_as);
    charset->encoder = iconv_open(known_as, "UTF-8");
    /* In ISO 2022 a byte's meaning depends on those before it, so an edit could not leave the rest alone. */
    if (!*name || !is_open(charset->decoder) || !is_open(charset->encoder) || strstr(known_as, "2022")) {
        fail(error, ERROR_USAGE,
             "the source encoding '%s' is not supported. Give --encoding a name such as UTF-8 or ISO-8859-1.",
             name);
        return NULL;
    }
    g_autoptr(GString) letter = g_string_new(NULL);
    convert(charset->encoder, "a", 1, letter);
    charset->unit = MAX(letter->len, 1);
    charset->contains_ascii = letter->len == 1 && letter->str[0] == 'a';
    return g_steal_pointer(&charset);
}

void charset_free(Charset *charset) {
    if (!charset)
        return;
    if (is_open(charset->decoder))
        iconv_close(charset->decoder);
    if (is_open(charset->encoder))
        iconv_close(charset->encoder);
    g_free(charset);
}

/* Not left to iconv, which reads Shift_JIS's backslash as a yen sign, unlike Java. */
gsize charset_plain_prefix(const Charset *charset, const char *bytes, gsize size) {
    gsize length = 0;
    while (charset->contains_ascii && length < size && (signed char)bytes[length] > 0)
        length++;
    return length;
}

gsize charset_decode_one(Charset *charset, const char *bytes, gsize size, GString *text) {
    gsize start = text->len;
    gsize taken = 0;
    int reason = EINVAL;
    while (reason == EINVAL && taken < MIN(size, LONGEST_CHARACTER))
        reason = convert(charset->decoder, bytes, ++taken, text);
    if (!reason && text->len > start && g_utf8_validate_len(text->str + start, text->len - start, NULL))
        return taken;
    g_string_append(g_string_truncate(text, start), REPLACEMENT_CHARACTER);
    return MIN(charset->unit, size);
}

static void encode_escaped(Charset *charset, gunichar character, GString *bytes) {
    g_autofree gunichar2 *units = g_ucs4_to_utf16(&character, 1, NULL, NULL, NULL);
    for (const gunichar2 *unit = units; unit && *unit; unit++) {
        g_autofree char *escape = g_strdup_printf("\\u%04x", *unit);
        charset_encode(charset, escape, bytes);
    }
}

/* iconv puts a look-alike for some characters, and drops others, without a word. */
static gboolean encode_exactly(Charset *charset, const char *character, gsize length, GString *bytes) {
    g_autoptr(GString) encoded = g_string_new(NULL);
    g_autoptr(GString) decoded = g_string_new(NULL);
    if (convert(charset->encoder, character, length, encoded) != 0 ||
        charset_plain_prefix(charset, encoded->str, encoded->len) > 0 ||
        convert(charset->decoder, encoded->str, encoded->len, decoded) != 0 || decoded->len != length ||
        memcmp(decoded->str, character, length) != 0)
        return FALSE;
    g_string_append_len(bytes, encoded->str, (gssize)encoded->len);
    return TRUE;
}

void charset_encode(Charset *charset, const char *text, GString *bytes) {
    for (; *text; text = g_utf8_next_char(text)) {
        if (charset_plain_prefix(charset, text, 1))
            g_string_append_c(bytes, *text);
        else if (!encode_exactly(charset, text, (gsize)(g_utf8_next_char(text) - text), bytes) &&
                 (signed char)*text < 0)
            encode_escaped(charset, g_utf8_get_char(text), bytes);
    }
}
