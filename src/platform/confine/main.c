/* A native agent by which a JVM that a build tool starts confines itself:
 *
 *   java -agentpath:libconfine.so=FILE    FILE lists the writable paths, each ended by NUL
 *
 * The JVM calls it before it starts a thread or runs any Java, so all that follows inherits the sandbox. */
#include "platform/landlock.h"
#include "platform/mover.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Ended by NULL, and kept for the life of the JVM. On failure errno says why. */
static char **read_paths(FILE *file) {
    char **paths = NULL;
    for (size_t count = 0;; count++) {
        paths = reallocarray(paths, count + 1, sizeof *paths); // NOLINT(bugprone-suspicious-realloc-usage)
        if (!paths)
            return NULL;
        char *path = NULL;
        size_t capacity = 0;
        ssize_t length = getdelim(&path, &capacity, '\0', file);
        paths[count] = length > 0 ? path : NULL;
        if (length < 0) {
            free(path);
            return feof(file) ? paths : NULL;
        }
        if (path[length - 1] != '\0') {
            errno = EBADMSG;
            return NULL;
        }
    }
}

static bool confine(const char *list) {
    FILE *file = fopen(list, "re");
    if (!file)
        return false;
    char **writable = read_paths(file);
    int reason = errno;
    fclose(file);
    errno = reason;
    if (!writable)
        return false;
    mover_start(writable);
    return landlock_enter(writable);
}

/* JVM TI's entry point. Any result but 0 ends the JVM. */
__attribute__((visibility("default"))) int Agent_OnLoad(void *vm, char *options, void *reserved) {
    (void)vm;
    (void)reserved;
    const char *list = options ? options : "";
    if (confine(list))
        return 0;
    fprintf(stderr, "jelixir cannot confine this JVM to the paths in '%s': %s.\n", list, strerror(errno));
    return -1;
}
