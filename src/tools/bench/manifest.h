/* The bugs of a benchmark. */
#pragma once

#include "base/shard.h"

typedef struct {
    char *name;
    char *project;
    char *folder;    /* absolute */
    GStrv flags;     /* of repair: the row's own, with its report and model */
    char *reference; /* the fingerprint of the developer's fix, or NULL; never shown to a repair */
} Bug;

/* Which rows count. */
typedef struct {
    GStrv patterns; /* of a name or a project, with * and ?; NULL for all */
    Shard shard;    /* of those */
} Selection;

/* The selected rows, of Bug. Every file that they name is checked now, before hours are spent. */
GPtrArray *manifest_read(const char *path, const Selection *selection, GError **error);

/* Refuses the flags of repair that would change a project, the budget, or what bench reads. */
gboolean manifest_check_flags(char *const *flags, GError **error);
