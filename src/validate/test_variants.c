#include "validate/test_variants.h"

#include "base/text.h"
#include "evidence/test_code.h"
#include "java/edit.h"

#include <string.h>

#define MOST_OF_ONE_TEST 120
#define ADDRESS "(?i)://|localhost|::|\\d(\\.\\d+){3}|\\w\\.[a-z]{2,}(:\\d+)?\"$"
#define NETWORK_NAME "Socket|InetAddress|(?i:^(host|port)$)|[a-z](Host|Port)$|\\b(HOST|PORT)|_(HOST|PORT)"

static void variant_clear(gpointer variant) {
    g_free(((TestVariant *)variant)->text);
}

GArray *test_variants_new(void) {
    GArray *variants = g_array_new(FALSE, FALSE, sizeof(TestVariant));
    g_array_set_clear_func(variants, variant_clear);
    return variants;
}

static void add_near_numbers(GPtrArray *near, const char *literal) {
    if (!text_matches(literal, "^-?(0|[1-9]\\d{0,7})(L|\\.\\d{1,6}[fd]?)?$"))
        return;
    char *rest = NULL;
    gint64 whole = g_ascii_strtoll(literal, &rest, 10);
    gint64 others[] = {whole + 1, whole - 1, 0, -whole, 10 * whole};
    for (gsize i = 0; i < G_N_ELEMENTS(others); i++)
        g_ptr_array_add(near, g_strdup_printf("%" G_GINT64_FORMAT "%s", others[i], rest));
}

/* An escape must stay whole. */
static void add_near_strings(GPtrArray *near, const char *literal) {
    if (g_str_has_prefix(literal, "\"\"\""))
        return;
    g_autofree char *text = g_strndup(literal + 1, strlen(literal) - 2);
    int length = (int)strlen(text);
    if (length > 1 && g_str_is_ascii(text) && !strchr(text, '\\')) {
        g_autofree char *other_case =
            text_matches(text, "[a-z]") ? g_ascii_strup(text, -1) : g_ascii_strdown(text, -1);
        g_ptr_array_add(near, g_strdup_printf("\"%.*s\"", length - 1, text));
        g_ptr_array_add(near, g_strdup_printf("\"%s\"", text + 1));
        g_ptr_array_add(near, g_strdup_printf("\"%s\"", other_case));
    }
    g_ptr_array_add(near, g_strdup_printf("\"%s%s\"", text, *text ? text : "a"));
    g_ptr_array_add(near, g_strdup_printf("\" %s\"", text));
    g_ptr_array_add(near, g_strdup("\"\""));
}

/* Values of the literal's type, the nearest first. Some may repeat. */
static GPtrArray *near_values(const char *literal) {
    GPtrArray *near = g_ptr_array_new_with_free_func(g_free);
    if (g_str_equal(literal, "true") || g_str_equal(literal, "false"))
        g_ptr_array_add(near, g_strdup(*literal == 't' ? "false" : "true"));
    else if (*literal == '"')
        add_near_strings(near, literal);
    else if (*literal == '\'')
        for (const char *other = "a0 "; *other; other++)
            g_ptr_array_add(near, g_strdup_printf("'%c'", *other));
    else
        add_near_numbers(near, literal);
    return near;
}

static void add_literal(GArray *variants, TestVariant variant) {
    g_autofree char *literal = g_strndup(variant.source->text + variant.start, variant.end - variant.start);
    g_autoptr(GPtrArray) near = near_values(literal);
    for (guint i = 0; i < near->len; i++) {
        guint first = 0;
        g_ptr_array_find_with_equal_func(near, near->pdata[i], g_str_equal, &first);
        if (first < i || g_str_equal(near->pdata[i], literal))
            continue;
        variant.text = g_strdup(near->pdata[i]);
        g_array_append_val(variants, variant);
    }
}

/* Another host or port might be called, so such a test is left as it is. */
static gboolean has_address(const char *text, Token token) {
    for (int depth = 1; depth > 0 && token_next(text, token.end, &token);) {
        depth += (text[token.start] == '{') - (text[token.start] == '}');
        if (text_matches(token_lexeme(text, &token), token.kind == TOKEN_STRING ? ADDRESS : NETWORK_NAME))
            return TRUE;
    }
    return FALSE;
}

static gboolean has_variant_at(const GArray *variants, const TestVariant *place) {
    for (guint i = 0; i < variants->len; i++)
        if (g_array_index(variants, TestVariant, i).source == place->source &&
            g_array_index(variants, TestVariant, i).start == place->start)
            return TRUE;
    return FALSE;
}

void test_variants_add(GArray *variants, const Test *test, const Source *source) {
    const char *text = source->text;
    Token token = {0};
    if (!test_find_body(test, text, &token) || has_address(text, token))
        return;
    guint most = variants->len + MOST_OF_ONE_TEST;
    Token before = token;
    for (int depth = 1; depth > 0 && variants->len < most && token_next(text, token.end, &token);
         before = token) {
        depth += (text[token.start] == '{') - (text[token.start] == '}');
        /* A sign that touches the number and follows a space or a bracket is part of it. */
        gboolean is_signed = token.kind == TOKEN_NUMBER && before.start + 1 == token.start &&
                             text[before.start] == '-' && strchr(" (,{", text[before.start - 1]);
        TestVariant place = {test, source, is_signed ? before.start : token.start, token.end, NULL};
        if (has_variant_at(variants, &place))
            return;
        if (token.kind != TOKEN_IDENTIFIER && token.kind != TOKEN_PUNCTUATOR)
            add_literal(variants, place);
    }
}

char *test_variants_switch(const GArray *variants, const Source *source) {
    g_autoptr(GArray) edits = edits_new();
    for (guint i = 0; i < variants->len;) {
        const TestVariant *first = &g_array_index(variants, TestVariant, i);
        GString *choice = g_string_new("(");
        for (const TestVariant *variant = first;
             i < variants->len && variant->source == first->source && variant->start == first->start;
             variant++)
            g_string_append_printf(choice, "jelixir.runtime.Switch.$id == %u ? %s : ", ++i, variant->text);
        g_string_append_len(choice, first->source->text + first->start, first->end - first->start);
        Edit edit = {first->source, first->start, first->end,
                     g_string_free(g_string_append_c(choice, ')'), FALSE)};
        g_array_append_val(edits, edit);
    }
    return edits_apply_to_text(edits, source);
}

void test_variants_drop(GArray *variants, const Source *source, guint line) {
    for (guint i = variants->len; i-- > 0;) {
        const TestVariant *variant = &g_array_index(variants, TestVariant, i);
        if (variant->source == source && source_line_of(source, variant->start) == line)
            g_array_remove_index(variants, i);
    }
}

char *test_variant_line(const TestVariant *variant) {
    const char *text = variant->source->text;
    guint start = source_line_start(variant->source, source_line_of(variant->source, variant->start));
    gboolean doubles_sign = *variant->text == '-' && text[variant->start - 1] == '-';
    return g_strstrip(g_strdup_printf(doubles_sign ? "%.*s(%s)%.*s" : "%.*s%s%.*s",
                                      (int)(variant->start - start), text + start, variant->text,
                                      (int)strcspn(text + variant->end, "\r\n"), text + variant->end));
}
