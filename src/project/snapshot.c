#include "project/snapshot.h"

#include "base/files.h"
#include "base/limits.h"
#include "project/classpath.h"
#include "project/mirror.h"
#include "project/module.h"
#include "project/strings.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

/* The file is a digest in hexadecimal, then the value: scratch folder, stamp, inputs, notices, modules,
 * and files as name, mode and content. */
#define SNAPSHOT_TYPE "(ayayaayaaya" MODULE_VARIANT_TYPE "a(ayuay))"
#define DIGEST_TYPE G_CHECKSUM_MD5
#define DIGEST_BYTES 32

static void stamp_file(GString *stamps, const char *path) {
    struct stat status = {0};
    (void)stat(path, &status); /* to be absent is a state too */
    g_string_append_printf(stamps, "%s %ld %ld.%ld\n", path, (long)status.st_size,
                           (long)status.st_mtim.tv_sec, status.st_mtim.tv_nsec);
}

static void stamp_paths(GString *stamps, const Project *project, char *const *paths) {
    for (; paths && *paths; paths++) {
        if (path_below(project->scratch, *paths))
            continue;
        if (!g_file_test(*paths, G_FILE_TEST_IS_DIR)) {
            stamp_file(stamps, *paths);
            continue;
        }
        g_auto(GStrv) files = folder_list(*paths, "");
        for (char **file = files; *file; file++) {
            g_autofree char *path = g_build_filename(*paths, *file, NULL);
            stamp_file(stamps, path);
        }
    }
}

char *snapshot_stamp(const Build *build) {
    g_autoptr(GString) stamps = g_string_new(NULL);
    g_auto(GStrv) inputs = NULL;
    for (char **input = build->inputs; input && *input; input++)
        classpath_add(&inputs, *input);
    stamp_paths(stamps, build->project, inputs);
    for (guint i = 0; i < build->project->modules->len; i++) {
        const Module *module = build->project->modules->pdata[i];
        stamp_paths(stamps, build->project, module->compile_classpath);
        stamp_paths(stamps, build->project, module->test_classpath);
    }
    return g_compute_checksum_for_string(DIGEST_TYPE, stamps->str, -1);
}

/* Adds a file, link or folder, unless that would take more than is left of `room`. */
static gboolean pack_file(GVariantBuilder *files, const char *root, const char *name, gint64 *room) {
    g_autofree char *path = g_build_filename(root, name, NULL);
    struct stat status;
    if (lstat(path, &status) != 0 || (*room -= status.st_size) < 0)
        return FALSE;
    g_autofree char *content = NULL;
    gsize size = 0;
    if (S_ISLNK(status.st_mode) && (content = g_file_read_link(path, NULL)))
        size = strlen(content) + 1;
    else if (!S_ISDIR(status.st_mode) &&
             !(S_ISREG(status.st_mode) && g_file_get_contents(path, &content, &size, NULL)))
        return FALSE;
    g_variant_builder_add(files, "(^ayu@ay)", name, status.st_mode,
                          g_variant_new_fixed_array(G_VARIANT_TYPE_BYTE, content, size, 1));
    return TRUE;
}

static GVariant *pack(const Build *build, char *const *changes) {
    const Project *project = build->project;
    g_auto(GVariantBuilder) files = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a(ayuay)"));
    gint64 room = LIMIT_CACHED_BUILD_BYTES;
    for (; *changes; changes++)
        if (!pack_file(&files, project->root, *changes, &room))
            return NULL;
    GVariantBuilder modules = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a" MODULE_VARIANT_TYPE));
    for (guint i = 0; i < project->modules->len; i++)
        g_variant_builder_add_value(&modules, module_to_variant(project->modules->pdata[i]));
    g_autofree char *stamp = snapshot_stamp(build);
    return g_variant_ref_sink(g_variant_new("(^ay^ay^aay^aaya" MODULE_VARIANT_TYPE "a(ayuay))",
                                            project->scratch, stamp, build->inputs, build->notices, &modules,
                                            &files));
}

gboolean snapshot_save(const Build *build, char *const *changes, const char *path) {
    g_autoptr(GVariant) value = pack(build, changes);
    if (!value)
        return FALSE;
    gsize size = g_variant_get_size(value);
    g_autofree guchar *data = g_malloc(DIGEST_BYTES + size);
    g_variant_store(value, data + DIGEST_BYTES);
    g_autofree char *digest = g_compute_checksum_for_data(DIGEST_TYPE, data + DIGEST_BYTES, size);
    memcpy(data, digest, DIGEST_BYTES);
    return file_write(path, data, DIGEST_BYTES + size, NULL);
}

static GVariant *view(const char *data, gsize size) {
    return g_variant_ref_sink(
        g_variant_new_from_data(G_VARIANT_TYPE(SNAPSHOT_TYPE), data, size, FALSE, NULL, NULL));
}

/* Builds write their own path into filtered resources and generated code, so all of it is rewritten. */
static void relocate(char *data, gsize size, const char *scratch) {
    g_autoptr(GVariant) value = view(data, size);
    g_autofree char *old = NULL;
    g_variant_get_child(value, 0, "^ay", &old);
    paths_relocate(data, size, old, scratch);
}

static gboolean unpack_file(const char *path, guint32 mode, GVariant *content) {
    const char *data = g_variant_get_data(content);
    gsize size = g_variant_get_size(content);
    if (S_ISDIR(mode))
        return g_mkdir_with_parents(path, 0755) == 0;
    unlink(path);
    if (S_ISLNK(mode))
        return symlink(data, path) == 0;
    return g_file_set_contents_full(path, size ? data : "", (gssize)size, G_FILE_SET_CONTENTS_NONE,
                                    (int)(mode & 0777), NULL);
}

static gboolean unpack_files(GVariant *value, const char *root) {
    g_autoptr(GVariant) files = g_variant_get_child_value(value, 5);
    for (gsize i = 0; i < g_variant_n_children(files); i++) {
        const char *name = NULL;
        guint32 mode = 0;
        g_autoptr(GVariant) content = NULL;
        g_variant_get_child(files, i, "(^&ayu@ay)", &name, &mode, &content);
        g_autofree char *path = g_build_filename(root, name, NULL);
        if (!unpack_file(path, mode, content))
            return FALSE;
    }
    return TRUE;
}

static gboolean unpack(Build *build, GVariant *value) {
    g_autofree char *saved_stamp = NULL;
    GStrv inputs = NULL;
    g_auto(GStrv) notices = NULL;
    g_autoptr(GVariant) modules = NULL;
    g_variant_get(value, "(ay^ay^aay^aay**)", NULL, &saved_stamp, &inputs, &notices, &modules, NULL);
    strings_replace(&build->inputs, inputs);
    for (gsize i = 0; i < g_variant_n_children(modules); i++) {
        g_autoptr(GVariant) module = g_variant_get_child_value(modules, i);
        g_ptr_array_add(build->project->modules, module_from_variant(module));
    }
    g_autofree char *stamp = snapshot_stamp(build);
    if (!g_str_equal(stamp, saved_stamp) || !unpack_files(value, build->project->root)) {
        strings_replace(&build->inputs, NULL);
        g_ptr_array_set_size(build->project->modules, 0);
        return FALSE;
    }
    for (char **notice = notices; *notice; notice++)
        build_notice(build, "%s", *notice);
    return TRUE;
}

gboolean snapshot_restore(Build *build, const char *path) {
    g_autofree char *data = NULL;
    gsize size = 0;
    if (!g_file_get_contents(path, &data, &size, NULL) || size <= DIGEST_BYTES)
        return FALSE;
    char *body = data + DIGEST_BYTES;
    size -= DIGEST_BYTES;
    g_autofree char *digest = g_compute_checksum_for_data(DIGEST_TYPE, (const guchar *)body, size);
    if (memcmp(data, digest, DIGEST_BYTES) != 0)
        return FALSE;
    relocate(body, size, build->project->scratch);
    g_autoptr(GVariant) value = view(body, size);
    return unpack(build, value);
}
