/* The table that the model of edits is fitted to: for each past fix that a schema makes, the forms that were
 * on offer, and the traits of the developer's edit beside those of other candidates of its form. */
#pragma once

#include "rank/edit_model.h"

typedef struct {
    char *project; /* without white space */
    char *name;
    const char *chosen; /* the form; interned, as are those offered */
    GPtrArray *offered;
    GArray *traits; /* of Traits: the developer's edit, then its rivals */
} EditExample;

/* An empty array that owns its EditExamples. */
GPtrArray *edit_table_new(void);
EditExample *edit_table_add(GPtrArray *table, const char *project, const char *name, const char *chosen);

/* Rounds the traits as a stored table does, so that both give the same model. */
void edit_example_add(EditExample *example, Traits traits);

/* Refuses a damaged file, or one of a newer format, by name. */
GPtrArray *edit_table_read(const char *path, GError **error);
gboolean edit_table_write(const char *path, const GPtrArray *table, GError **error);
