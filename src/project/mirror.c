#include "project/mirror.h"

#include "base/files.h"
#include "base/limits.h"
#include "project/copy.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

/* Filtered resources, generated code and lists of inputs are small. */
#define LARGEST_RELOCATED (4 * MEBIBYTE)

typedef struct {
    char *from;
    char *to;
} Mirror;

gboolean paths_relocate(char *data, gsize size, const char *from, const char *to) {
    gsize length = strlen(from);
    gboolean has_any = FALSE;
    for (char *at = data; (at = memmem(at, data + size - at, from, length)); at += length) {
        memcpy(at, to, length); // NOLINT(bugprone-not-null-terminated-result): it is inside other text
        has_any = TRUE;
    }
    return has_any;
}

static gboolean is_same(const struct stat *a, const struct stat *b) {
    return a->st_size == b->st_size && a->st_mtim.tv_sec == b->st_mtim.tv_sec &&
           a->st_mtim.tv_nsec == b->st_mtim.tv_nsec;
}

static gboolean mirror_file(const Mirror *mirror, const char *from, const char *to, const struct stat *status,
                            GError **error) {
    g_autofree char *data = NULL;
    gsize size = 0;
    unlink(to);
    /* An archive has checksums. */
    if (status->st_size > LARGEST_RELOCATED || !g_file_get_contents(from, &data, &size, NULL) ||
        g_str_has_prefix(data, "PK\3\4") || !paths_relocate(data, size, mirror->from, mirror->to))
        return copy_file(from, to, NULL, error);
    if (!file_write(to, data, size, error))
        return FALSE;
    chmod(to, (status->st_mode & 0777) | 0600);
    utimensat(AT_FDCWD, to, (struct timespec[]){status->st_atim, status->st_mtim}, 0);
    return TRUE;
}

static gboolean mirror_entry(const Mirror *mirror, const char *relative, GError **error) {
    g_autofree char *from = g_build_filename(mirror->from, relative, NULL);
    g_autofree char *to = g_build_filename(mirror->to, relative, NULL);
    struct stat status;
    struct stat other;
    if (lstat(from, &status) != 0)
        return TRUE;
    gboolean exists = lstat(to, &other) == 0;
    if (S_ISREG(status.st_mode))
        return (exists && is_same(&status, &other)) || mirror_file(mirror, from, to, &status, error);
    if (S_ISLNK(status.st_mode) && !exists) {
        g_autofree char *target = g_file_read_link(from, NULL);
        paths_relocate(target, strlen(target), mirror->from, mirror->to);
        return symlink(target, to) == 0 || file_fail_to_write(to, errno, error);
    }
    if (!S_ISDIR(status.st_mode))
        return TRUE;
    if (g_mkdir_with_parents(to, 0755) != 0)
        return file_fail_to_write(to, errno, error);
    g_autoptr(GDir) folder = g_dir_open(from, 0, NULL);
    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        g_autofree char *child = g_build_filename(relative, name, NULL);
        /* Gradle's memory of a build holds only where it was made. */
        if ((!g_str_equal(name, ".gradle") || strstr(child, "/src/")) && !mirror_entry(mirror, child, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean mirror_all(const Project *project, const char *from, const char *to, GError **error) {
    g_autofree char *source = g_build_filename(project->scratch, from, NULL);
    g_autofree char *target = g_build_filename(project->scratch, to, NULL);
    return mirror_entry(&(Mirror){source, target}, "", error);
}

gboolean mirror_to_build(const Project *project, GError **error) {
    return mirror_all(project, MIRROR_OURS, MIRROR_BUILDS, error);
}

gboolean mirror_from_build(const Project *project, GError **error) {
    return mirror_all(project, MIRROR_BUILDS, MIRROR_OURS, error);
}

char *mirror_read(const Project *project, const char *path) {
    g_autofree char *from = g_build_filename(project->scratch, MIRROR_BUILDS, NULL);
    g_autofree char *to = g_build_filename(project->scratch, MIRROR_OURS, NULL);
    char *text = NULL;
    gsize size = 0;
    if (!g_file_get_contents(path, &text, &size, NULL))
        return g_strdup("");
    paths_relocate(text, size, from, to);
    return text;
}
