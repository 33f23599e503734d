#include "jvm/argument_file.h"

void argument_file_add(GString *text, const char *argument) {
    g_autoptr(GString) quoted = g_string_new(argument);
    g_string_replace(quoted, "\\", "\\\\", 0);
    g_string_replace(quoted, "\"", "\\\"", 0);
    g_string_replace(quoted, "\n", "\\n", 0);
    g_string_append_printf(text, "\"%s\"\n", quoted->str);
}
