/* One source file. The engine works on its text in UTF-8; offsets are bytes of that text. The file's own
 * bytes and javac's UTF-16 offsets are converted here and nowhere else. */
#pragma once

#include <glib.h>

typedef struct Source {
    char *path;     /* relative to the project's folder */
    char *encoding; /* by its Java name */
    GBytes *bytes;  /* as on disk */
    char *text;     /* decoded, without a byte-order mark; line endings as they are */
    guint length;
    GArray *line_starts;     /* of guint; line N starts at element N - 1 */
    GArray *wide_characters; /* private: where text, bytes and UTF-16 units go out of step */
} Source;

Source *source_read(const char *root, const char *path, const char *encoding, GError **error);
Source *source_from_bytes(const char *path, GBytes *bytes, const char *encoding, GError **error);
void source_free(Source *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Source, source_free)

/* The offset of what javac, given `text`, calls position `units`. */
guint source_offset_from_utf16(const Source *source, guint units);
guint source_offset_to_utf16(const Source *source, guint offset);

/* Where `offset` is in `bytes`. */
guint source_offset_to_bytes(const Source *source, guint offset);

/* Lines count from 1 and end as in Java: at LF, CR or CRLF. */
guint source_line_of(const Source *source, guint offset);
guint source_line_start(const Source *source, guint line);

/* A line without its ending, for g_free. */
char *source_line_text(const Source *source, guint line);

/* The line ending in use at `offset`. */
const char *source_newline_at(const Source *source, guint offset);

/* The spaces and tabs that begin the line of `offset`, for g_free. */
char *source_indent_at(const Source *source, guint offset);
