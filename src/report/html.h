/* A web page that is one file: no script, no network, light and dark. */
#pragma once

#include <glib.h>

/* Everything up to the content, with the style sheet, and everything after it. */
void html_begin(GString *page, const char *title);
void html_end(GString *page);

/* `format` is markup. Whatever is put into it stays text. */
void html_append(GString *page, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* A row for a table of class "bars". `share`, from 0 to 1, is the length of the bar. */
void html_append_bar(GString *page, const char *label, double share, const char *figure);
