/* The bugs of a benchmark. */
#pragma once

#include "base/shard.h"

typedef struct {
    char *name;
    char *project;
    char *folder; /* absolute */
    GStrv flags;  /* of repair: the row's own, with its report and model */
    char *since;  /* the revision before its change; NULL if the repair gets no history */
    /* No repair is shown the rest. */
    char *reference; /* the fingerprint of the developer's fix, or NULL */
    char *reference_path;
    struct {
        char *path; /* NULL unless that fix changes one short stretch of one file */
        guint first_line, last_line;
    } fault;
    char *held_out; /* the same project with tests that the search does not get, or NULL */
    GStrv held_out_flags;
} Bug;

/* Which rows count. */
typedef struct {
    GStrv patterns; /* of a name or a project, with * and ?; NULL for all */
    Shard shard;    /* of those */
} RowSelection;

/* The selected rows, of Bug. Every file that they name is checked now, before hours are spent. */
GPtrArray *manifest_read(const char *path, const RowSelection *selection, GError **error);

/* Refuses the flags of repair that would change a project, the budget, or what bench reads. */
gboolean manifest_check_flags(char *const *flags, GError **error);
