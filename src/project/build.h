/* One build of a project in its scratch copy, as every kind of project sees it. */
#pragma once

#include "project/project.h"

typedef struct {
    const ProjectOptions *options;
    Project *project; /* the build adds its modules */
    Deadline deadline;
    Observer *observer;
    GStrv inputs;  /* files outside the copy that shaped the build, besides those on its class paths */
    GStrv notices; /* said again when the build comes from the cache */
    gboolean is_provisional; /* with more time it might have ended otherwise, so it is not cached */
} Build;

/* The folder of the copy that holds what jelixir itself compiles or fetches. */
#define BUILD_OUTPUT "jelixir-build"

/* A path that the user gave, as an absolute one: in the copy if it is there, else where it was. */
char *build_resolve(const Build *build, const char *path);

/* The folders named by `flag`, which must be in the copy. */
GStrv build_resolve_folders(const Build *build, const char *flag, char *const *folders, GError **error);

/* Says something once. */
void build_notice(Build *build, const char *format, ...) G_GNUC_PRINTF(2, 3);

typedef struct {
    char *const *argv;
    char *const *environment;
    const char *jvm_variable; /* the one from which its script takes the JVM's options; may be NULL */
    const char *failure;      /* what it means if the tool fails */
    const char *next_step;    /* and what the user can do then */
    /* The part of the tool's output that says why; NULL for all of it. */
    char *(*explain)(const char *output);
    gboolean quotes_end; /* of a long output, and not its start */

    const char *folder;    /* NULL for the project's root */
    char *const *writable; /* as in ProcessSpec */
    const char *temporary; /* its folder for temporary files; NULL for the usual one */
} Tool;

/* Runs a tool in the copy, on the project's JDK. An error quotes the tool, with the user's paths. */
gboolean build_execute(const Build *build, const Tool *tool, GError **error);

/* The same, but if the tool fails, the message goes to `complaint` and there is no error. */
gboolean build_try(const Build *build, const Tool *tool, char **complaint, GError **error);
