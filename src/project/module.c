#include "project/module.h"

#include "project/strings.h"
#include "project/test_filter.h"

static const glong STRING_FIELDS[] = {
    G_STRUCT_OFFSET(Module, name),           G_STRUCT_OFFSET(Module, classes),
    G_STRUCT_OFFSET(Module, test_classes),   G_STRUCT_OFFSET(Module, encoding),
    G_STRUCT_OFFSET(Module, working_folder), G_STRUCT_OFFSET(Module, test_jdk),
    G_STRUCT_OFFSET(Module, execution),
};

static const glong VECTOR_FIELDS[] = {
    G_STRUCT_OFFSET(Module, source_roots),
    G_STRUCT_OFFSET(Module, test_roots),
    G_STRUCT_OFFSET(Module, compile_classpath),
    G_STRUCT_OFFSET(Module, javac_options),
    G_STRUCT_OFFSET(Module, other_classes),
    G_STRUCT_OFFSET(Module, test_classpath),
    G_STRUCT_OFFSET(Module, test_class_names),
    G_STRUCT_OFFSET(Module, logs),
    G_STRUCT_OFFSET(Module, wanted),
    G_STRUCT_OFFSET(Module, jvm_arguments),
    G_STRUCT_OFFSET(Module, environment),
    G_STRUCT_OFFSET(Module, rewritten),
};

#define STRING_FIELD(module, i) G_STRUCT_MEMBER(char *, module, STRING_FIELDS[i])
#define VECTOR_FIELD(module, i) G_STRUCT_MEMBER(GStrv, module, VECTOR_FIELDS[i])

Module *module_new(const char *name) {
    Module *module = g_new0(Module, 1);
    module->name = g_strdup(name);
    for (gsize i = 0; i < G_N_ELEMENTS(VECTOR_FIELDS); i++)
        VECTOR_FIELD(module, i) = g_new0(char *, 1);
    return module;
}

void module_free(Module *module) {
    for (gsize i = 0; i < G_N_ELEMENTS(STRING_FIELDS); i++)
        g_free(STRING_FIELD(module, i));
    for (gsize i = 0; i < G_N_ELEMENTS(VECTOR_FIELDS); i++)
        g_strfreev(VECTOR_FIELD(module, i));
    g_free(module);
}

GVariant *module_to_variant(const Module *module) {
    GVariantBuilder strings = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("amay"));
    GVariantBuilder vectors = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("aaay"));
    for (gsize i = 0; i < G_N_ELEMENTS(STRING_FIELDS); i++)
        g_variant_builder_add(&strings, "m@ay",
                              STRING_FIELD(module, i) ? g_variant_new_bytestring(STRING_FIELD(module, i))
                                                      : NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(VECTOR_FIELDS); i++)
        g_variant_builder_add(&vectors, "^aay", VECTOR_FIELD(module, i));
    return g_variant_new(MODULE_VARIANT_TYPE, &strings, &vectors);
}

Module *module_from_variant(GVariant *variant) {
    Module *module = g_new0(Module, 1);
    g_autoptr(GVariant) strings = NULL;
    g_autoptr(GVariant) vectors = NULL;
    g_variant_get(variant, "(@amay@aaay)", &strings, &vectors);
    for (gsize i = 0; i < G_N_ELEMENTS(STRING_FIELDS); i++) {
        g_autoptr(GVariant) string = NULL;
        g_variant_get_child(strings, i, "m@ay", &string);
        STRING_FIELD(module, i) = string ? g_variant_dup_bytestring(string, NULL) : NULL;
    }
    for (gsize i = 0; i < G_N_ELEMENTS(VECTOR_FIELDS); i++)
        g_variant_get_child(vectors, i, "^aay", &VECTOR_FIELD(module, i));
    return module;
}

/* The length of the innermost of `roots` that holds `path`; 0 if none does. */
static gsize innermost_root(char *const *roots, const char *path) {
    gsize length = 0;
    for (; *roots; roots++)
        if (path_below(*roots, path))
            length = MAX(length, strlen(*roots));
    return length;
}

gboolean module_has_source(const Module *module, const char *path) {
    if (strings_contain(module->rewritten, path))
        return FALSE;
    gsize source = innermost_root(module->source_roots, path);
    gsize test = innermost_root(module->test_roots, path);
    if (source > 0 && source == test)
        return !test_filter_is_test_source(path);
    return source > test;
}

gboolean module_wants_test(const Module *module, const char *name) {
    g_autofree char *stem = g_strdelimit(g_strndup(name, strcspn(name, "$")), ".", '/');
    for (char **root = module->test_roots; *root && *module->wanted; root++) {
        g_autofree char *path = g_strconcat(*root, "/", stem, ".java", NULL);
        if (innermost_root(module->wanted, path) > 0 && g_file_test(path, G_FILE_TEST_EXISTS))
            return TRUE;
    }
    return !*module->wanted;
}

Module *module_new_execution(const Module *module, const char *label) {
    g_autofree char *name = g_strdup_printf("%s@%s", module->name, label);
    Module *further = module_new(name);
    strings_extend(&further->test_roots, module->test_roots);
    return further;
}
