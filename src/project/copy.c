#include "project/copy.h"

#include "base/error.h"
#include "project/strings.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

struct Copy {
    const Project *project;
    Deadline deadline;
    GChecksum *digest;
    GHashTable *stamps; /* from the path of each copied entry to its stamp_of */
    GPtrArray *open;    /* the real paths of the folders being copied, to break cycles */
};

static int compare_names(const struct dirent **a, const struct dirent **b) {
    return strcmp((*a)->d_name, (*b)->d_name);
}

/* The sorted names in a folder; NULL, with errno, if it cannot be read. */
static GStrv names_in(const char *folder) {
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, NULL, compare_names);
    if (count < 0)
        return NULL;
    GStrv names = g_new0(char *, count + 1);
    for (int i = 0, kept = 0; i < count; i++) {
        if (!g_str_equal(entries[i]->d_name, ".") && !g_str_equal(entries[i]->d_name, ".."))
            names[kept++] = g_strdup(entries[i]->d_name);
        free(entries[i]);
    }
    free((void *)entries);
    return names;
}

/* Differs once a file has been written. */
static char *stamp_of(const char *path) {
    struct stat status;
    if (lstat(path, &status) != 0 || S_ISDIR(status.st_mode))
        return g_strdup("");
    return g_strdup_printf("%ld %ld.%ld", (long)status.st_size, (long)status.st_mtim.tv_sec,
                           status.st_mtim.tv_nsec);
}

static gboolean fail_to_copy(const char *path, GError **error) {
    return fail(error, ERROR_SYSTEM,
                "cannot copy %s to the scratch folder: %s. Check that it can be read, or point TMPDIR at a "
                "disk with more room.",
                path, g_strerror(errno));
}

static gboolean copy_bytes(int from, int to, GChecksum *digest) {
    guchar buffer[1 << 16];
    ssize_t count = 0;
    while ((count = read(from, buffer, sizeof buffer)) > 0) {
        if (digest)
            g_checksum_update(digest, buffer, count);
        for (ssize_t done = 0, step = 0; done < count; done += step)
            if ((step = write(to, buffer + done, count - done)) < 0)
                return FALSE;
    }
    return count == 0;
}

gboolean copy_file(const char *from, const char *to, GChecksum *digest, GError **error) {
    g_autofree char *parent = g_path_get_dirname(to);
    struct stat status;
    int input = open(from, O_RDONLY | O_CLOEXEC);
    if (input < 0)
        return fail_to_copy(from, error);
    int output = -1;
    if (fstat(input, &status) == 0 && g_mkdir_with_parents(parent, 0755) == 0)
        output = open(to, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, (status.st_mode & 0777) | 0600);
    gboolean copied = output >= 0 && copy_bytes(input, output, digest) &&
                      futimens(output, (struct timespec[]){status.st_atim, status.st_mtim}) == 0;
    if (!copied)
        fail_to_copy(from, error);
    close(input);
    if (output >= 0)
        close(output);
    return copied;
}

/* `parent` is a real folder; `relative` is the entry's path in the project. */
static gboolean is_left_out(const char *parent, const char *name, const char *relative) {
    /* Below src, a folder that looks like a project is a test's input. */
    if (g_str_has_prefix(relative, "src/") || strstr(relative, "/src/"))
        return FALSE;
    if (strings_contain((char *[]){".git", ".hg", ".svn", ".idea", ".gradle", NULL}, name))
        return TRUE;
    if (g_str_equal(name, "target"))
        return path_exists(parent, "pom.xml");
    return g_str_equal(name, "build") &&
           (path_exists(parent, "build.gradle") || path_exists(parent, "build.gradle.kts"));
}

static gboolean is_ours_or_open(const Copy *copy, const char *folder) {
    g_autofree char *cache = g_build_filename(g_get_user_cache_dir(), "jelixir", NULL);
    for (guint i = 0; i < copy->open->len; i++)
        if (path_below(folder, copy->open->pdata[i]))
            return TRUE;
    return g_str_equal(folder, copy->project->scratch) || g_str_equal(folder, cache);
}

static gboolean copy_link(Copy *copy, const char *relative, const char *target, const char *to) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (const char *c = relative; (c = strchr(c, '/')); c++)
        g_string_append(text, "../");
    g_string_append(text, *target ? target : ".");
    g_checksum_update(copy->digest, (const guchar *)text->str, (gssize)text->len);
    return symlink(text->str, to) == 0;
}

static gboolean copy_folder(Copy *copy, const char *from, const char *relative, GError **error);

static gboolean copy_entry(Copy *copy, const char *from, const char *relative, GError **error) {
    g_autofree char *real = realpath(from, NULL);
    struct stat status;
    if (!real || stat(real, &status) != 0)
        return TRUE; /* a link to nowhere */
    g_autofree char *to = g_build_filename(copy->project->root, relative, NULL);
    g_autofree char *header = g_strdup_printf("\n%s\n%o\n", relative, status.st_mode);
    g_checksum_update(copy->digest, (const guchar *)header, -1);

    const char *inside = path_below(copy->project->folder, real);
    gboolean copied = TRUE;
    if (inside && !g_str_equal(inside, relative))
        copied = copy_link(copy, relative, inside, to) || fail_to_copy(from, error);
    else if (S_ISREG(status.st_mode))
        copied = copy_file(real, to, copy->digest, error);
    else if (S_ISDIR(status.st_mode) && !is_ours_or_open(copy, real))
        copied = copy_folder(copy, real, relative, error);
    g_hash_table_insert(copy->stamps, g_strdup(relative), stamp_of(to));
    return copied;
}

static gboolean copy_folder(Copy *copy, const char *from, const char *relative, GError **error) {
    if (deadline_passed(copy->deadline))
        return fail(error, ERROR_DEADLINE, "the time ran out while copying the project. Raise --timeout.");
    g_autofree char *to = g_build_filename(copy->project->root, relative, NULL);
    g_auto(GStrv) names = names_in(from);
    /* What the user cannot read, such as a container's volume, their build does not read either. */
    if (!names && errno == EACCES && *relative)
        return TRUE;
    if (!names || g_mkdir_with_parents(to, 0755) != 0)
        return fail_to_copy(from, error);
    g_ptr_array_add(copy->open, (gpointer)from);
    gboolean copied = TRUE;
    for (char **name = names; copied && *name; name++) {
        g_autofree char *child = g_build_filename(from, *name, NULL);
        g_autofree char *child_relative = g_build_filename(relative, *name, NULL);
        copied = is_left_out(from, *name, child_relative) || copy_entry(copy, child, child_relative, error);
    }
    g_ptr_array_remove_index(copy->open, copy->open->len - 1);
    return copied;
}

Copy *copy_make(const Project *project, Deadline deadline, GError **error) {
    g_autoptr(Copy) copy = g_new0(Copy, 1);
    copy->project = project;
    copy->deadline = deadline;
    copy->digest = g_checksum_new(G_CHECKSUM_SHA1);
    copy->stamps = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    copy->open = g_ptr_array_new();
    return copy_folder(copy, project->folder, "", error) ? g_steal_pointer(&copy) : NULL;
}

void copy_free(Copy *copy) {
    g_checksum_free(copy->digest);
    g_hash_table_unref(copy->stamps);
    g_ptr_array_unref(copy->open);
    g_free(copy);
}

const char *copy_digest(const Copy *copy) {
    return g_checksum_get_string(copy->digest);
}

static void add_changes(const Copy *copy, const char *relative, GStrvBuilder *changes) {
    g_autofree char *folder = g_build_filename(copy->project->root, relative, NULL);
    g_auto(GStrv) names = g_file_test(folder, G_FILE_TEST_IS_SYMLINK) ? NULL : names_in(folder);
    for (char **name = names; name && *name; name++) {
        g_autofree char *child = g_build_filename(relative, *name, NULL);
        g_autofree char *path = g_build_filename(folder, *name, NULL);
        g_autofree char *stamp = stamp_of(path);
        /* The copy's own repository is made anew each time. */
        if (g_str_equal(child, ".git"))
            continue;
        if (g_strcmp0(stamp, g_hash_table_lookup(copy->stamps, child)) != 0)
            g_strv_builder_add(changes, child);
        if (*stamp == '\0')
            add_changes(copy, child, changes);
    }
}

GStrv copy_changes(const Copy *copy) {
    g_autoptr(GStrvBuilder) changes = g_strv_builder_new();
    add_changes(copy, "", changes);
    return g_strv_builder_end(changes);
}
