/* String vectors that grow. A vector may start as NULL. */
#pragma once

#include <glib.h>

void strings_take(GStrv *strings, char *string);
void strings_add(GStrv *strings, const char *string);
void strings_prepend(GStrv *strings, const char *string);
void strings_addf(GStrv *strings, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* `more` may be NULL. */
void strings_extend(GStrv *strings, char *const *more);

/* Frees the old vector and takes `value`. */
void strings_replace(GStrv *strings, GStrv value);

gboolean strings_contain(char *const *strings, const char *string);
gboolean strings_empty(char *const *strings);

/* Whether `string` starts with one of the NULL-terminated `prefixes`. */
gboolean string_starts_with_any(const char *string, const char *const *prefixes);

/* What follows `folder` in `path`: "" for the folder itself, NULL for a path outside it. */
const char *path_below(const char *folder, const char *path);

gboolean path_exists(const char *folder, const char *name);
