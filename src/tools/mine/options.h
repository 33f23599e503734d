#pragma once

#include "base/shard.h"
#include "search/space.h"

typedef struct {
    const char *out;
    const char *name;              /* of the project; NULL for that of its folder */
    char *const *flags;            /* as typed; each bug's repair gets them too */
    const ProjectOptions *project; /* what they say, but for the folder */
    const SuiteOptions *suite;
    double seconds; /* for one build with its tests, or for all of an injection */

    /* For a history */
    char *const *commits; /* only these; may be NULL */
    const char *messages; /* an extended regular expression, or NULL */
    guint lines;          /* of code in a fix, at most */
    guint most;           /* bugs of one repository */
    Shard shard;          /* of its commits */
    const char *reports;  /* a folder of files that are named by their issues, or NULL */
    gboolean messages_as_reports;
    gboolean holds_out; /* later tests */
    gboolean retries;   /* the commits that an earlier run skipped */

    /* For faults that are put in */
    guint faults;
    const Method *method;
} MineOptions;
