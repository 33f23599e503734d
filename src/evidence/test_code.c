#include "evidence/test_code.h"

#include "evidence/expectations.h"
#include "evidence/words.h"

#include <string.h>

static gboolean skip_to(const char *text, Token *token, const char *keyword, const char *name) {
    for (Token before = *token; token_next(text, token->end, token); before = *token)
        if (token_is(text, before, keyword) && token_is(text, *token, name))
            return TRUE;
    return FALSE;
}

gboolean test_find_body(const Test *test, const char *text, Token *token) {
    const char *method = test->name + strcspn(test->name, "#") + 1;
    g_autofree char *name = g_strndup(method, strcspn(method, "[("));
    const char *nested = g_strrstr_len(test->name, method - test->name, "$");
    g_autofree char *class_name = nested ? g_strndup(nested + 1, method - nested - 2) : NULL;
    if ((class_name && !skip_to(text, token, "class", class_name)) || !skip_to(text, token, "void", name))
        return FALSE;
    while (text[token->start] != '{')
        if (!token_next(text, token->end, token))
            return FALSE;
    return TRUE;
}

Token test_body_end(const char *text, Token opener) {
    Token token = opener;
    for (int depth = 1; depth > 0 && token_next(text, token.end, &token);)
        depth += (text[token.start] == '{') - (text[token.start] == '}');
    return token;
}

static void add_words(GHashTable *set, const char *text) {
    g_auto(GStrv) words = words_split(text, -1);
    for (GStrv word = words; *word; word++)
        g_hash_table_add(set, (gpointer)g_intern_string(*word));
}

static void add_words_of_test(GHashTable *words, const Test *test) {
    add_words(words, test->name + strcspn(test->name, "#"));
    g_autoptr(Source) source = test_source(test);
    Token token = {0};
    if (!source || !test_find_body(test, source->text, &token))
        return;
    const char *text = source->text;
    for (guint end = test_body_end(text, token).end; token.end < end && token_next(text, token.end, &token);)
        if (token.kind == TOKEN_IDENTIFIER)
            add_words(words, token_lexeme(text, &token));
}

GHashTable *failing_test_words(const Suite *suite) {
    GHashTable *words = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < MIN(suite->failing->len, MOST_TESTS_READ); i++)
        add_words_of_test(words, suite->failing->pdata[i]);
    return words;
}
