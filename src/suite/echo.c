#include "suite/echo.h"

#include <string.h>

#define ECHO "java.lang.NoClassDefFoundError: Could not initialize class "
#define INITIALISER "#<clinit>:"

/* How many frames there are up to the first that has `part`; 0 if none has. */
static guint frames_to(char *const *stack, const char *part) {
    for (guint i = 0; stack && stack[i]; i++)
        if (strstr(stack[i], part))
            return i + 1;
    return 0;
}

gboolean failure_echoes(const char *failure, char *const *stack) {
    return g_str_has_prefix(failure, ECHO) && frames_to(stack, INITIALISER) > 0;
}

static void take_failure(Test *echo, const Test *origin, guint frames) {
    g_autoptr(GStrvBuilder) stack = g_strv_builder_new();
    for (guint i = 0; i < frames; i++)
        g_strv_builder_add(stack, origin->stack[i]);
    for (char **frame = echo->stack; frame && *frame; frame++)
        g_strv_builder_add(stack, *frame);
    g_strfreev(echo->stack);
    echo->stack = g_strv_builder_end(stack);
    g_free(echo->failure);
    echo->failure = g_strdup(origin->failure);
}

static void resolve(const Suite *suite, Coverage *coverage, Test *echo) {
    g_autofree char *initialiser = g_strconcat(echo->failure + strlen(ECHO), INITIALISER, NULL);
    for (guint i = 0; i < suite->tests->len; i++) {
        const Test *origin = suite->tests->pdata[i];
        guint frames = origin != echo && origin->failure ? frames_to(origin->stack, initialiser) : 0;
        if (frames > 0) {
            take_failure(echo, origin, frames);
            coverage_copy(coverage, origin, echo);
            return;
        }
    }
}

void echoes_resolve(const Suite *suite, Coverage *coverage) {
    for (guint i = 0; i < suite->tests->len; i++) {
        Test *test = suite->tests->pdata[i];
        if (test->outcome == TEST_FAILED && test->failure && g_str_has_prefix(test->failure, ECHO))
            resolve(suite, coverage, test);
    }
}
