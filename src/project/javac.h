/* The compiler's options, and the compiler itself for projects without a build tool. */
#pragma once

#include "project/build.h"

/* "8" or "1.8" as 8; 0 if it is no Java level. */
int javac_parse_level(const char *level);

/* The oldest level that the JDK compiles. */
int javac_lowest_level(const Jdk *jdk);

/* Adds what every compile of ours takes: debugging information, and no warnings. */
void javac_add_defaults(GStrv *options);

/* Adds `flag` (--release, -source or -target) with the nearest level that the JDK takes. */
void javac_add_level(Build *build, GStrv *options, const char *flag, const char *level);

/* Adds the processors that javac would find on `classpath`, or else turns processing off. */
void javac_add_processors(GStrv *options, char *const *classpath);

/* Compiles `files` into the folder `output`. `what` is "sources" or "tests". */
gboolean javac_compile(const Build *build, const char *what, char *const *files, char *const *options,
                       char *const *classpath, const char *encoding, const char *output, GError **error);
