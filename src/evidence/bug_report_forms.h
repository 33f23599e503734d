/* The parts of the bug report reader. Their errors say what is wrong; bug_report_read adds the file. */
#pragma once

#include "base/text.h"
#include "evidence/bug_report.h"

/* Markup as the text that a reader would see. */
typedef char *(*MarkupReader)(const char *markup, GError **error);
char *text_of_html(const char *html, GError **error);
char *text_of_markdown(const char *markdown, GError **error);
char *text_of_jira_wiki(const char *wiki, GError **error);

/* Whether `text` starts with an HTML tag or closes one of HTML's elements. */
gboolean looks_like_html(const char *text);

/* Each sets what it finds of `summary` and `description`. */
gboolean bug_report_parse_json(BugReport *report, const char *text, GError **error);
gboolean bug_report_parse_xml(BugReport *report, const char *text, GError **error);
gboolean bug_report_parse_yaml(BugReport *report, const char *text, GError **error);

/* Sets the error for input that nests deeper than LIMIT_REPORT_DEPTH, and returns FALSE. */
gboolean bug_report_too_deep(GError **error);
