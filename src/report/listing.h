/* The rows that locate and explain print, as aligned text, JSON or CSV. */
#pragma once

#include "base/json.h"

#include <stdio.h>

typedef enum {
    LISTING_TEXT,
    LISTING_JSON,
    LISTING_CSV,
} ListingFormat;

/* `rows` is an array of objects with the same members, in the order of the columns. A member that is itself
 * an object gives one column for each of its own. In JSON the array is called `name`, and stands beside the
 * members of `more`, which may be NULL. */
gboolean listing_print(const json_t *rows, const char *name, json_t *more, ListingFormat format, FILE *stream,
                       GError **error);

/* Takes an object of numbers, and gives it as a member of a row: itself for JSON, and otherwise one text. */
json_t *listing_shares(json_t *shares, ListingFormat format);

/* Fails if what was printed could not be written. */
gboolean listing_flush(FILE *stream, GError **error);
