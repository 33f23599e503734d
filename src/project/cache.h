/* The cache under XDG_CACHE_HOME: one folder for each build, with its snapshot and its results. */
#pragma once

#include "project/build.h"

/* The folder for this content, these options, this JDK and this environment, made if need be and marked
 * as just used. NULL if the cache cannot be written. */
char *cache_open_entry(const Build *build, const char *content_digest);

/* Removes the least recently used entries beside `entry` until the rest are within both limits. */
void cache_prune(const char *entry, guint most_entries, gint64 most_bytes);
