#include "project/arguments.h"

#include "base/error.h"
#include "project/class_file.h"
#include "project/classpath.h"
#include "project/javac.h"
#include "project/strings.h"

#define LAST_WITHOUT_MODULES 8

static char *const MODULE_OPTIONS[] = {
    "--enable-native-access", "--add-exports",  "--add-opens", "--add-modules", "--add-reads",
    "--module-path",          "--patch-module", NULL};
static char *const JAVAC_VALUE_OPTIONS[] = {
    "--release",      "-source",          "--source", "-target",        "--target", "-processor",
    "-processorpath", "--processor-path", "--system", "-bootclasspath", NULL};
static const char *const JAVAC_FLAGS[] = {
    "-parameters", "--enable-preview", "-A", "-XDignore.symbol.file", "-XDstringConcat", "-Xplugin:", NULL};
static const char *const JDK_MODULES[] = {"java.", "jdk.", "ALL-", NULL};

typedef struct {
    char *name;
    const char *value; /* NULL unless it is one of the options that take a value */
} Option;

static void option_clear(Option *option) {
    g_free(option->name);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Option, option_clear)

/* Reads "name value", "name=value" or a lone flag, and moves past it. */
static Option option_next(char *const **arguments) {
    const char *argument = *(*arguments)++;
    gsize length = strcspn(argument, "=");
    g_autofree char *name = g_strndup(argument, length);
    if (!strings_contain(MODULE_OPTIONS, name) && !strings_contain(JAVAC_VALUE_OPTIONS, name))
        return (Option){g_strdup(argument), NULL};
    const char *rest = argument + length;
    const char *value = *rest ? rest + 1 : "";
    if (!*rest && **arguments)
        value = *(*arguments)++;
    return (Option){g_steal_pointer(&name), value};
}

/* On the class path the project's modules are all the unnamed one; only the JDK's are left. */
static void add_module_option(GStrv *kept, const Option *option) {
    if (g_str_equal(option->name, "--add-modules")) {
        g_auto(GStrv) modules = g_strsplit(option->value, ",", -1);
        for (char **module = modules; *module; module++)
            if (string_starts_with_any(*module, JDK_MODULES) && !g_str_equal(*module, "ALL-MODULE-PATH"))
                strings_addf(kept, "--add-modules=%s", *module);
    } else if (g_str_equal(option->name, "--enable-native-access")) {
        strings_add(kept, "--enable-native-access=ALL-UNNAMED");
    } else if (strchr(option->value, '/') && string_starts_with_any(option->value, JDK_MODULES) &&
               g_str_has_prefix(option->name, "--add-")) {
        strings_addf(kept, "%s=%.*s=ALL-UNNAMED", option->name, (int)strcspn(option->value, "="),
                     option->value);
    }
}

void arguments_add_jvm(GStrv *kept, char *const *arguments) {
    while (*arguments) {
        g_auto(Option) option = option_next(&arguments);
        if (option.value)
            add_module_option(kept, &option);
        else if (!(g_str_has_prefix(option.name, "-javaagent:") && strstr(option.name, "jacoco")))
            strings_add(kept, option.name);
    }
}

typedef struct {
    CompilerSettings settings;
    const char *joined_path; /* a processor path among the arguments */
    gboolean no_processing;
    gboolean needs_path; /* a processor or a plugin is named */
} Reading;

static void read_javac_option(Reading *reading, GStrv *options, const Option *option) {
    const char *name = option->name;
    if (g_str_equal(name, "--release")) {
        reading->settings.release = option->value;
    } else if (option->value && g_str_has_suffix(name, "-source")) {
        reading->settings.source = option->value;
    } else if (option->value && g_str_has_suffix(name, "-target")) {
        reading->settings.target = option->value;
    } else if (g_str_equal(name, "-processorpath") || g_str_equal(name, "--processor-path")) {
        reading->joined_path = option->value;
    } else if (g_str_equal(name, "-proc:none")) {
        reading->no_processing = TRUE;
    } else if (option->value && strings_contain(MODULE_OPTIONS, name)) {
        if (!g_str_equal(name, "--add-opens"))
            add_module_option(options, option);
    } else if (option->value || (string_starts_with_any(name, JAVAC_FLAGS) &&
                                 !g_str_has_prefix(name, "-Xplugin:ErrorProne"))) {
        strings_extend(options, (char *[]){option->name, (char *)option->value, NULL});
        reading->needs_path |= g_str_equal(name, "-processor") || g_str_has_prefix(name, "-Xplugin:");
    }
}

static gboolean add_level(Build *build, GStrv *options, const char *flag, const char *level, GError **error) {
    if (!level || javac_parse_level(level) == 0)
        return TRUE;
    if (javac_parse_level(level) > build->project->jdk->version)
        return fail(error, ERROR_PROJECT,
                    "the project is compiled for Java %s, which is newer than JDK %d. Set JAVA_HOME to the "
                    "JDK that its build uses.",
                    level, build->project->jdk->version);
    javac_add_level(build, options, flag, level);
    return TRUE;
}

/* Has our newer javac see the library of the build's own JDK. FALSE if it cannot, at that level. */
static gboolean add_platform(GStrv *options, const Jdk *jdk, int level) {
    if (jdk->version > LAST_WITHOUT_MODULES) {
        if (level > LAST_WITHOUT_MODULES)
            strings_extend(options, (char *[]){"--system", jdk->home, NULL});
        return level > LAST_WITHOUT_MODULES;
    }
    g_autofree char *libraries =
        g_build_filename(jdk->home, path_exists(jdk->home, "jre") ? "jre" : "", "lib", NULL);
    g_auto(GStrv) jars = g_new0(char *, 1);
    classpath_add_tree(&jars, libraries);
    strings_add(options, "-bootclasspath");
    strings_take(options, g_strjoinv(":", jars));
    return TRUE;
}

static void add_older_jdk(Build *build, GStrv *options, const Jdk *jdk, int version) {
    g_autofree char *level = g_strdup_printf("%d", version);
    add_platform(options, jdk, version);
    javac_add_level(build, options, "-source", level);
    javac_add_level(build, options, "-target", level);
}

/* The javac of JDK 8 has no --release: at every level it sees its whole library, sun.misc included. */
static gboolean predates_release(const Jdk *jdk, const char *release) {
    int level = release ? javac_parse_level(release) : 0;
    return jdk->version <= LAST_WITHOUT_MODULES && level > 0 && level <= jdk->version;
}

void arguments_add_release(Build *build, GStrv *options, const char *release) {
    const Jdk *jdk = build->project->build_jdk;
    if (predates_release(jdk, release))
        add_older_jdk(build, options, jdk, javac_parse_level(release));
    else if (release)
        javac_add_level(build, options, "--release", release);
    else if (jdk->version < build->project->jdk->version)
        add_older_jdk(build, options, jdk, jdk->version);
}

static gboolean add_levels(Build *build, GStrv *options, const CompilerSettings *settings, GError **error) {
    Project *project = build->project;
    g_autoptr(Jdk) named = settings->jdk ? jdk_at(settings->jdk) : NULL;
    const Jdk *jdk = named ? named : project->build_jdk;
    if (named && named->javac && named->version > project->jdk->version) {
        jdk_free(project->jdk);
        project->jdk = jdk_at(settings->jdk);
    }
    const char *release = build->options->release ? build->options->release : settings->release;
    if (predates_release(jdk, release)) {
        add_older_jdk(build, options, jdk, javac_parse_level(release));
        return TRUE;
    }
    if (release && *release)
        return add_level(build, options, "--release", release, error);
    int compiled = settings->classes ? class_files_level(settings->classes) : 0;
    g_autofree char *seen = g_strdup_printf("%d", compiled ? compiled : jdk->version);
    const char *source = settings->source && *settings->source ? settings->source : seen;
    const char *target = settings->target && *settings->target ? settings->target : source;
    /* Levels that say nothing of the classes were overruled, by a setting that may also narrow the library.
     */
    if (compiled > javac_lowest_level(jdk) && compiled != javac_parse_level(target))
        return add_level(build, options, "--release", seen, error);
    if (jdk->version < project->jdk->version && !add_platform(options, jdk, javac_parse_level(source)))
        return add_level(build, options, "--release", source, error);
    return add_level(build, options, "-source", source, error) &&
           add_level(build, options, "-target", target, error);
}

gboolean arguments_add_javac(Build *build, GStrv *options, const CompilerSettings *settings, GError **error) {
    Reading reading = {.settings = *settings};
    javac_add_defaults(options);
    for (char *const *arguments = settings->arguments; arguments && *arguments;) {
        g_auto(Option) option = option_next(&arguments);
        read_javac_option(&reading, options, &option);
    }
    g_auto(GStrv) path = reading.joined_path ? g_strsplit(reading.joined_path, ":", -1)
                                             : g_strdupv((GStrv)settings->processor_path);
    if (reading.needs_path && path) {
        strings_add(options, "-processorpath");
        strings_take(options, g_strjoinv(":", path));
    }
    if (reading.no_processing || !reading.needs_path)
        javac_add_processors(options, reading.no_processing ? NULL : path);
    return add_levels(build, options, &reading.settings, error);
}

GStrv arguments_split(const char *line) {
    GStrv arguments = g_new0(char *, 1);
    g_autoptr(GString) word = g_string_new(NULL);
    char quote = '\0';
    for (const char *c = line; c && *c; c++) {
        if (quote ? *c == quote : *c == '"' || *c == '\'')
            quote = quote ? '\0' : *c;
        else if (quote || !g_ascii_isspace(*c))
            g_string_append_c(word, *c);
        if (word->len > 0 && (!c[1] || (!quote && g_ascii_isspace(*c)))) {
            strings_add(&arguments, word->str);
            g_string_truncate(word, 0);
        }
    }
    return arguments;
}
