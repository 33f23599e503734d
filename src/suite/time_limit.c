#include "suite/time_limit.h"

#include <string.h>

/* Jupiter's assertTimeout, and JUnit before 4.12, have no exception of their own for it. */
#define TIMED_OUT "^[\\w.$]*Timed?[Oo]ut\\w*(:|$)|^.*(timed out after|exceeded timeout of) \\d"

gboolean test_has_timed_out(const Test *test) {
    return test->failure &&
           g_regex_match_simple(TIMED_OUT, test->failure, G_REGEX_DEFAULT, G_REGEX_MATCH_DEFAULT);
}

static gboolean class_mentions(const Test *test, const char *const *words) {
    if (!test->module->test_classes)
        return FALSE;
    g_autofree char *name = g_strdelimit(g_strndup(test->name, strcspn(test->name, "#")), ".", '/');
    g_autofree char *path = g_strconcat(test->module->test_classes, "/", name, ".class", NULL);
    g_autofree char *bytes = NULL;
    gsize size = 0;
    if (!g_file_get_contents(path, &bytes, &size, NULL))
        return FALSE;
    while (*words && !memmem(bytes, size, *words, strlen(*words)))
        words++;
    return *words != NULL;
}

/* Every framework's annotations, rules and assertions for a limit leave one of these words in the class. */
gboolean test_may_have_time_limit(const Test *test) {
    return class_mentions(test, (const char *[]){"imeout", "imeOut", NULL});
}

gboolean test_may_measure_time(const Test *test) {
    return class_mentions(test, (const char *[]){"nanoTime", "currentTimeMillis", "java/time/Instant",
                                                 "Stopwatch", "StopWatch", NULL});
}
