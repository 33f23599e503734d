#pragma once

#include <glib.h>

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
