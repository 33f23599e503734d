#include "base/limits.h"
#include "check.h"
#include "java/edit.h"

#include <unistd.h>

static Source *source_of(const char *bytes, const char *encoding, GError **error) {
    g_autoptr(GBytes) content = g_bytes_new(bytes, strlen(bytes));
    return source_from_bytes("A.java", content, encoding, error);
}

static void knows_encodings_by_their_java_names(void **state) {
    (void)state;
    static const char *const samples[][3] = {
        {"utf8", "\xC3\xA9", "é"},
        {"ISO8859_1", "\xE9", "é"},
        {"8859_1", "\xE9", "é"},
        {"ISO-8859-15", "\xA4", "€"},
        {"Cp1252", "\x80", "€"},
        {"windows-1251", "\xE4", "д"},
        {"KOI8_R", "\xC4", "д"},
        {"MS932", "\x93\xFA", "日"},
        {"windows-31j", "\x93\xFA", "日"},
        {"SJIS", "\\~\x95\\", "\\~表"},
        {"EUC_JP", "\xC6\xFC", "日"},
        {"GBK", "\xC8\xD5", "日"},
        {"GB18030", "\x94\x39\xFC\x36", "😀"},
        {"Big5", "\xA4\xE9", "日"},
        {"x-windows-949", "\xC7\xD1", "한"},
        {"MacRoman", "\x8E", "é"},
        {"IBM037", "\x81", "a"},
        {"US-ASCII", "a\xE9", "a\xEF\xBF\xBD"},
        {"windows-1258", "\xE2\xEC", "â\xCC\x81"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(samples); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(Source) source = source_of(samples[i][1], samples[i][0], &error);
        g_assert_no_error(error);
        assert_string_equal(source->text, samples[i][2]);
    }
    GError *error = NULL;
    assert_null(source_of("", "Klingon", &error));
    assert_refused(&error, "'Klingon' is not supported");
    assert_null(source_of("", "ISO-2022-JP", &error));
    assert_refused(&error, "--encoding");
}

static void converts_offsets_past_wide_characters(void **state) {
    (void)state;
    g_autoptr(Source) source = source_of("\xEF\xBB\xBFxé😀\xFFy", "UTF-8", NULL);
    assert_string_equal(source->text, "xé😀\xEF\xBF\xBDy");
    static const guint places[][3] = {{0, 0, 3}, {1, 1, 4}, {2, 3, 6}, {4, 7, 10}, {5, 10, 11}, {6, 11, 12}};
    for (gsize i = 0; i < G_N_ELEMENTS(places); i++) {
        assert_int_equal(source_offset_from_utf16(source, places[i][0]), places[i][1]);
        assert_int_equal(source_offset_to_utf16(source, places[i][1]), places[i][0]);
        assert_int_equal(source_offset_to_bytes(source, places[i][1]), places[i][2]);
    }
}

static void ends_lines_as_java_does(void **state) {
    (void)state;
    g_autoptr(Source) source = source_of("a\nb\r \tc\r\nd", "UTF-8", NULL);
    static const guint lines[] = {1, 1, 2, 2, 3, 3, 3, 3, 3, 4, 4};
    static const char *const endings[] = {NULL, "\n", "\r", "\r\n", "\r\n"};
    for (guint offset = 0; offset <= source->length; offset++) {
        assert_int_equal(source_line_of(source, offset), lines[offset]);
        assert_string_equal(source_newline_at(source, offset), endings[lines[offset]]);
    }
    g_autofree char *indent = source_indent_at(source, 6);
    assert_string_equal(indent, " \t");
    g_autofree char *line = source_line_text(source, 3);
    assert_string_equal(line, " \tc");
    g_autoptr(Source) empty = source_of("", "UTF-8", NULL);
    assert_string_equal(source_newline_at(empty, 0), "\n");
}

static void orders_edits_and_escapes_what_the_encoding_lacks(void **state) {
    (void)state;
    g_autoptr(Source) source = source_of("\xE9 = 1;", "ISO-8859-1", NULL);
    g_autoptr(GArray) edits = edits_new();
    Edit given[] = {
        {source, 5, 6, g_strdup("'é€😀'")}, {source, 5, 5, g_strdup("a")}, {source, 5, 5, g_strdup("+")}};
    g_array_append_vals(edits, given, G_N_ELEMENTS(given));
    g_autofree char *text = edits_apply_to_text(edits, source);
    assert_string_equal(text, "é = a+'é€😀';");
    g_autoptr(GBytes) bytes = edits_apply_to_bytes(edits, source);
    assert_string_equal(g_bytes_get_data(bytes, NULL), "\xE9 = a+'\xE9\\u20ac\\ud83d\\ude00';");
}

static void refuses_a_source_past_the_limit(void **state) {
    g_autofree char *path = input_write(state, "Huge.java", "", -1);
    assert_int_equal(truncate(path, LIMIT_SOURCE_BYTES + 1), 0);
    GError *error = NULL;
    assert_null(source_read(*state, "Huge.java", "UTF-8", &error));
    assert_refused(&error, "Huge.java is larger than the limit");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(knows_encodings_by_their_java_names),
        cmocka_unit_test(converts_offsets_past_wide_characters),
        cmocka_unit_test(ends_lines_as_java_does),
        cmocka_unit_test(orders_edits_and_escapes_what_the_encoding_lacks),
        cmocka_unit_test(refuses_a_source_past_the_limit),
    };
    return cmocka_run_group_tests(tests, input_folder_new, input_folder_remove);
}
