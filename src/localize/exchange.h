/* Suspicious lines in the CSV of other fault localisers: GZoltar and flacoco. */
#pragma once

#include "localize/locate.h"

typedef enum {
    EXCHANGE_GZOLTAR, /* `shop$Cart#total(int):42;0.71`, under a header */
    EXCHANGE_FLACOCO, /* `shop.Cart,42,0.71` */
} ExchangeFormat;

/* A new array of Place that owns its paths. */
GArray *places_new(void);

/* Reads either form. Gives an array of Place, most suspicious first, without the lines that score 0 or less.
 * Scores above 1 are scaled down together. Each path is that of a class from a source root: `shop/Cart.java`.
 */
GArray *exchange_read(const char *path, GError **error);

/* Of those places, the first `limit` that are in the project's editable sources, with paths from its folder.
 * It is an error if there is none; `origin` names their file. */
GArray *exchange_resolve(const GArray *places, const Project *project, guint limit, const char *origin,
                         GError **error);

/* The text of a file with one row for each line of an array of Location. For g_free. */
char *exchange_write(const GPtrArray *locations, ExchangeFormat format);
