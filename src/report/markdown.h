/* Markdown as GitHub reads it. Whatever is put into it stays text. */
#pragma once

#include <glib.h>

/* Prose within a line. It cannot format, link, or mention a person or an issue. */
void markdown_append_text(GString *page, const char *text);

/* The same, but what stands between backticks is code. */
void markdown_append_sentence(GString *page, const char *text);

/* Code within a line. */
void markdown_append_code(GString *page, const char *code);

/* A fenced block, followed by an empty line. */
void markdown_append_block(GString *page, const char *language, const char *text);
