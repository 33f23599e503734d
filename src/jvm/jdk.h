#pragma once

#include <glib.h>

/* For a JVM that only compiles. The optimising JIT takes a core, and does not pay for itself in one build.
 * Without it frames are larger, and javac would overflow the usual stack on a long chain of calls. */
#define QUICK_JIT "-XX:TieredStopAtLevel=1"
#define DEEP_STACK "-Xss32m"

typedef struct {
    char *home;
    char *java;
    char *javac;
    int version; /* the feature release, such as 17 */
} Jdk;

/* The JDK of JAVA_HOME, or else of the javac on PATH. */
Jdk *jdk_find(GError **error);
void jdk_free(Jdk *jdk);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Jdk, jdk_free)
