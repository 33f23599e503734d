/* The forms in which a repair's result is given. Each takes a result of any outcome. */
#pragma once

#include "report/result.h"

#include <stdio.h>

typedef enum {
    FORMAT_DIFF,
    FORMAT_JSON,
    FORMAT_SARIF,
    FORMAT_HTML,
    FORMAT_MARKDOWN,
} Format;

gboolean format_from_name(const char *name, Format *format, GError **error);

/* In a diff the patches after the first are commented out, so that `git apply` takes the best one. On a
 * terminal all are shown, in colour. */
gboolean result_print(const Result *result, Format format, FILE *stream, GError **error);

/* The two parts of one patch of such a diff. Ranks start at 1. */
void format_append_heading(GString *out, guint rank, guint count, const char *schema, double score);
void format_append_diff(GString *out, guint rank, GBytes *diff);

/* Writes patch-1.diff, patch-2.diff and so on, or partial.diff, and report.json, .sarif, .html and .md. Makes
 * the folder if need be, and removes the further patches of an earlier run. */
gboolean result_write_folder(const Result *result, const char *folder, GError **error);

/* A few lines for a person, to follow result_print. They include the diff when `stream` is a terminal and
 * standard output is not. Says nothing of an error, which command_fail prints. */
void result_summarise(const Result *result, FILE *stream);
