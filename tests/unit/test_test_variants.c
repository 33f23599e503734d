#include "check.h"
#include "validate/test_variants.h"

#include <string.h>

/* The changed lines, one after the other. */
static char *variants_of(const char *name, const char *text) {
    g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
    g_autoptr(Source) source = source_from_bytes("ATest.java", bytes, "UTF-8", NULL);
    g_autoptr(GArray) variants = test_variants_new();
    Test test = {.name = (char *)name};
    test_variants_add(variants, &test, source);
    test_variants_add(variants, &test, source);
    GString *lines = g_string_new(NULL);
    for (guint i = 0; i < variants->len; i++) {
        g_autofree char *line = test_variant_line(&g_array_index(variants, TestVariant, i));
        g_string_append(lines, line);
    }
    return g_string_free(lines, FALSE);
}

static void assert_variants(const char *statement, const char *expected) {
    g_autofree char *text =
        g_strdup_printf("class ATest { void a() throws E {\n%s\n} int b = 7; }", statement);
    g_autofree char *lines = variants_of("ATest#a[1]", text);
    assert_string_equal(lines, expected);
}

static void literals_get_near_values(void **state G_GNUC_UNUSED) {
    assert_variants("f(-2L);", "f(-1L);f(-3L);f(0L);f(2L);f(-20L);");
    assert_variants("f(n-1);", "f(n-2);f(n-0);f(n-(-1));f(n-10);");
    assert_variants("f(true, null, 0xff);", "f(false, null, 0xff);");
    assert_variants("f(\"ab\");", "f(\"a\");f(\"b\");f(\"AB\");f(\"abab\");f(\" ab\");f(\"\");");
    assert_variants("f(\"\\n\");", "f(\"\\n\\n\");f(\" \\n\");f(\"\");");
}

static void a_test_with_an_address_stays(void **state G_GNUC_UNUSED) {
    const char *statements[] = {"f(\"127.0.0.1\", 80);", "f(1, \"example.org\");", "f(\"localhost\");",
                                "f(\"tcp://a\");",       "new Socket(name, 80);",  "f(DB_HOST, 80);"};
    for (gsize i = 0; i < G_N_ELEMENTS(statements); i++)
        assert_variants(statements[i], "");
}

static void a_nested_class_has_its_own_method(void **state G_GNUC_UNUSED) {
    g_autofree char *lines =
        variants_of("shop.ATest$Inner#a",
                    "class ATest { void a() {\nf(true);\n} class Inner { void a() {\ng(true);\n} } }");
    assert_string_equal(lines, "g(false);");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(literals_get_near_values),
        cmocka_unit_test(a_test_with_an_address_stays),
        cmocka_unit_test(a_nested_class_has_its_own_method),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
