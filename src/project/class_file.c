#include "project/class_file.h"

#include "base/files.h"

#include <string.h>

/* JVMS 4.1 */
enum {
    MAJOR_VERSION_AT = 6,
    MAJOR_VERSION_OF_LEVEL_0 = 44
};

static GBytes *read_class(const char *folder, const char *name) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    char *data = NULL;
    gsize size = 0;
    /* A descriptor and a multi-release jar's other classes are of a higher level than the rest. */
    if (g_str_has_suffix(name, "module-info.class") || g_str_has_prefix(name, "META-INF/") ||
        !g_file_get_contents(path, &data, &size, NULL))
        return g_bytes_new(NULL, 0);
    return g_bytes_new_take(data, size);
}

int class_files_level(const char *folder) {
    g_auto(GStrv) names = folder_list(folder, ".class");
    for (char **name = names; *name; name++) {
        g_autoptr(GBytes) bytes = read_class(folder, *name);
        gsize size = 0;
        const guchar *data = g_bytes_get_data(bytes, &size);
        if (size > MAJOR_VERSION_AT + 1)
            return (data[MAJOR_VERSION_AT] << 8 | data[MAJOR_VERSION_AT + 1]) - MAJOR_VERSION_OF_LEVEL_0;
    }
    return 0;
}

static gboolean has_word(GBytes *bytes, const char *word) {
    gsize size = 0;
    const void *data = g_bytes_get_data(bytes, &size);
    return size > 0 && memmem(data, size, word, strlen(word));
}

gboolean class_files_have_lines(const char *folder) {
    g_auto(GStrv) names = folder_list(folder, ".class");
    for (char **name = names; *name; name++) {
        g_autoptr(GBytes) bytes = read_class(folder, *name);
        if (has_word(bytes, "LineNumberTable") && has_word(bytes, "SourceFile"))
            return TRUE;
    }
    return FALSE;
}
