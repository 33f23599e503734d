#pragma once

#include <glib.h>

/* For a JVM that only compiles. The optimising JIT takes a core, and does not pay for itself in one build.
 * Without it frames are larger, and javac would overflow the usual stack on a long chain of calls. */
#define QUICK_JIT "-XX:TieredStopAtLevel=1"
#define DEEP_STACK "-Xss32m"

typedef struct {
    char *home;
    char *java;
    char *javac; /* NULL in a plain JRE */
    int version; /* the feature release, such as 17 */
} Jdk;

/* The Java runtime in `home`, or NULL. The `jre` folder of a JDK 8 stands for that JDK. */
Jdk *jdk_at(const char *home);

/* The user's JDK, of version 8 or later: that of JAVA_HOME, or else of the javac on PATH. */
Jdk *jdk_find(GError **error);

/* A JDK that can run the compiling worker, which needs version 17. It is a copy of `users` if that will do;
 * else that of JELIXIR_JAVA_HOME, of the javac on PATH, or the oldest in the places where JDKs are kept. */
Jdk *jdk_find_for_compiler(const Jdk *users, GError **error);

void jdk_free(Jdk *jdk);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Jdk, jdk_free)
