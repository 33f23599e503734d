#include "evidence/topics.h"

#include "evidence/expectations.h"
#include "evidence/test_code.h"
#include "evidence/words.h"
#include "project/strings.h"
#include "suite/test.h"

#include <string.h>

/* A term is the failing tests' own if at least one of so many of its uses in their class is in them. */
#define OWN_SHARE 4

#define MOST_CHARACTERS 6

/* A term is a word in the singular, or a literal. */
typedef struct {
    guint in_failing;
    guint in_class;
} Uses;

struct Topics {
    GHashTable *terms;     /* interned -> Uses */
    GPtrArray *characters; /* those of the failing tests, in the order of the text */
    GHashTable *names;     /* interned -> whether it is a topic, as far as asked */
};

/* Words of Java's own classes and of any test, which tell no two names apart. */
static gboolean is_empty_word(const char *word) {
    static const char *const WORDS[] = {"get",   "set",    "has",   "with",  "add",    "put",   "new",
                                        "test",  "assert", "equal", "value", "string", "char",  "int",
                                        "size",  "length", "empty", "list",  "array",  "index", "object",
                                        "class", "result", "the",   "and",   "for",    NULL};
    return strlen(word) < 3 || g_strv_contains(WORDS, word);
}

/* Of interned strings. */
static GPtrArray *terms_of_text(const char *text) {
    GPtrArray *terms = g_ptr_array_new();
    g_auto(GStrv) words = words_split(text, -1);
    for (GStrv word = words; *word; word++) {
        if (g_str_has_suffix(*word, "s") && !g_str_has_suffix(*word, "ss") && strlen(*word) > 3)
            (*word)[strlen(*word) - 1] = '\0';
        if (!is_empty_word(*word))
            g_ptr_array_add(terms, (gpointer)g_intern_string(*word));
    }
    return terms;
}

static void count_term(Topics *topics, const char *term, gboolean is_in_failing) {
    if (!g_hash_table_contains(topics->terms, term))
        g_hash_table_insert(topics->terms, (gpointer)term, g_new0(Uses, 1));
    Uses *uses = g_hash_table_lookup(topics->terms, term);
    if (is_in_failing && uses->in_failing++ == 0 && *term == '\'')
        g_ptr_array_add(topics->characters, (gpointer)term);
    uses->in_class += !is_in_failing;
}

static void count_words(Topics *topics, const char *text, gboolean is_in_failing) {
    g_autoptr(GPtrArray) terms = terms_of_text(text);
    for (guint i = 0; i < terms->len; i++)
        count_term(topics, terms->pdata[i], is_in_failing);
}

static void count_tokens(Topics *topics, const char *text, guint start, guint end, gboolean is_in_failing) {
    for (Token token = {.end = start}; token_next(text, token.end, &token) && token.start < end;) {
        if (token.kind == TOKEN_KEYWORD || token.kind == TOKEN_PUNCTUATOR)
            continue;
        const char *lexeme = token_lexeme(text, &token);
        if (token.kind != TOKEN_IDENTIFIER)
            count_term(topics, lexeme, is_in_failing);
        if (token.kind != TOKEN_NUMBER)
            count_words(topics, lexeme, is_in_failing);
        if (token.kind != TOKEN_STRING)
            continue;
        g_auto(GStrv) signs = string_signs(lexeme, strlen(lexeme));
        for (GStrv sign = signs; *sign; sign++)
            count_term(topics, g_intern_string(*sign), is_in_failing);
    }
}

static void read_test(Topics *topics, const Test *test, GHashTable *files) {
    g_autofree char *name = g_strdup(test->name + strcspn(test->name, "#"));
    name[strcspn(name, "[(")] = '\0';
    count_words(topics, name, TRUE);
    g_autoptr(Source) source = test_source(test);
    Token opener = {0};
    if (!source || !test_find_body(test, source->text, &opener))
        return;
    count_tokens(topics, source->text, opener.end, test_body_end(source->text, opener).start, TRUE);
    if (g_hash_table_add(files, g_strdup(source->path)))
        count_tokens(topics, source->text, 0, source->length, FALSE);
}

Topics *topics_new(const Suite *suite) {
    Topics *topics = g_new(Topics, 1);
    *topics = (Topics){g_hash_table_new_full(NULL, NULL, NULL, g_free), g_ptr_array_new(),
                       g_hash_table_new(NULL, NULL)};
    g_autoptr(GHashTable) files = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < MIN(suite->failing->len, MOST_TESTS_READ); i++)
        read_test(topics, suite->failing->pdata[i], files);
    return topics;
}

void topics_free(Topics *topics) {
    g_hash_table_unref(topics->terms);
    g_ptr_array_unref(topics->characters);
    g_hash_table_unref(topics->names);
    g_free(topics);
}

static gboolean is_own(const Uses *uses) {
    return uses && uses->in_failing > 0 && uses->in_failing * OWN_SHARE >= uses->in_class;
}

static gboolean is_topic(const Topics *topics, const char *name) {
    g_autoptr(GPtrArray) terms = terms_of_text(name);
    gboolean has_own = FALSE;
    for (guint i = 0; i < terms->len; i++) {
        const Uses *uses = g_hash_table_lookup(topics->terms, terms->pdata[i]);
        if (!uses || uses->in_failing == 0)
            return FALSE;
        has_own |= is_own(uses);
    }
    return has_own;
}

gboolean topics_have_name(Topics *topics, const char *name) {
    if (!g_hash_table_contains(topics->names, name))
        g_hash_table_insert(topics->names, (gpointer)name, GINT_TO_POINTER(is_topic(topics, name)));
    return g_hash_table_lookup(topics->names, name) != NULL;
}

gboolean topics_have_literal(const Topics *topics, const char *literal) {
    static const char *const USUAL[] = {"0", "1", "2", "\"\"", NULL};
    return is_own(g_hash_table_lookup(topics->terms, literal)) && !g_strv_contains(USUAL, literal);
}

void topics_add_characters(const Topics *topics, GStrv *literals) {
    for (guint i = 0, room = MOST_CHARACTERS; i < topics->characters->len && room > 0; i++) {
        const char *character = topics->characters->pdata[i];
        if (topics_have_literal(topics, character) &&
            !g_strv_contains((const char *const *)*literals, character)) {
            strings_add(literals, character);
            room--;
        }
    }
}
