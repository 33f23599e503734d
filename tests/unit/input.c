#include "input.h"

#include "base/files.h"

#include <string.h>

int input_folder_new(void **state) {
    *state = g_dir_make_tmp("jelixir-test-XXXXXX", NULL);
    return *state == NULL;
}

int input_folder_remove(void **state) {
    folder_remove(*state);
    g_free(*state);
    return 0;
}

char *input_write(void **state, const char *name, const char *data, gssize size) {
    char *path = g_build_filename(*state, name, NULL);
    g_assert_true(file_write(path, data, size < 0 ? strlen(data) : (gsize)size, NULL));
    return path;
}

void assert_refused(GError **error, const char *part) {
    if (!*error || !strstr((*error)->message, part))
        g_error("expected an error with \"%s\", got \"%s\"", part, *error ? (*error)->message : "none");
    g_clear_error(error);
}
