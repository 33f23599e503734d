#include "check.h"

#include "java/token.h"

/* `expected` has each token after the initial of its kind, with spaces between. */
static void assert_tokens(const char *text, const char *expected) {
    g_autoptr(GArray) tokens = tokens_read(text);
    g_autoptr(GString) actual = g_string_new(NULL);
    for (guint i = 0; i < tokens->len; i++) {
        const Token *token = &g_array_index(tokens, Token, i);
        g_string_append_printf(actual, "%s%c:%.*s", i ? " " : "", "IKNSP"[token->kind],
                               (int)(token->end - token->start), text + token->start);
    }
    assert_string_equal(actual->str, expected);
}

static void words_are_keywords_or_identifiers(void **state) {
    (void)state;
    assert_tokens("int interval in $a_1 null var", "K:int I:interval I:in I:$a_1 K:null I:var");
    assert_tokens("größe 𝒳 \\u0041b", "I:größe I:𝒳 I:\\u0041b");
}

static void a_sign_belongs_to_a_number_only_in_its_exponent(void **state) {
    (void)state;
    assert_tokens("1e-3f-.5+1_0L", "N:1e-3f P:- N:.5 P:+ N:1_0L");
    assert_tokens("0xE+0x1p-2", "N:0xE P:+ N:0x1p-2");
}

static void the_longest_operator_wins(void **state) {
    (void)state;
    assert_tokens("a>>>=b+++c->d::e...", "I:a P:>>>= I:b P:++ P:+ I:c P:-> I:d P::: I:e P:...");
}

static void quotes_and_comments_hide_each_other(void **state) {
    (void)state;
    assert_tokens("\"a\\\"//\" '\\'' /* \" */ b // '\rc", "S:\"a\\\"//\" S:'\\'' I:b I:c");
    assert_tokens("\"\"\"\n\"\" \\\"\"\"\n\"\"\";\"\"", "S:\"\"\"\n\"\" \\\"\"\"\n\"\"\" P:; S:\"\"");
    assert_tokens("a/*/b*/c", "I:a I:c");
}

static void unfinished_text_ends_quietly(void **state) {
    (void)state;
    assert_tokens("", "");
    assert_tokens("a /* b", "I:a");
    assert_tokens("\"open\nb \"\\", "S:\"open I:b S:\"\\");
}

static void equality_ignores_layout_alone(void **state) {
    (void)state;
    assert_true(tokens_equal("f(a,b)", "f( a, /* x */\n b )"));
    assert_false(tokens_equal("a - -b", "a --b"));
    assert_false(tokens_equal("\"a b\"", "\"a  b\""));
    assert_false(tokens_equal("f(a)", "f(a);"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(words_are_keywords_or_identifiers),
        cmocka_unit_test(a_sign_belongs_to_a_number_only_in_its_exponent),
        cmocka_unit_test(the_longest_operator_wins),
        cmocka_unit_test(quotes_and_comments_hide_each_other),
        cmocka_unit_test(unfinished_text_ends_quietly),
        cmocka_unit_test(equality_ignores_layout_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
