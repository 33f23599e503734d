/* In the .tar.gz this static program stands in the place of the engine and of the guard. It starts the
 * program of its own name in lib/jelixir, with the loader and the libraries that are there.
 *
 * An executable can name its loader only by an absolute path, and LD_LIBRARY_PATH would reach the JVMs. */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    EXIT_ERROR = 2,
    LOADER_WORDS = 6,
    PATH_ROOM = 2 * PATH_MAX
};

static int refuse(const char *what) {
    fprintf(stderr, "jelixir: error: cannot use %s: %s. Unpack the whole archive where programs may run.\n",
            what, strerror(errno));
    return EXIT_ERROR;
}

int main(int argc, char **argv) {
    char self[PATH_MAX];
    if (!realpath("/proc/self/exe", self))
        return refuse("/proc");
    const char *name = strrchr(self, '/') + 1;
    char folder[PATH_ROOM];
    char loader[PATH_ROOM + NAME_MAX];
    char program[PATH_ROOM + PATH_MAX];
    const char *to_top = strcmp(name, "guard") == 0 ? "../.." : "..";
    snprintf(folder, sizeof folder, "%.*s%s/lib", (int)(name - self), self, to_top);
    snprintf(loader, sizeof loader, "%s/jelixir-loader", folder);
    snprintf(program, sizeof program, "%s/jelixir/%s", folder, name);

    char **words = calloc(LOADER_WORDS + argc + 1, sizeof *words);
    if (!words)
        return refuse("memory");
    /* The loader expands $ORIGIN to the program's folder, whose path may hold a separator of this list. */
    char *first[LOADER_WORDS] = {loader, "--library-path", "$ORIGIN", "--argv0", self, program};
    memcpy(words, first, sizeof first);
    memcpy(words + LOADER_WORDS, argv + 1, argc * sizeof *argv);
    execv(loader, words);
    return refuse(loader);
}
