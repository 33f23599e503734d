/* How train, bench and study print their results: as text, or as the JSON that the text is made from. */
#pragma once

#include "base/json.h"

#define SUMMARY_FORMAT_FLAG(variable)                                                                        \
    { "format", 0, 0, G_OPTION_ARG_STRING, (void *)(variable), "What to print: text or json", "FORMAT" }

#define FIX_MESSAGES_FLAG(variable)                                                                          \
    {                                                                                                        \
        "grep", 0, 0, G_OPTION_ARG_STRING, (void *)(variable),                                               \
            "Which commit messages mark a fix (default: fix, bug and the like)", "REGEX"                     \
    }

/* `format` is NULL when the flag was not given. */
gboolean summary_check_format(const char *format, GError **error);

/* Prints the summary, or else the error if it is NULL, and gives the exit code. */
int summary_print(json_t *summary, const char *format, char *(*as_text)(json_t *summary),
                  const GError *error);

/* The same two for a benchmark, which can also be a web page. */
gboolean bench_check_format(const char *format, GError **error);
int bench_print(json_t *summary, const char *format, const GError *error);
