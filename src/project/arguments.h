/* A build's arguments for javac and for the JVM, made fit for one file at a time and for the class path. */
#pragma once

#include "project/build.h"

/* How a build tool runs javac. Any member may be NULL. */
typedef struct {
    const char *release;
    const char *source;
    const char *target;
    char *const *arguments;
    char *const *processor_path; /* where javac looks for processors */
    const char *jdk;             /* the home of the one whose javac it is; NULL for the user's */
    const char *classes;         /* what it has compiled, which shows the level if nothing else does */
} CompilerSettings;

/* Adds the options that decide what compiles and to what: no warnings, analysers or module path. */
gboolean arguments_add_javac(Build *build, GStrv *options, const CompilerSettings *settings, GError **error);

/* Adds the arguments of a testing JVM, less coverage agents and what concerns the module path. */
void arguments_add_jvm(GStrv *kept, char *const *arguments);

/* Splits a command line as Maven does: at white space, but not inside quotes. NULL gives no argument. */
GStrv arguments_split(const char *line);

/* Has our javac compile as that of the project's JDK does, at the level `release` or, if that is NULL, at its
 * own. */
void arguments_add_release(Build *build, GStrv *options, const char *release);
