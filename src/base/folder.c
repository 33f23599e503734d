#include "base/files.h"

#include "base/compare.h"

#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

/* `ancestors` holds the identities of the folders above, so that a link to one of them is no endless walk. */
typedef struct Ancestor {
    dev_t device;
    ino_t inode;
    const struct Ancestor *parent;
} Ancestor;

static gboolean is_ancestor(const Ancestor *ancestors, const struct stat *status) {
    for (; ancestors; ancestors = ancestors->parent)
        if (ancestors->device == status->st_dev && ancestors->inode == status->st_ino)
            return TRUE;
    return FALSE;
}

static void collect(const char *root, const char *relative, const char *suffix, const Ancestor *ancestors,
                    GPtrArray *found) {
    g_autofree char *path = g_build_filename(root, relative, NULL);
    struct stat status;
    if (stat(path, &status) != 0 || is_ancestor(ancestors, &status))
        return;
    if (ancestors && S_ISREG(status.st_mode) && g_str_has_suffix(relative, suffix))
        g_ptr_array_add(found, g_strdup(relative));
    g_autoptr(GDir) folder = S_ISDIR(status.st_mode) ? g_dir_open(path, 0, NULL) : NULL;
    Ancestor self = {status.st_dev, status.st_ino, ancestors};
    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        g_autofree char *entry = g_build_filename(relative, name, NULL);
        collect(root, entry, suffix, &self, found);
    }
}

GStrv folder_list(const char *folder, const char *suffix) {
    GPtrArray *found = g_ptr_array_new();
    collect(folder, "", suffix ? suffix : "", NULL, found);
    g_ptr_array_sort(found, compare_strings);
    g_ptr_array_add(found, NULL);
    return (GStrv)g_ptr_array_free(found, FALSE);
}

static void remove_entry(int parent, const char *name) {
    struct stat status;
    if (unlinkat(parent, name, 0) == 0 || fstatat(parent, name, &status, AT_SYMLINK_NOFOLLOW) != 0 ||
        !S_ISDIR(status.st_mode))
        return;
    /* Tests leave folders behind that they have made read-only. */
    if ((status.st_mode & S_IRWXU) != S_IRWXU)
        fchmodat(parent, name, S_IRWXU, 0);
    int descriptor = openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    DIR *folder = descriptor < 0 ? NULL : fdopendir(descriptor);
    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder));)
        if (!g_str_equal(entry->d_name, ".") && !g_str_equal(entry->d_name, ".."))
            remove_entry(descriptor, entry->d_name);
    closedir(folder);
    unlinkat(parent, name, AT_REMOVEDIR);
}

void folder_remove(const char *folder) {
    remove_entry(AT_FDCWD, folder);
}
