/* HTML, Markdown and Jira's wiki notation as the text that a reader would see. */
#include "evidence/bug_report_forms.h"

#include "base/limits.h"

#include <cmark.h>
#include <libxml/HTMLparser.h>
#include <string.h>

/* Elements that may stand inside a word. Every other one separates words. */
static const char *const INLINE[] = {"a", "b", "em", "font", "i", "mark", "span", "strong", "u", "wbr", NULL};
static const char *const HIDDEN[] = {"script", "style", NULL};
/* Those that libxml2, which knows HTML 4, does not. */
static const char *const HTML5[] = {"article", "details", "figcaption", "figure", "mark", "picture",
                                    "section", "source",  "summary",    "video",  "wbr",  NULL};

typedef struct {
    htmlParserCtxtPtr parser;
    GString *text;
    int depth;
    gboolean hidden;
    gboolean too_deep;
} Page;

static void on_tag(Page *page, const char *name, gboolean opens) {
    page->depth += opens ? 1 : -1;
    if (g_strv_contains(HIDDEN, name))
        page->hidden = opens;
    if (!g_strv_contains(INLINE, name)) {
        const htmlElemDesc *element = htmlTagLookup((const xmlChar *)name);
        g_string_append_c(page->text, element && element->isinline && !element->empty ? ' ' : '\n');
    }
    if (page->depth > LIMIT_REPORT_DEPTH) {
        page->too_deep = TRUE;
        xmlStopParser(page->parser);
    }
}

static void on_start(void *page, const xmlChar *name, G_GNUC_UNUSED const xmlChar **attributes) {
    on_tag(page, (const char *)name, TRUE);
}

static void on_end(void *page, const xmlChar *name) {
    on_tag(page, (const char *)name, FALSE);
}

static void on_text(void *data, const xmlChar *text, int length) {
    Page *page = data;
    if (!page->hidden)
        g_string_append_len(page->text, (const char *)text, length);
}

/* Replaces each match by what `replace` appends for it. */
static char *rewrite(const char *text, const char *pattern, GRegexEvalCallback replace, GError **error) {
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_RAW | G_REGEX_MULTILINE, 0, NULL);
    return g_regex_replace_eval(regex, text, -1, 0, 0, replace, NULL, error);
}

static gboolean escape_bracket(G_GNUC_UNUSED const GMatchInfo *match, GString *result,
                               G_GNUC_UNUSED gpointer data) {
    g_string_append(result, "&lt;");
    return FALSE;
}

char *text_of_html(const char *html, GError **error) {
    /* A browser shows the bracket of "a < b"; libxml2 would drop what follows it. */
    g_autofree char *escaped = rewrite(html, "<(?![A-Za-z/!?])", escape_bracket, error);
    if (!escaped)
        return NULL;
    Page page = {.parser = htmlNewParserCtxt(), .text = g_string_new(NULL)};
    *page.parser->sax = (htmlSAXHandler){.startElement = on_start,
                                         .endElement = on_end,
                                         .characters = on_text,
                                         .ignorableWhitespace = on_text};
    page.parser->userData = &page;
    xmlFreeDoc(htmlCtxtReadMemory(page.parser, escaped, (int)strlen(escaped), NULL, "UTF-8",
                                  HTML_PARSE_NOERROR | HTML_PARSE_NOWARNING | HTML_PARSE_NONET |
                                      HTML_PARSE_IGNORE_ENC));
    htmlFreeParserCtxt(page.parser);
    if (page.too_deep)
        bug_report_too_deep(error);
    return g_string_free(page.text, page.too_deep);
}

gboolean looks_like_html(const char *text) {
    return text_matches(text, "(?i)\\A\\s*<(p|div|html|body|pre|span|ul|ol|h[1-6]|table)[\\s>]") ||
           (text_matches(text, "</(p|div|pre|tt|code|li|b|a|span)>|<br ?/?>") &&
            !text_matches(text, "`|\\{(code|noformat)"));
}

/* Keeps HTML's own tags. Anything else in angle brackets is text, such as the argument of List<String>. */
static gboolean keep_real_tag(const GMatchInfo *match, GString *result, G_GNUC_UNUSED gpointer data) {
    g_autofree char *whole = g_match_info_fetch(match, 0);
    g_autofree char *name = g_match_info_fetch(match, 1);
    if (whole[0] != '<') /* the box of a task list */
        return FALSE;
    gboolean real =
        g_ascii_islower(name[0]) && (htmlTagLookup((const xmlChar *)name) || g_strv_contains(HTML5, name));
    g_string_append(result, real ? "<" : "&lt;");
    g_string_append(result, whole + 1);
    return FALSE;
}

char *text_of_markdown(const char *markdown, GError **error) {
    g_autofree char *html = cmark_markdown_to_html(markdown, strlen(markdown), CMARK_OPT_UNSAFE);
    g_autofree char *escaped =
        rewrite(html, "</?([A-Za-z][\\w.:-]*+)|(?<=<li>|<p>)\\[[xX]\\] ", keep_real_tag, error);
    return escaped ? text_of_html(escaped, error) : NULL;
}

static const char WIKI_NOTATION[] =
    "\\{(code|noformat)(?::[^{}\n]*+)?\\}(?<verbatim>(?:[^{]++|\\{(?!\\1\\}))*+)(?:\\{\\1\\})?"
    "|\\{(?:quote|panel|color|anchor)(?::[^{}\n]*+)?\\}"
    "|^[ \t]*+(?:h[1-6]|bq)\\. "
    "|\\[(?<label>[^][|\n]*+)\\|(?:https?:|mailto:|#|\\^)[^][\n]*+\\]"
    "|\\[~[^][\n]++\\]"
    "|![^!\\s|]+\\.(?i:png|jpe?g|gif)(?:\\|[^!\n]*+)?!";

static gboolean keep_wiki_text(const GMatchInfo *match, GString *result, G_GNUC_UNUSED gpointer data) {
    g_autofree char *verbatim = g_match_info_fetch_named(match, "verbatim");
    g_autofree char *label = g_match_info_fetch_named(match, "label");
    g_string_append_printf(result, " %s%s ", verbatim ? verbatim : "", label ? label : "");
    return FALSE;
}

char *text_of_jira_wiki(const char *wiki, GError **error) {
    return rewrite(wiki, WIKI_NOTATION, keep_wiki_text, error);
}
