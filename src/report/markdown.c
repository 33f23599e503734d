#include "report/markdown.h"

#include "base/terminal.h"

#include <string.h>

/* GitHub finds mentions and addresses after it has undone the escapes, so they are split by a word joiner. */
#define LINK_STARTS "(?i)@(?=\\w)|#(?=\\d)|:(?=//|[\\w+-]+:)|\\bwww(?=\\.)|\\bgh(?=-\\d)"
#define WORD_JOINER "\xE2\x81\xA0"
#define MARKUP "[\\\\`*_\\[\\]<>&~|$]|^[-+=#]|^\\d+\\K[.)](?= )"

static char *replace(const char *text, const char *pattern, const char *replacement) {
    g_autoptr(GRegex) regex = g_regex_new(pattern, 0, 0, NULL);
    return g_regex_replace(regex, text, -1, 0, replacement, 0, NULL);
}

void markdown_append_text(GString *page, const char *text) {
    g_autofree char *line = g_strstrip(text_neutralise_line(text));
    g_autofree char *unlinked = replace(line, LINK_STARTS, "\\0" WORD_JOINER);
    g_autofree char *escaped = replace(unlinked, MARKUP, "\\\\\\0");
    g_string_append(page, escaped);
}

/* Longer than any run of backticks in the text, so that none of those can close it. */
static char *fence_for(const char *text, gsize shortest) {
    for (const char *run = text; (run = strchr(run, '`')); run += strspn(run, "`"))
        shortest = MAX(shortest, strspn(run, "`") + 1);
    return g_strnfill(shortest, '`');
}

void markdown_append_code(GString *page, const char *code) {
    g_autofree char *line = text_neutralise_line(code);
    g_autofree char *fence = fence_for(line, 1);
    const char *padding = !*line || strchr(line, '`') ? " " : "";
    g_string_append_printf(page, "%s%s%s%s%s", fence, padding, line, padding, fence);
}

void markdown_append_sentence(GString *page, const char *text) {
    g_auto(GStrv) parts = g_regex_split_simple("(?<=^| )`([^`]+)`(?= |$)", text, G_REGEX_RAW, 0);
    for (guint i = 0; parts[i]; i++) {
        if (i > 0 && *parts[i] && *parts[i - 1])
            g_string_append_c(page, ' ');
        (i % 2 ? markdown_append_code : markdown_append_text)(page, parts[i]);
    }
}

void markdown_append_block(GString *page, const char *language, const char *text) {
    g_autoptr(GString) lines = g_string_new(text);
    g_string_replace(lines, "\r\n", "\n", 0);
    g_autofree char *safe = text_neutralise(lines->str);
    g_autofree char *fence = fence_for(safe, 3);
    g_string_append_printf(page, "%s%s\n%s%s%s\n\n", fence, language, safe,
                           g_str_has_suffix(safe, "\n") ? "" : "\n", fence);
}
