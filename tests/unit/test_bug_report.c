#include "base/limits.h"
#include "evidence/bug_report.h"
#include "evidence/words.h"
#include "input.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>
#include <string.h>

static const char *const SAMPLES[] = {"plain.txt", "markdown.md",        "github.json", "html.json",
                                      "jira.json", "jira-document.json", "jira.xml",    "bugs-jar.yml"};
static const char WORDS[] = "a b café calling cart docs get gives if is list naïve on return see size string "
                            "sum total wrong";

static void assert_words(const char *path, const char *expected) {
    g_autoptr(GError) error = NULL;
    g_autoptr(BugReport) report = bug_report_read(path, &error);
    assert_string_equal(error ? error->message : "", "");
    g_autoptr(GList) words = g_list_sort(g_hash_table_get_keys(report->words), (GCompareFunc)strcmp);
    g_autoptr(GString) joined = g_string_new(NULL);
    for (GList *word = words; word; word = word->next)
        g_string_append_printf(joined, "%s%s", (char *)word->data, word->next ? " " : "");
    assert_string_equal(joined->str, expected);
}

static void assert_text_words(void **state, const char *name, const char *text, const char *expected) {
    g_autofree char *path = input_write(state, name, text, -1);
    assert_words(path, expected);
}

static void assert_report_refused(void **state, const char *name, const char *text, gssize size,
                                  const char *reason) {
    g_autofree char *path = input_write(state, name, text, size);
    GError *error = NULL;
    assert_null(bug_report_read(path, &error));
    assert_non_null(strstr(error->message, name));
    assert_refused(&error, reason);
}

static void splits_words(G_GNUC_UNUSED void **state) {
    g_auto(GStrv) words = words_split("cAvailableLocaleSet.XMLParser(MAX_SIZE, utf8Éa, a, a)", -1);
    g_autofree char *joined = g_strjoinv(" ", words);
    assert_string_equal(joined, "c available locale set xml parser max size utf8 éa a a");
    g_auto(GStrv) cut = words_split("getTotal", 5);
    assert_string_equal(cut[1], "to");
    assert_null(cut[2]);
}

static void check_saved_as(void **state, const char *name, const char *text, const char *encoding) {
    gsize size = 0;
    g_autofree char *bytes = g_convert(text, -1, encoding, "UTF-8", NULL, &size, NULL);
    g_autofree char *path = input_write(state, name, bytes, (gssize)size);
    assert_words(path, WORDS);
}

static void every_form_and_encoding_gives_the_same_words(void **state) {
    static const char *const ENCODINGS[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"};
    for (gsize i = 0; i < G_N_ELEMENTS(SAMPLES); i++) {
        g_autofree char *path = g_build_filename(TESTS_DIR, "reports", SAMPLES[i], NULL);
        g_autoptr(BugReport) report = bug_report_read(path, NULL);
        assert_string_equal(report->summary, "Café total is wrong");
        g_autofree char *plain = NULL;
        assert_true(g_file_get_contents(path, &plain, NULL, NULL));
        g_autoptr(GString) windows = g_string_new(plain);
        g_string_replace(windows, "\n", "\r\n", 0);
        check_saved_as(state, SAMPLES[i], windows->str, "WINDOWS-1252");
        g_string_prepend_unichar(windows, 0xFEFF);
        for (gsize j = 0; j < G_N_ELEMENTS(ENCODINGS); j++) {
            check_saved_as(state, "unnamed", plain, ENCODINGS[j][4] == '3' ? "UTF-8" : ENCODINGS[j]);
            check_saved_as(state, SAMPLES[i], windows->str, ENCODINGS[j]);
        }
    }
}

static void reads_the_corners_of_each_form(void **state) {
    assert_text_words(state, "a.json", "{\"title\": \"Only title\", \"body\": null}", "only title");
    assert_text_words(state, "a.json", "[{\"title\": \"Listed\"}]", "listed");
    assert_text_words(state, "a.txt", "", "");
    assert_text_words(state, "a.txt", "café \xFF \x1B[32mgreen\x1B[0m", "café green");
    assert_text_words(state, "a.txt", "cafe\xCC\x81 <b>", "b café");
    assert_text_words(state, "a", "[SHOP-1] {code} Summary: x # y", "1 code shop summary x y");
    assert_text_words(state, "a.html", "<ul><li>one<li>t<b>w</b>o<script>no</script></ul>", "one two");
    assert_text_words(state, "a.yml", "Summary: !binary Y2Fmw6k=\nDescription: null", "café");
    assert_text_words(state, "a.xml",
                      "<?xml version='1.0' encoding='ISO-8859-2'?><item><title>\xB3"
                      "</title><description><p>one</p><p>two</p></description></item>",
                      "one two ł");
}

static void refuses_what_is_no_report(void **state) {
    assert_report_refused(state, "a.json", "{\"title\": \"cut", -1, "JSON is broken at line 1");
    assert_report_refused(state, "a.json", "{\"message\": \"Not Found\"}", -1, "no title");
    assert_report_refused(state, "a.json", "[{\"title\": \"a\"}, {\"title\": \"b\"}]", -1, "2 issues");
    assert_report_refused(state, "a.json", "{\"title\": \"a\", \"body\": 1}", -1, "neither text");
    assert_report_refused(state, "a.xml", "<rss>\n<channel></rss>", -1, "XML is broken at line 2");
    assert_report_refused(state, "a.xml", "<rss><channel><item/><item/></channel></rss>", -1, "several");
    assert_report_refused(state, "a.xml", "<!DOCTYPE item [<!ENTITY a 'b'>]><item>&a;</item>", -1,
                          "entities");
    assert_report_refused(state, "a.yml", "Summary: 'open", -1, "YAML is broken");
    assert_report_refused(state, "a.png", "\x89PNG\r\n\x1A\n\0\0\0\rIHDR", 16, "not text");
}

static void assert_too_deep(void **state, const char *name, const char *head, const char *open,
                            const char *close, const char *tail) {
    g_autoptr(GString) text = g_string_new(head);
    for (int i = 0; i < 2 * (LIMIT_REPORT_DEPTH + 2); i++)
        g_string_append(text, i < LIMIT_REPORT_DEPTH + 2 ? open : close);
    g_string_append(text, tail);
    assert_report_refused(state, name, text->str, -1, "levels deep");
}

static void has_limits(void **state) {
    assert_too_deep(state, "a.json", "{\"description\": ", "{\"content\": [", "]}", "}");
    assert_too_deep(state, "a.json", "", "[[[[[[[[[[", "]]]]]]]]]]", "");
    assert_too_deep(state, "a.xml", "", "<item>", "</item>", "");
    assert_too_deep(state, "a.yml", "Summary: ", "[", "]", "");
    assert_too_deep(state, "a.html", "", "<div>", "</div>", "");
    assert_too_deep(state, "a.md", "", "> ", "", "x");
    g_autofree char *large = g_strnfill(LIMIT_REPORT_BYTES + 1, 'a');
    assert_report_refused(state, "a.txt", large, -1, "bug report");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(splits_words),
        cmocka_unit_test(every_form_and_encoding_gives_the_same_words),
        cmocka_unit_test(reads_the_corners_of_each_form),
        cmocka_unit_test(refuses_what_is_no_report),
        cmocka_unit_test(has_limits),
    };
    return cmocka_run_group_tests(tests, input_folder_new, input_folder_remove);
}
