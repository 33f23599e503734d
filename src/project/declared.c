#include "project/declared.h"

#include "project/properties.h"
#include "project/strings.h"
#include "project/xml.h"

enum {
    MAX_EXPANSIONS = 32 /* in one value; properties may be defined by each other */
};

/* Replaces each ${name}. One that is not known stays, as in Ant. Takes `text`, which may be NULL. */
static char *expand(char *text, const json_t *properties) {
    GString *result = g_string_new(text);
    g_free(text);
    gsize done = 0;
    for (int i = 0; i < MAX_EXPANSIONS; i++) {
        const char *open = strstr(result->str + done, "${");
        const char *close = open ? strchr(open, '}') : NULL;
        if (!close)
            break;
        g_autofree char *name = g_strndup(open + 2, close - open - 2);
        const char *value = json_get_string(properties, name);
        done = (value ? open : close) - result->str;
        if (value)
            g_string_insert(g_string_erase(result, done, close + 1 - open), done, value);
    }
    return g_string_free(result, FALSE);
}

typedef struct {
    json_t *properties;
    GStrv files; /* that have been read */
    GStrv jars;
} Ant;

static void ant_clear(Ant *ant) {
    json_decref(ant->properties);
    g_strfreev(ant->files);
    g_strfreev(ant->jars);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Ant, ant_clear)

static char *file_named_by(const Ant *ant, const xmlNode *element, const char *beside) {
    g_autofree char *folder = g_path_get_dirname(beside);
    g_autofree char *name = expand(xml_attribute(element, "file"), ant->properties);
    return g_canonicalize_filename(name, folder);
}

/* A property keeps its first value. */
static void define(Ant *ant, const xmlNode *property, const char *ant_file) {
    g_autoptr(json_t) defined = json_object();
    g_autofree char *name = xml_attribute(property, "name");
    g_autofree char *value = xml_attribute(property, "value");
    g_autofree char *location = xml_attribute(property, "location");
    g_autofree char *file = file_named_by(ant, property, ant_file);
    if (name && (value || location))
        json_object_set_new(defined, name, json_string(value ? value : location));
    else if (g_file_test(file, G_FILE_TEST_IS_REGULAR))
        properties_read(defined, file);
    json_object_update_missing(ant->properties, defined);
}

static void add_jars(Ant *ant, const xmlNode *element) {
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next) {
        g_autofree char *value =
            expand(xml_attribute(element, (const char *)attribute->name), ant->properties);
        g_auto(GStrv) paths = g_strsplit_set(value, ":;, ", -1);
        for (char **path = paths; *path; path++)
            if (g_str_has_suffix(*path, ".jar"))
                strings_take(&ant->jars, g_path_get_basename(*path));
    }
}

static void read_ant(Ant *ant, const char *path) {
    if (strings_contain(ant->files, path))
        return;
    strings_add(&ant->files, path);
    g_autoptr(xmlDoc) document = xml_read(path);
    g_autoptr(GPtrArray) elements = xml_elements(document, NULL);
    for (guint i = 0; i < elements->len; i++) {
        const xmlNode *element = elements->pdata[i];
        if (xml_is(element, "property")) {
            define(ant, element, path);
        } else if (xml_is(element, "import")) {
            g_autofree char *imported = file_named_by(ant, element, path);
            read_ant(ant, imported);
        } else {
            add_jars(ant, element);
        }
    }
}

static void add_dependencies(GStrv *jars, const char *pom) {
    g_autoptr(xmlDoc) document = xml_read(pom);
    g_autoptr(json_t) properties = json_object();
    g_autoptr(GPtrArray) elements = xml_elements(document, NULL);
    for (guint i = 0; i < elements->len; i++) {
        xmlNode *element = elements->pdata[i];
        const char *name = (const char *)element->name;
        /* Those of a profile may not apply. */
        if (xml_is(element->parent, "properties") && xml_is(element->parent->parent, "project")) {
            g_autofree char *value = xml_child_text(element->parent, name);
            json_object_set_new(properties, name, json_string(value));
        }
    }
    for (guint i = 0; i < elements->len; i++) {
        xmlNode *element = elements->pdata[i];
        if (!xml_is(element, "dependency") || xml_is(element->parent->parent, "plugin"))
            continue;
        g_autofree char *artifact = expand(xml_child_text(element, "artifactId"), properties);
        g_autofree char *version = expand(xml_child_text(element, "version"), properties);
        strings_addf(jars, "%s-%s.jar", artifact, version);
    }
}

GStrv declared_jars(const char *folder) {
    g_autofree char *ant_file = g_build_filename(folder, "build.xml", NULL);
    g_autofree char *pom = g_build_filename(folder, "pom.xml", NULL);
    g_auto(Ant) ant = {.properties = json_pack("{ss}", "basedir", "."), .jars = g_new0(char *, 1)};
    read_ant(&ant, ant_file);
    add_dependencies(&ant.jars, pom);
    return g_steal_pointer(&ant.jars);
}

/* Unlike Surefire's patterns, Ant's start at the top of the folder. */
static gboolean path_matches(char *const *pattern, char *const *path) {
    if (!*pattern)
        return !*path;
    if (g_str_equal(*pattern, "**") || (!**pattern && !pattern[1]))
        return path_matches(pattern + 1, path) || (*path && path_matches(pattern, path + 1));
    return *path && g_pattern_match_simple(*pattern, *path) && path_matches(pattern + 1, path + 1);
}

static gboolean source_matches_any(char *const *patterns, const char *class_name) {
    g_autofree char *stem = g_strdelimit(g_strdup(class_name), ".", '/');
    g_autofree char *source = g_strconcat(stem, ".java", NULL);
    g_auto(GStrv) path = g_strsplit(source, "/", -1);
    for (; *patterns; patterns++) {
        g_auto(GStrv) pattern = g_strsplit_set(*patterns, "/\\", -1);
        if (path_matches(pattern, path))
            return TRUE;
    }
    return FALSE;
}

static gboolean conditions_hold(const xmlNode *element, const json_t *properties) {
    g_autofree char *needed = xml_attribute(element, "if");
    g_autofree char *barred = xml_attribute(element, "unless");
    return (!needed || json_object_get(properties, needed)) &&
           !(barred && json_object_get(properties, barred));
}

/* `kind` is "include" or "exclude": the name of a child, and with an s that of an attribute. */
static GStrv patterns_of(xmlNode *fileset, const char *kind, const json_t *properties) {
    g_autofree char *plural = g_strconcat(kind, "s", NULL);
    g_autofree char *list = expand(xml_attribute(fileset, plural), properties);
    GStrv patterns = g_strsplit_set(list, ", ", -1);
    for (xmlNode *child = xmlFirstElementChild(fileset); child; child = xmlNextElementSibling(child))
        if (xml_is(child, kind) && conditions_hold(child, properties))
            strings_take(&patterns, expand(xml_attribute(child, "name"), properties));
    return patterns;
}

GStrv declared_classes(const char *ant_file, const char *fileset, char *const *classes) {
    g_autoptr(xmlDoc) document = xml_read(ant_file);
    g_autoptr(GPtrArray) filesets = xml_elements(document, "fileset");
    xmlNode *found = NULL;
    for (guint i = 0; i < filesets->len; i++) {
        g_autofree char *id = xml_attribute(filesets->pdata[i], "id");
        found = g_strcmp0(id, fileset) == 0 ? filesets->pdata[i] : found;
    }
    if (!found)
        return NULL;
    g_auto(Ant) ant = {.properties = json_object()};
    read_ant(&ant, ant_file);
    g_auto(GStrv) includes = patterns_of(found, "include", ant.properties);
    g_auto(GStrv) excludes = patterns_of(found, "exclude", ant.properties);
    GStrv chosen = g_new0(char *, 1);
    for (; *classes; classes++)
        if ((!*includes || source_matches_any(includes, *classes)) && !source_matches_any(excludes, *classes))
            strings_add(&chosen, *classes);
    return chosen;
}
