#include "project/classpath.h"

#include "base/files.h"
#include "project/strings.h"

#include <glob.h>

static void add_jars(GStrv *classpath, const char *wildcard) {
    g_autoptr(GString) pattern = g_string_new(NULL);
    for (const char *c = wildcard; c[1]; c++)
        g_string_append_printf(pattern, strchr("*?[\\", *c) ? "\\%c" : "%c", *c);
    g_string_append(pattern, "*.[jJ][aA][rR]");
    glob_t jars = {0};
    if (glob(pattern->str, 0, NULL, &jars) == 0)
        strings_extend(classpath, jars.gl_pathv);
    globfree(&jars);
}

void classpath_add(GStrv *classpath, const char *entry) {
    if (g_str_has_suffix(entry, "/*"))
        add_jars(classpath, entry);
    else if (!strings_contain(*classpath, entry))
        strings_add(classpath, entry);
}

void classpath_add_tree(GStrv *classpath, const char *folder) {
    g_auto(GStrv) jars = folder_list(folder, ".jar");
    for (char **jar = jars; *jar; jar++)
        strings_take(classpath, g_build_filename(folder, *jar, NULL));
}

/* A jar's directory, at its end, has each name in the clear after a header of fixed size. */
static gboolean jar_holds(const char *path, const char *name) {
    enum {
        HEADER_BYTES = 46,
        NAME_LENGTH_AT = 28,
    };
    g_autoptr(GMappedFile) jar = g_mapped_file_new(path, FALSE, NULL);
    if (!jar || g_mapped_file_get_length(jar) < HEADER_BYTES)
        return FALSE;
    const guchar *start = (const guchar *)g_mapped_file_get_contents(jar);
    const guchar *end = start + g_mapped_file_get_length(jar);
    gsize length = strlen(name);
    for (const guchar *at = start + HEADER_BYTES; (at = memmem(at, end - at, name, length)); at++) {
        const guchar *header = at - HEADER_BYTES;
        if (memcmp(header, "PK\1\2", 4) == 0 && header[NAME_LENGTH_AT] == length)
            return TRUE;
    }
    return FALSE;
}

const char *classpath_find(char *const *classpath, const char *name) {
    for (; classpath && *classpath; classpath++)
        if (path_exists(*classpath, name) || jar_holds(*classpath, name))
            return *classpath;
    return NULL;
}

const char *classpath_find_mocking_agent(char *const *classpath) {
    for (; *classpath; classpath++)
        if (strstr(*classpath, "/byte-buddy-agent") && g_file_test(*classpath, G_FILE_TEST_IS_REGULAR))
            return *classpath;
    return NULL;
}
