/* From the spectrum of a suite to suspicious statements. */
#pragma once

#include "localize/workspace.h"
#include "patch/location.h"
#include "suite/suite.h"

/* A line that the user or another tool points at. */
typedef struct {
    char *path; /* relative to the project's folder */
    guint line;
    double score;
} Place;

/* A new array that owns its Locations: the `limit` most suspicious statements by Ochiai. Ties go by file and
 * position. */
GPtrArray *locate_by_spectrum(Workspace *workspace, const Suite *suite, guint limit, GError **error);

/* The same for the statements at an array of Place, in its order. A place without a statement is an error if
 * `strict`, and is otherwise passed over. Without a `suite`, their tests are not known. */
GPtrArray *locate_places(Workspace *workspace, const Project *project, const Suite *suite,
                         const GArray *places, gboolean strict, GError **error);

/* A new Location for an empty block, with its tests and its score. `file` may be NULL. */
Location *locate_empty_block(const Suite *suite, const CoveredFile *file, const Module *module,
                             const Node *block);

/* Ochiai's coefficient for code that the given tests run. */
double ochiai(const Suite *suite, const GArray *tests);
/* The same for code that `running` tests run, of which `failing` fail. */
double ochiai_of_counts(guint failing, guint running, guint all_failing);

/* The line by which a statement is known: that of its header, after any annotations. */
guint location_line_of(const Node *statement);

/* Takes the Location, and puts it after those that score as much. */
void locations_insert(GPtrArray *locations, Location *location);
