#include "platform/self.h"

#include <glib.h>

char *self_path(void) {
    return g_file_read_link("/proc/self/exe", NULL);
}
