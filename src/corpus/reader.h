/* Typed trees of Java files that are not built, and whose dependencies may be missing. */
#pragma once

#include "corpus/change.h"
#include "java/analysis.h"

/* Keeps javac warm, and starts it again after a file that it failed on. */
typedef struct Reader Reader;

Reader *reader_new(GError **error);
void reader_free(Reader *reader);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Reader, reader_free)

/* The tree of `text`, which stands for the file at `path`; its offsets are those of `text`. With a `folder`,
 * types come from the sources and jars in it. The tree lasts until the next call. */
const Unit *reader_read(Reader *reader, const char *folder, const char *path, const char *text,
                        GError **error);

/* Whether javac has answered every question about the last tree's types. */
gboolean reader_check(const Reader *reader, GError **error);

/* The folder in which the package of the file starts, between slashes: "/core/src/main/java/". For g_free. */
char *source_root_of(const char *path, const char *text);

/* The statement or initialised field at which the changed tokens of the unit's `side` start. If there are
 * none, the one beside the gap. NULL where there is no statement. */
const Node *side_location(const Side *side, const Unit *unit);
