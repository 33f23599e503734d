/* GLib leaks its table of interned strings on purpose whenever that grows, and LeakSanitizer cannot tell that
 * block from a real leak. Under the sanitizers the unit tests intern in a table of their own. */
#include <glib.h>
#include <stdio.h>

#ifdef __SANITIZE_ADDRESS__
const char *g_intern_string(const char *string) {
    static GMutex lock;
    static GStringChunk *strings;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    if (!strings)
        strings = g_string_chunk_new(BUFSIZ);
    return string ? g_string_chunk_insert_const(strings, string) : NULL;
}
#endif
