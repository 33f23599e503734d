#include "corpus/reader.h"

#include "base/files.h"

#include <string.h>

struct Reader {
    Jdk *jdk;
    Compiler *compiler; /* NULL until it is needed */
    Analysis *analysis;
    gboolean failed;
};

Reader *reader_new(GError **error) {
    g_autoptr(Jdk) users = jdk_find(error);
    Jdk *jdk = users ? jdk_find_for_compiler(users, error) : NULL;
    if (!jdk)
        return NULL;
    Reader *reader = g_new0(Reader, 1);
    reader->jdk = jdk;
    return reader;
}

static void forget_tree(Reader *reader, gboolean stop) {
    stop |= !reader_check(reader, NULL);
    g_clear_pointer(&reader->analysis, analysis_free);
    if (stop)
        g_clear_pointer(&reader->compiler, compiler_free);
}

void reader_free(Reader *reader) {
    forget_tree(reader, TRUE);
    jdk_free(reader->jdk);
    g_free(reader);
}

gboolean reader_check(const Reader *reader, GError **error) {
    return !reader->analysis || analysis_check(reader->analysis, error);
}

char *source_root_of(const char *path, const char *text) {
    g_autofree char *absolute = g_strconcat("/", path, NULL);
    char *folder = g_path_get_dirname(absolute);
    Token token = {0};
    if (token_next(text, 0, &token) && g_str_has_prefix(text + token.start, "package")) {
        while (token_next(text, token.end, &token) && text[token.start] != ';') {
            char *slash = strrchr(folder, '/');
            if (token.kind != TOKEN_PUNCTUATOR && slash)
                *slash = '\0';
        }
    }
    char *root = g_str_has_suffix(folder, "/") ? g_strdup(folder) : g_strconcat(folder, "/", NULL);
    g_free(folder);
    return root;
}

static void add_once(GPtrArray *paths, char *path) {
    if (g_ptr_array_find_with_equal_func(paths, path, g_str_equal, NULL))
        g_free(path);
    else
        g_ptr_array_add(paths, path);
}

/* The file's own root, then those of other modules that are laid out like it from "src" on. */
static GStrv source_roots(const char *folder, const char *path, const char *text) {
    g_autofree char *own = source_root_of(path, text);
    const char *layout = g_strrstr(own, "/src/");
    GPtrArray *roots = g_ptr_array_new();
    g_ptr_array_add(roots, g_strconcat(folder, own, NULL));
    g_auto(GStrv) files = layout ? folder_list(folder, ".java") : NULL;
    for (GStrv file = files; file && *file; file++) {
        const char *found = strstr(*file, layout);
        if (found)
            add_once(roots, g_strdup_printf("%s/%.*s%s", folder, (int)(found - *file), *file, layout));
    }
    g_ptr_array_add(roots, NULL);
    return (GStrv)g_ptr_array_free(roots, FALSE);
}

static GStrv jars_in(const char *folder) {
    GStrv jars = folder_list(folder, ".jar");
    for (GStrv jar = jars; *jar; jar++) {
        g_autofree char *relative = *jar;
        *jar = g_build_filename(folder, relative, NULL);
    }
    return jars;
}

static const Unit *analyse(Reader *reader, const char *folder, const char *path, const char *text,
                           GError **error) {
    g_autoptr(GBytes) bytes = g_bytes_new_take(g_strdup(text), strlen(text));
    Source *source = source_from_bytes(path, bytes, "UTF-8", error);
    if (!source)
        return NULL;
    g_autoptr(GPtrArray) sources = g_ptr_array_new_with_free_func((GDestroyNotify)source_free);
    g_ptr_array_add(sources, source);
    g_auto(GStrv) roots = folder ? source_roots(folder, path, text) : NULL;
    g_auto(GStrv) jars = folder ? jars_in(folder) : NULL;
    JavacSetup setup = {(char *[]){"-proc:none", NULL}, jars, roots, "UTF-8"};
    reader->analysis = analysis_open(reader->compiler, &setup, folder ? folder : "/", sources, error);
    return reader->analysis ? analysis_unit(reader->analysis, 0, error) : NULL;
}

const Unit *reader_read(Reader *reader, const char *folder, const char *path, const char *text,
                        GError **error) {
    forget_tree(reader, reader->failed);
    if (!reader->compiler)
        reader->compiler = compiler_new(reader->jdk, 1, error);
    const Unit *unit = reader->compiler ? analyse(reader, folder, path, text, error) : NULL;
    reader->failed = !unit;
    return unit;
}

const Node *side_location(const Side *side, const Unit *unit) {
    guint start = side_token(side, side->first).start;
    gboolean is_gap = side->first == side->end && side->first > 0;
    const Node *around = NULL;
    const Node *previous = NULL;
    FOR_EACH_WITHIN(node, unit->root) {
        if (!node_is_location(node))
            continue;
        if (node->start == start)
            return node;
        if (node->start < start && start < node->end)
            around = node;
        if (is_gap && !previous && node->end == side_token(side, side->first - 1).end)
            previous = node;
    }
    return previous ? previous : around;
}
