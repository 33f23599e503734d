/* How train, bench and study print their results: as text, or as the JSON that the text is made from. */
#pragma once

#include "base/json.h"

#define SUMMARY_FORMAT_FLAG(variable)                                                                        \
    { "format", 0, 0, G_OPTION_ARG_STRING, variable, "Print text (the default) or json", "FORMAT" }

/* `format` is NULL when the flag was not given. */
gboolean summary_check_format(const char *format, GError **error);

/* Prints the summary, or else the error if it is NULL, and gives the exit code. */
int summary_print(json_t *summary, const char *format, char *(*as_text)(json_t *summary),
                  const GError *error);
