/* cmocka, with the headers that it needs before it, and assertions about text and files. */
#pragma once

#include "input.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

/* base/error.h has the function of this name. */
#undef fail

#define assert_contains(text, part) assert_occurs(text, part, TRUE, G_STRLOC)
#define assert_lacks(text, part) assert_occurs(text, part, FALSE, G_STRLOC)

static inline void assert_occurs(const char *text, const char *part, gboolean expected, const char *place) {
    if (!text || (strstr(text, part) != NULL) != expected)
        g_error("%s: expected %s\"%s\" in:\n%s", place, expected ? "" : "no ", part, text);
}

/* The content of a file in the group's folder, or NULL. For g_free. */
static inline char *content_of(void **state, const char *name) {
    g_autofree char *path = g_build_filename(*state, name, NULL);
    char *content = NULL;
    g_file_get_contents(path, &content, NULL, NULL);
    return content;
}

static inline void assert_content(void **state, const char *name, const char *expected) {
    g_autofree char *content = content_of(state, name);
    g_assert_cmpstr(content, ==, expected);
}
