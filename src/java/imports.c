#include "java/imports.h"

#include <string.h>

static Token token_at(const Unit *unit, guint index) {
    return g_array_index(unit->tokens, Token, index);
}

static guint statement_end(const Unit *unit, guint index) {
    while (index + 1 < unit->tokens->len && !g_str_equal(unit->lexemes[index], ";"))
        index++;
    return index;
}

static gboolean is_in_top_package_of(const char *name, const char *other) {
    gsize length = strcspn(name, ".");
    return length == strcspn(other, ".") && strncmp(name, other, length) == 0;
}

/* By its name among the imports of the same top package, such as `java`; or else after all imports. */
static Edit import_of(const Unit *unit, const char *name) {
    const Source *source = unit->source;
    const char *newline = source_newline_at(source, 0);
    guint place = 0;
    gboolean is_after_import = FALSE;
    gboolean is_after_kin = FALSE;
    for (guint i = 0; i + 1 < unit->tokens->len &&
                      g_strv_contains((const char *[]){"package", "import", NULL}, unit->lexemes[i]);
         i = statement_end(unit, i) + 1) {
        const char *imported = source->text + token_at(unit, i + 1).start;
        gboolean is_kin = g_str_equal(unit->lexemes[i], "import") && is_in_top_package_of(name, imported);
        if (is_kin && strcmp(imported, name) > 0)
            return (Edit){source, token_at(unit, i).start, token_at(unit, i).start,
                          g_strconcat("import ", name, ";", newline, NULL)};
        if (is_after_kin && !is_kin)
            break;
        place = token_at(unit, statement_end(unit, i)).end;
        is_after_import = g_str_equal(unit->lexemes[i], "import");
        is_after_kin = is_kin;
    }
    if (place == 0)
        return (Edit){source, 0, 0, g_strconcat("import ", name, ";", newline, newline, NULL)};
    return (Edit){source, place, place,
                  g_strconcat(newline, is_after_import ? "" : newline, "import ", name, ";", NULL)};
}

static gboolean is_on_demand(const Unit *unit, const char *name, const char *simple) {
    g_autofree char *import = g_strdup_printf("import %.*s*", (int)(simple - name), name);
    return strstr(unit->source->text, import) != NULL;
}

/* And not a field of a variable. Validating threads call this, so it cannot ask javac. */
static gboolean names_class(const Unit *unit, const char *name, const char *simple) {
    gboolean is_package = is_in_top_package_of(name, unit->package);
    for (char **import = unit->imports; *import; import++)
        is_package |= is_in_top_package_of(name, *import);
    return g_str_has_prefix(name, "java.") ||
           (is_package && simple[strspn(simple, G_CSET_A_2_Z G_CSET_DIGITS "_")]);
}

/* By another class that the same patch imports. */
static gboolean is_taken(const GPtrArray *imported, const char *name, const char *simple) {
    for (guint i = 0; i < imported->len; i++)
        if (g_str_has_suffix(imported->pdata[i], simple - 1) && !g_str_equal(imported->pdata[i], name))
            return TRUE;
    return FALSE;
}

static void shorten(Edit *edit, const Unit *unit, GPtrArray *imported) {
    g_autoptr(GRegex) pattern = g_regex_new(
        "\"(?:[^\"\\\\]|\\\\.)*\"(*SKIP)(*FAIL)|(?<![\\w.])[a-z]\\w*(?:\\.[a-z]\\w*)*\\.[A-Z]\\w*",
        G_REGEX_RAW, 0, NULL);
    g_autofree char *text = g_strdup(edit->text);
    g_autoptr(GString) shortened = g_string_new(text);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(pattern, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *name = g_match_info_fetch(match, 0);
        const char *simple = strrchr(name, '.') + 1;
        int start = 0;
        g_match_info_fetch_pos(match, 0, &start, NULL);
        if (phrase_index_has(unit->phrases, g_intern_string(simple)) || !names_class(unit, name, simple) ||
            is_taken(imported, name, simple))
            continue;
        g_string_erase(shortened, start - (gssize)(strlen(text) - shortened->len), simple - name);
        if (!is_on_demand(unit, name, simple) &&
            !g_ptr_array_find_with_equal_func(imported, name, g_str_equal, NULL))
            g_ptr_array_add(imported, g_steal_pointer(&name));
    }
    g_free(edit->text);
    edit->text = g_strdup(shortened->str);
}

void edits_import_classes(GArray *edits, const Unit *unit) {
    g_autoptr(GPtrArray) imported = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < edits->len; i++) {
        Edit *edit = &g_array_index(edits, Edit, i);
        if (edit->source == unit->source)
            shorten(edit, unit, imported);
    }
    for (guint i = 0; i < imported->len; i++) {
        Edit import = import_of(unit, imported->pdata[i]);
        g_array_append_val(edits, import);
    }
}
