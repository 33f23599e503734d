#include "platform/self.h"

#include <errno.h>
#include <glib.h>
#include <iconv.h>
#include <sys/auxv.h>

/* Then the kernel ran a loader as the program, and the launcher has put its own path in argv[0]. */
static gboolean was_launched(void) {
    return getauxval(AT_BASE) == 0;
}

char *self_path(void) {
    return was_launched() ? g_canonicalize_filename(program_invocation_name, NULL)
                          : g_file_read_link("/proc/self/exe", NULL);
}

/* The C library reads GCONV_PATH once, at the first conversion. Children have another C library, and must not
 * inherit it. */
void self_load_converters(void) {
    if (!was_launched())
        return;
    g_autofree char *program = self_path();
    g_autofree char *folder = g_canonicalize_filename("../../lib/jelixir/gconv", program);
    g_autofree char *users = g_strdup(g_getenv("GCONV_PATH"));
    g_setenv("GCONV_PATH", folder, TRUE);
    iconv_t first = iconv_open("UTF-8", "ISO-8859-1");
    if ((gintptr)first != -1)
        iconv_close(first);
    if (users)
        g_setenv("GCONV_PATH", users, TRUE);
    else
        g_unsetenv("GCONV_PATH");
}
