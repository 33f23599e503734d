/* Files and folders. */
#pragma once

#include <glib.h>

/* The whole file, with a NUL after its end; "-" is standard input. `what` names it in errors, as in
 * "bug report". A file of more than `limit` bytes is refused without being read to its end. */
GBytes *file_read(const char *path, const char *what, gsize limit, GError **error);

/* Replaces the file atomically, making its folders first. A device or a pipe is written to, and stays. */
gboolean file_write(const char *path, const void *data, gsize size, GError **error);

/* The first half of file_write: the path of a new file beside `path`, to be renamed or unlinked. */
char *file_stage(const char *path, const void *data, gsize size, GError **error);

/* Sets the error for a write that failed with the errno `reason`, and returns FALSE. */
gboolean file_fail_to_write(const char *path, int reason, GError **error);

/* The regular files below `folder` whose names end in `suffix`, relative to it and sorted. */
GStrv folder_list(const char *folder, const char *suffix);

/* Removes the folder with all that is in it, without following links. */
void folder_remove(const char *folder);

/* A new private folder under the temporary one. It is removed by scratch_remove, or else when this
 * process ends, however it ends. */
char *scratch_new(GError **error);
void scratch_remove(const char *scratch);

/* The path of a file that is installed with jelixir, such as "worker.jar". */
char *installed_file(const char *name, GError **error);
char *installed_program(const char *name, GError **error);
