#include "base/json.h"
#include "base/process.h"
#include "check.h"
#include "report/format.h"
#include "report/markdown.h"
#include "report/progress.h"
#include "report/render.h"

#include <cmark.h>
#include <libxml/HTMLparser.h>
#include <libxml/xpath.h>
#include <pty.h>
#include <unistd.h>

#define HOSTILE "<script>x</script>\033[2J\xFF"
#define CODE "class A {\n    /*😀*/ int n = 1; // <b>&amp; \033[2J\n}\n"

typedef struct {
    Source *source;
    Result *result;
} Sample;

static void sample_clear(Sample *sample) {
    result_free(sample->result);
    source_free(sample->source);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sample, sample_clear)

/* Patch N turns the first "1" of the code into N + 1. */
static Sample sample_new(const char *code, const char *encoding, guint patches) {
    g_autoptr(GBytes) bytes = g_bytes_new(code, strlen(code));
    Source *source = source_from_bytes("src/é 1/A.java", bytes, encoding, NULL);
    Result *result = result_new();
    result->outcome = patches > 0 ? OUTCOME_REPAIRED : OUTCOME_NO_PATCH;
    result->stats = (Stats){12, 2, 10, patches, 0, 3, {1.5, 0.25, 2, 0.25}};
    g_ptr_array_add(result->failing_tests, g_strdup("ATest#" HOSTILE));
    g_array_append_vals(result->suspects, &(Suspect){source, 2, 0.75}, 1);
    guint at = (guint)(strchr(source->text, '1') - source->text);
    for (guint i = 0; i < patches; i++) {
        Patch patch = {"change-return", 0.9 - 0.1 * i, {{0.1F, 0.2F, 0.3F, 0.4F}}, .edits = edits_new()};
        g_array_append_vals(patch.edits, &(Edit){source, at, at + 1, g_strdup_printf("%u", i + 2)}, 1);
        g_array_append_val(result->patches, patch);
    }
    return (Sample){source, result};
}

/* A stream whose text can be read back: a pipe, or a terminal 40 columns wide. */
typedef struct {
    FILE *stream;
    int reader;
} Capture;

static Capture capture_start(gboolean is_terminal) {
    int ends[2];
    assert_int_equal(is_terminal ? openpty(&ends[0], &ends[1], NULL, NULL, &(struct winsize){.ws_col = 40})
                                 : pipe(ends),
                     0);
    return (Capture){fdopen(ends[1], "w"), ends[0]};
}

static void capture_read_until(const Capture *capture, GString *text, const char *awaited) {
    char chunk[256];
    for (ssize_t count; !(awaited && strstr(text->str, awaited)) &&
                        (count = read(capture->reader, chunk, sizeof chunk)) > 0;)
        g_string_append_len(text, chunk, count);
}

static char *capture_end(Capture *capture) {
    fclose(capture->stream);
    GString *text = g_string_new(NULL);
    capture_read_until(capture, text, NULL);
    close(capture->reader);
    return g_string_free(text, FALSE);
}

static char *printed(const Result *result, Format format, gboolean is_terminal) {
    Capture capture = capture_start(is_terminal);
    assert_true(result_print(result, format, capture.stream, NULL));
    return capture_end(&capture);
}

static char *summarised(const Result *result) {
    Capture capture = capture_start(FALSE);
    result_summarise(result, capture.stream);
    return capture_end(&capture);
}

static void assert_query(const Result *result, Format format, const char *filter, const char *expected) {
    g_autofree char *text = printed(result, format, FALSE);
    g_autoptr(json_t) strictly_parsed = json_loads(text, 0, NULL);
    assert_non_null(strictly_parsed);
    g_autofree char *program = g_strconcat("$it | ", filter, NULL);
    char *argv[] = {
        "jq", "--null-input", "--join-output", "--compact-output", "--argjson", "it", text, program, NULL};
    g_autoptr(ProcessOutput) output = process_run(&(ProcessSpec){.argv = argv}, DEADLINE_NEVER, NULL);
    assert_string_equal(output->out->str, expected);
}

static void json_has_the_documented_fields(void **state) {
    (void)state;
    g_auto(Sample) sample = sample_new(CODE, "UTF-8", 2);
    assert_query(sample.result, FORMAT_JSON,
                 "[.version, .outcome, .stats.validated, .stats.seconds.build, .locations[0].line, "
                 "(.patches[1] | .rank, .score, .file, .line, .features.context, .diff[:10], .diff_base64)]",
                 "[1,\"repaired\",10,1.5,2,2,0.8,\"src/é 1/A.java\",2,0.2,\"diff --git\",null]");
    g_autoptr(Result) failed = result_new();
    failed->outcome = OUTCOME_ERROR;
    failed->error = g_strdup("no \xFF");
    assert_query(failed, FORMAT_JSON, "[.outcome, .error, .patches]", "[\"error\",\"no \xEF\xBF\xBD\",[]]");
    assert_query(failed, FORMAT_SARIF, ".runs[0] | [.invocations[0].executionSuccessful, .results]",
                 "[false,[]]");
}

static void json_gives_a_diff_in_another_encoding_twice(void **state) {
    (void)state;
    g_auto(Sample) sample = sample_new("\xE9 = 1;\n", "ISO-8859-1", 1);
    assert_query(sample.result, FORMAT_JSON, ".patches[0].diff | split(\"\\n\")[-2]", "+é = 2;");
    g_autofree char *diff = printed(sample.result, FORMAT_DIFF, FALSE);
    assert_contains(diff, "+\xE9 = 2;");
    g_autofree char *encoded = g_base64_encode((guchar *)diff, strlen(diff));
    assert_query(sample.result, FORMAT_JSON, ".patches[0].diff_base64", encoded);
}

static void sarif_counts_columns_in_utf16(void **state) {
    (void)state;
    g_auto(Sample) sample = sample_new(CODE, "UTF-8", 1);
    assert_query(
        sample.result, FORMAT_SARIF,
        ".runs[0].results[].fixes[0].artifactChanges[0] | [.artifactLocation.uri, .replacements[0][][]]",
        "[\"src/%C3%A9%201/A.java\",2,20,2,21,\"2\"]");
    g_auto(Sample) unrepaired = sample_new(CODE, "UTF-8", 0);
    assert_query(unrepaired.result, FORMAT_SARIF, "[.runs[0].results[] | .ruleId, .fixes]",
                 "[\"suspicious-line\",null]");
}

static void sarif_has_what_github_shows(void **state) {
    g_auto(Sample) sample = sample_new("a = 1;\nb();\nc();\n", "UTF-8", 1);
    GArray *edits = g_array_index(sample.result->patches, Patch, 0).edits;
    g_array_append_vals(edits, &(Edit){sample.source, 12, 12, g_strdup("d();\n  e();\n")}, 1);
    g_free(input_write(state, "app/pom.xml", "", -1));
    sample.result->folder = g_build_filename(*state, "app", NULL);
    sample.result->path_prefix = g_strdup("app");
    assert_query(sample.result, FORMAT_SARIF, ".runs[0].results[0].message.text | split(\" Patch 1\")[0]",
                 "Replace `a = 1;` with `a = 2;` at A.java:1. Insert `d(); e();` before A.java:3.");
    assert_query(sample.result, FORMAT_SARIF, "[.. | .artifactLocation?.uri // empty] | unique",
                 "[\"app/src/%C3%A9%201/A.java\"]");
    g_autofree char *top = g_strconcat("file://", *state, "/", NULL);
    assert_query(sample.result, FORMAT_SARIF, ".runs[0].originalUriBaseIds.SRCROOT.uri", top);
    assert_query(sample.result, FORMAT_SARIF,
                 "[.runs[0].tool.driver.rules[] | .fullDescription.text, .help.text | strings] | length",
                 "10");
}

static void assert_xpath(htmlDocPtr page, const char *expression, const char *expected) {
    xmlXPathContextPtr context = xmlXPathNewContext(page);
    xmlXPathObjectPtr value = xmlXPathEvalExpression((const xmlChar *)expression, context);
    assert_string_equal(value->stringval, expected);
    xmlXPathFreeObject(value);
    xmlXPathFreeContext(context);
}

static void html_keeps_text_as_text(void **state) {
    (void)state;
    g_auto(Sample) sample = sample_new(CODE, "UTF-8", 2);
    g_autofree char *html = printed(sample.result, FORMAT_HTML, FALSE);
    assert_true(g_utf8_validate(html, -1, NULL));
    htmlDocPtr page = htmlReadDoc((const xmlChar *)html, NULL, "UTF-8", HTML_PARSE_NOERROR);
    assert_xpath(page, "string(count(//script | //b | //*[@src or @href]))", "0");
    assert_xpath(page, "string(//li)", "ATest#<script>x</script>\\u001b[2J\xEF\xBF\xBD");
    assert_xpath(page, "string(//section[2]//tr[@class='added']/td[3])",
                 "    /*😀*/ int n = 3; // <b>&amp; \\u001b[2J");
    assert_xpath(page, "string(//tr[@class='suspect']/td[2])", "0.75");
    assert_xpath(page, "string(//tr[th='search']/td[2])", "2.0 s");
    xmlFreeDoc(page);
}

static htmlDocPtr parse_markdown(const char *markdown) {
    g_autofree char *html = cmark_markdown_to_html(markdown, strlen(markdown), CMARK_OPT_UNSAFE);
    return htmlReadDoc((const xmlChar *)html, NULL, "UTF-8", HTML_PARSE_NOERROR);
}

static void markdown_keeps_code_as_code(void **state) {
    (void)state;
    g_auto(Sample) sample = sample_new("n = 1; /*\r\n```\r\n<img src=x> */\r\n", "UTF-8", 2);
    g_ptr_array_add(sample.result->failing_tests, g_strdup("`` <b>\n# x`"));
    sample.result->path_prefix = g_strdup("app");
    g_autofree char *markdown = printed(sample.result, FORMAT_MARKDOWN, FALSE);
    htmlDocPtr page = parse_markdown(markdown);
    assert_xpath(page, "string(count(//script | //b | //img | //h1))", "0");
    assert_xpath(page, "string(//p/code)", "app/src/é 1/A.java:1");
    assert_xpath(page, "substring-after(//pre, '+++ ')",
                 "b/app/src/é 1/A.java\t\n@@ -1,3 +1,3 @@\n-n = 1; /*\n+n = 2; /*\n ```\n <img src=x> */\n");
    assert_xpath(page, "string(//li[2]/code)", "`` <b>\\u000a# x`");
    assert_xpath(page, "string(contains(//details/pre, '+n = 3;'))", "true");
    xmlFreeDoc(page);
}

static void markdown_keeps_prose_as_prose(void **state) {
    (void)state;
    const char *texts[] = {
        "*a* _b_ `c` [d](e) <f> &lt; \\", "1. a", "- a", "    a", "> a", "# a", "ATest#a at A.java:1"};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(GString) markdown = g_string_new(NULL);
        markdown_append_text(markdown, texts[i]);
        htmlDocPtr page = parse_markdown(markdown->str);
        assert_xpath(page, "string(//body/p[not(*)])", texts[i] + strspn(texts[i], " "));
        xmlFreeDoc(page);
    }
    g_autoptr(GString) links = g_string_new(NULL);
    markdown_append_text(links, "@team #7 https://a.example www.a.example");
    for (const char **link = (const char *[]){"@t", "#7", "://", "www.", NULL}; *link; link++)
        assert_lacks(links->str, *link);
}

static void markdown_tells_of_every_outcome(void **state) {
    (void)state;
    g_auto(Sample) sample = sample_new("a;\n  b = 1;\n", "UTF-8", 0);
    g_autofree char *unrepaired = printed(sample.result, FORMAT_MARKDOWN, FALSE);
    assert_contains(unrepaired, "### jelixir: No patch found\n");
    assert_contains(unrepaired, "- `src/é 1/A.java:2`: `b = 1;`\n");
    sample.result->outcome = OUTCOME_ERROR;
    sample.result->error = g_strdup("it broke:\n```");
    g_autofree char *failed = printed(sample.result, FORMAT_MARKDOWN, FALSE);
    assert_string_equal(failed,
                        "### jelixir: The repair could not run\n\n````text\nit broke:\n```\n````\n\n");
}

static void further_patches_are_comments_but_on_a_terminal(void **state) {
    (void)state;
    g_auto(Sample) sample = sample_new(CODE, "UTF-8", 2);
    g_autofree char *piped = printed(sample.result, FORMAT_DIFF, FALSE);
    assert_contains(piped, "\n+    /*😀*/ int n = 2;");
    assert_contains(piped, "\n# +    /*😀*/ int n = 3;");
    g_autofree char *shown = printed(sample.result, FORMAT_DIFF, TRUE);
    assert_contains(shown, "\033[32m+    /*😀*/ int n = 3;");
    assert_lacks(shown, "\033[2J");
    g_setenv("NO_COLOR", "1", TRUE);
    g_autofree char *colourless = printed(sample.result, FORMAT_DIFF, TRUE);
    g_unsetenv("NO_COLOR");
    assert_lacks(colourless, "\033");
}

static void the_summary_says_why_or_where_to_look(void **state) {
    (void)state;
    g_auto(Sample) repaired = sample_new(CODE, "UTF-8", 1);
    g_autofree char *success = summarised(repaired.result);
    assert_contains(success, "Repaired: change-return at src/é 1/A.java:2\n  Turns green:\n    ATest#");
    assert_contains(success, "Score: 0.90");
    g_auto(Sample) unrepaired = sample_new(CODE, "UTF-8", 0);
    unrepaired.result->out_of_time = TRUE;
    unrepaired.result->stats.plausible = 2;
    g_autofree char *failure = summarised(unrepaired.result);
    assert_contains(failure, "0.75  src/é 1/A.java:2\n          /*😀*/ int n = 1;");
    assert_contains(
        failure, "Tried 10 candidates at 3 statements in 4.0 s; 2 passed the tests, but none was confirmed");
    assert_contains(failure, "--timeout");
    assert_lacks(failure, "\033");
}

static void a_new_line_is_placed_where_it_will_be(void **state) {
    (void)state;
    g_auto(Sample) sample = sample_new("a = 1;\r\n", "UTF-8", 1);
    Edit *edit = &g_array_index(g_array_index(sample.result->patches, Patch, 0).edits, Edit, 0);
    g_free(edit->text);
    *edit = (Edit){sample.source, 6, 6, g_strdup("\r\nb();")};
    assert_query(sample.result, FORMAT_JSON, ".patches[0].line", "2");
}

static void a_folder_keeps_no_patch_of_an_earlier_run(void **state) {
    g_auto(Sample) earlier = sample_new(CODE, "UTF-8", 3);
    g_auto(Sample) later = sample_new(CODE, "UTF-8", 1);
    assert_true(result_write_folder(earlier.result, *state, NULL));
    g_autofree char *third = content_of(state, "patch-3.diff");
    assert_contains(third, "\n+    /*😀*/ int n = 4;");
    assert_true(result_write_folder(later.result, *state, NULL));
    assert_content(state, "patch-3.diff", NULL);
    g_autofree char *sarif = printed(later.result, FORMAT_SARIF, FALSE);
    assert_content(state, "report.sarif", sarif);
}

static void a_full_disk_is_an_error(void **state) {
    (void)state;
    g_auto(Sample) sample = sample_new(CODE, "UTF-8", 1);
    FILE *full = fopen("/dev/full", "w");
    GError *error = NULL;
    assert_false(result_print(sample.result, FORMAT_DIFF, full, &error));
    assert_refused(&error, "No space left");
    fclose(full);
}

static void plain_progress_is_a_few_lines(void **state) {
    (void)state;
    Capture capture = capture_start(FALSE);
    Progress *progress = progress_new(capture.stream, DEADLINE_NEVER);
    observer_phase(progress_observer(progress), "Searching");
    for (int i = 0; i < 100; i++)
        observer_status(progress_observer(progress), "%d tried", i);
    observer_notice(progress_observer(progress), "flaky: %s", "\033[2J");
    progress_free(progress);
    g_autofree char *text = capture_end(&capture);
    assert_string_equal(text, "jelixir: Searching\njelixir: note: flaky: \\u001b[2J\n");
}

static void live_progress_fits_the_terminal(void **state) {
    (void)state;
    Capture capture = capture_start(TRUE);
    Progress *progress = progress_new(capture.stream, deadline_in(600));
    g_autoptr(GString) live = g_string_new(NULL);
    observer_phase(progress_observer(progress), "Searching");
    capture_read_until(&capture, live, " left)");
    observer_status(progress_observer(progress), "日本語日本語日本語日本語");
    capture_read_until(&capture, live, "Searching: 日本語日本語日本語\033[K");
    progress_free(progress);
    g_autofree char *rest = capture_end(&capture);
    assert_contains(rest, " s  Searching\033[0m\r\n");
}

static void a_suite_with_gaps_is_not_said_to_pass(void **state) {
    (void)state;
    g_autoptr(Result) result = result_new();
    result->outcome = OUTCOME_NOTHING_TO_REPAIR;
    for (result->has_gaps = FALSE; result->has_gaps <= TRUE; result->has_gaps++) {
        g_autoptr(GString) out = g_string_new(NULL);
        render_html(result, out);
        render_json(result, out);
        assert_int_equal(strstr(out->str, "Every test passes") == NULL, result->has_gaps);
        assert_int_equal(strstr(out->str, "\"tests_left_out\": true") != NULL, result->has_gaps);
    }
}

int main(void) {
    g_setenv("TERM", "xterm", TRUE);
    g_unsetenv("NO_COLOR");
    /* Waiting for what a terminal never shows must fail, not hang. */
    alarm(120);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(json_has_the_documented_fields),
        cmocka_unit_test(json_gives_a_diff_in_another_encoding_twice),
        cmocka_unit_test(sarif_counts_columns_in_utf16),
        cmocka_unit_test(sarif_has_what_github_shows),
        cmocka_unit_test(html_keeps_text_as_text),
        cmocka_unit_test(markdown_keeps_code_as_code),
        cmocka_unit_test(markdown_keeps_prose_as_prose),
        cmocka_unit_test(markdown_tells_of_every_outcome),
        cmocka_unit_test(further_patches_are_comments_but_on_a_terminal),
        cmocka_unit_test(the_summary_says_why_or_where_to_look),
        cmocka_unit_test(a_new_line_is_placed_where_it_will_be),
        cmocka_unit_test(a_folder_keeps_no_patch_of_an_earlier_run),
        cmocka_unit_test(a_suite_with_gaps_is_not_said_to_pass),
        cmocka_unit_test(a_full_disk_is_an_error),
        cmocka_unit_test(plain_progress_is_a_few_lines),
        cmocka_unit_test(live_progress_fits_the_terminal),
    };
    return cmocka_run_group_tests(tests, input_folder_new, input_folder_remove);
}
