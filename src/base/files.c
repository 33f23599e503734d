#include "base/files.h"

#include "base/error.h"
#include "base/limits.h"
#include "platform/self.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    READ_CHUNK = 64 * 1024
};

/* Stops once it has more than `limit` bytes. Gives 0 or the reason for failing. */
static int read_up_to(int descriptor, gsize limit, GString *content) {
    char chunk[READ_CHUNK];
    while (content->len <= limit) {
        ssize_t count = TEMP_FAILURE_RETRY(read(descriptor, chunk, sizeof chunk));
        if (count <= 0)
            return count < 0 ? errno : 0;
        g_string_append_len(content, chunk, count);
    }
    return 0;
}

GBytes *file_read(const char *path, const char *what, gsize limit, GError **error) {
    int descriptor =
        g_str_equal(path, "-") ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path, O_RDONLY | O_CLOEXEC);
    g_autoptr(GString) content = g_string_new(NULL);
    int reason = descriptor < 0 ? errno : read_up_to(descriptor, limit, content);
    if (descriptor >= 0)
        close(descriptor);
    if (reason) {
        fail(error, ERROR_USAGE, "cannot read the %s %s: %s. Check that the path names a readable file.",
             what, path, g_strerror(reason));
        return NULL;
    }
    if (content->len > limit) {
        gboolean is_large = limit >= MEBIBYTE;
        fail(error, ERROR_USAGE,
             "the %s %s is larger than the limit of %zu %s. Check that it is the right file.", what, path,
             is_large ? limit / MEBIBYTE : limit, is_large ? "MiB" : "bytes");
        return NULL;
    }
    return g_string_free_to_bytes(g_steal_pointer(&content));
}

gboolean file_fail_to_write(const char *path, int reason, GError **error) {
    gboolean is_full = reason == ENOSPC || reason == EDQUOT || reason == EFBIG;
    return fail(error, ERROR_SYSTEM, "cannot write %s: %s. %s", path, g_strerror(reason),
                is_full ? "Make room on that disk; TMPDIR and XDG_CACHE_HOME choose where jelixir works."
                        : "Check the path and its permissions.");
}

/* Closes the descriptor. Gives 0 or the reason for failing. */
static int write_and_close(int descriptor, const char *data, gsize size) {
    int reason = 0;
    for (gsize done = 0; done < size && !reason;) {
        ssize_t count = TEMP_FAILURE_RETRY(write(descriptor, data + done, size - done));
        if (count < 0)
            reason = errno;
        else
            done += (gsize)count;
    }
    return close(descriptor) != 0 && !reason ? errno : reason;
}

char *file_stage(const char *path, const void *data, gsize size, GError **error) {
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *staged = g_build_filename(folder, ".jelixir-XXXXXX", NULL);
    int descriptor =
        g_mkdir_with_parents(folder, 0777) == 0 ? g_mkstemp_full(staged, O_WRONLY | O_CLOEXEC, 0666) : -1;
    int reason = descriptor < 0 ? errno : write_and_close(descriptor, data, size);
    if (!reason)
        return g_steal_pointer(&staged);
    if (descriptor >= 0)
        unlink(staged);
    file_fail_to_write(path, reason, error);
    return NULL;
}

/* A device or a pipe. /dev/stdout is a link, which may lead to a plain file. */
static gboolean is_stream(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && !S_ISDIR(status.st_mode) &&
           (!S_ISREG(status.st_mode) ||
            (g_str_has_prefix(path, "/dev/") && g_file_test(path, G_FILE_TEST_IS_SYMLINK)));
}

static gboolean write_to_stream(const char *path, const void *data, gsize size, GError **error) {
    int descriptor = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
    int reason = descriptor < 0 ? errno : write_and_close(descriptor, data, size);
    return !reason || file_fail_to_write(path, reason, error);
}

gboolean file_write(const char *path, const void *data, gsize size, GError **error) {
    if (is_stream(path))
        return write_to_stream(path, data, size, error);
    g_autofree char *staged = file_stage(path, data, size, error);
    if (!staged)
        return FALSE;
    if (rename(staged, path) == 0)
        return TRUE;
    file_fail_to_write(path, errno, error);
    unlink(staged);
    return FALSE;
}

static char *find_installed(const char *folder, const char *name, GError **error) {
    g_autofree char *program = self_path();
    g_autofree char *beside = g_path_get_dirname(program ? program : ".");
    g_autofree char *above = g_path_get_dirname(beside);
    const char *prefixes[] = {beside, above};
    for (gsize i = 0; i < G_N_ELEMENTS(prefixes); i++) {
        g_autofree char *path = g_build_filename(prefixes[i], folder, "jelixir", name, NULL);
        if (g_file_test(path, G_FILE_TEST_EXISTS))
            return g_steal_pointer(&path);
    }
    fail(error, ERROR_SYSTEM, "%s/jelixir/%s is in neither %s nor %s. Build or install jelixir again.",
         folder, name, beside, above);
    return NULL;
}

char *installed_file(const char *name, GError **error) {
    return find_installed("share", name, error);
}

char *installed_program(const char *name, GError **error) {
    return find_installed("libexec", name, error);
}
