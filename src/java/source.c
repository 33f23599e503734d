#include "java/source.h"

#include "base/files.h"
#include "base/limits.h"
#include "java/charset.h"

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

typedef enum {
    IN_TEXT,
    IN_BYTES,
    IN_UTF16,
    MEASURE_COUNT,
} Measure;

/* The place just after a wide character. From there to the next one, all three measures keep step. */
typedef struct {
    guint at[MEASURE_COUNT];
} Mark;

static guint utf16_length(const char *text) {
    guint units = 0;
    for (; *text; text = g_utf8_next_char(text))
        units += g_utf8_get_char(text) > G_MAXUINT16 ? 2 : 1;
    return units;
}

static void decode(Source *source, Charset *charset) {
    gsize size = 0;
    const char *bytes = g_bytes_get_data(source->bytes, &size);
    GString *text = g_string_sized_new(size);
    guint units = 0;
    for (gsize done = 0; done < size;) {
        gsize plain = charset_plain_prefix(charset, bytes + done, size - done);
        g_string_append_len(text, bytes + done, (gssize)plain);
        units += plain;
        done += plain;
        if (done == size)
            break;
        gsize start = text->len;
        gboolean is_first = done == 0;
        done += charset_decode_one(charset, bytes + done, size - done, text);
        if (is_first && g_str_equal(text->str, BYTE_ORDER_MARK))
            g_string_truncate(text, 0);
        units += utf16_length(text->str + start);
        Mark mark = {{[IN_TEXT] = text->len, [IN_BYTES] = done, [IN_UTF16] = units}};
        g_array_append_val(source->wide_characters, mark);
    }
    source->length = text->len;
    source->text = g_string_free(text, FALSE);
}

static void index_lines(Source *source) {
    const char *text = source->text;
    for (guint start = 0;;) {
        g_array_append_val(source->line_starts, start);
        guint end = start + strcspn(text + start, "\r\n");
        if (end == source->length)
            return;
        start = end + (text[end] == '\r' && text[end + 1] == '\n' ? 2 : 1);
    }
}

Source *source_from_bytes(const char *path, GBytes *bytes, const char *encoding, GError **error) {
    encoding = encoding ? encoding : "UTF-8";
    g_autoptr(Charset) charset = charset_open(encoding, bytes, error);
    if (!charset)
        return NULL;
    Source *source = g_new0(Source, 1);
    source->path = g_strdup(path);
    source->encoding = g_strdup(encoding);
    source->bytes = g_bytes_ref(bytes);
    source->line_starts = g_array_new(FALSE, FALSE, sizeof(guint));
    source->wide_characters = g_array_new(FALSE, FALSE, sizeof(Mark));
    decode(source, charset);
    index_lines(source);
    return source;
}

Source *source_read(const char *root, const char *path, const char *encoding, GError **error) {
    g_autofree char *file = g_path_is_absolute(path) ? g_strdup(path) : g_build_filename(root, path, NULL);
    g_autoptr(GBytes) bytes = file_read(file, "source file", LIMIT_SOURCE_BYTES, error);
    return bytes ? source_from_bytes(path, bytes, encoding, error) : NULL;
}

void source_free(Source *source) {
    if (!source)
        return;
    g_free(source->path);
    g_free(source->encoding);
    g_bytes_unref(source->bytes);
    g_free(source->text);
    g_array_unref(source->line_starts);
    g_array_unref(source->wide_characters);
    g_free(source);
}

/* In an array whose elements are `stride` numbers each, sorted by the one at `field`: how many have that
 * number at or below `value`. */
static guint count_up_to(const GArray *array, gsize stride, gsize field, guint value) {
    guint low = 0;
    guint high = array->len;
    while (low < high) {
        guint middle = low + (high - low) / 2;
        if (g_array_index(array, guint, middle * stride + field) <= value)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static guint convert_offset(const Source *source, guint offset, Measure from, Measure to) {
    guint passed = count_up_to(source->wide_characters, MEASURE_COUNT, from, offset);
    if (passed == 0)
        return offset;
    const Mark *mark = &g_array_index(source->wide_characters, Mark, passed - 1);
    return mark->at[to] + (offset - mark->at[from]);
}

guint source_offset_from_utf16(const Source *source, guint units) {
    guint offset = convert_offset(source, units, IN_UTF16, IN_TEXT);
    return MIN(offset, source->length);
}

guint source_offset_to_utf16(const Source *source, guint offset) {
    return convert_offset(source, offset, IN_TEXT, IN_UTF16);
}

guint source_offset_to_bytes(const Source *source, guint offset) {
    return convert_offset(source, offset, IN_TEXT, IN_BYTES);
}

guint source_line_of(const Source *source, guint offset) {
    return count_up_to(source->line_starts, 1, 0, offset);
}

guint source_line_start(const Source *source, guint line) {
    if (line > source->line_starts->len)
        return source->length;
    return g_array_index(source->line_starts, guint, MAX(line, 1) - 1);
}

char *source_line_text(const Source *source, guint line) {
    const char *start = source->text + source_line_start(source, line);
    return g_strndup(start, strcspn(start, "\r\n"));
}

const char *source_newline_at(const Source *source, guint offset) {
    /* The last line has no ending, and goes by the one before it. */
    guint line = MIN(source_line_of(source, offset), source->line_starts->len - 1);
    const char *start = source->text + source_line_start(source, line);
    const char *ending = start + strcspn(start, "\r\n");
    if (ending[0] != '\r')
        return "\n";
    return ending[1] == '\n' ? "\r\n" : "\r";
}

char *source_indent_at(const Source *source, guint offset) {
    const char *start = source->text + source_line_start(source, source_line_of(source, offset));
    return g_strndup(start, strspn(start, " \t"));
}
