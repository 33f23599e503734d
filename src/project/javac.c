#include "project/javac.h"

#include "base/files.h"
#include "jvm/argument_file.h"
#include "project/classpath.h"
#include "project/strings.h"

int javac_parse_level(const char *level) {
    guint64 number = 0;
    const char *digits = g_str_has_prefix(level, "1.") ? level + 2 : level;
    return g_ascii_string_to_unsigned(digits, 10, 1, G_MAXINT, &number, NULL) ? (int)number : 0;
}

int javac_lowest_level(const Jdk *jdk) {
    return jdk->version >= 20 ? 8 : jdk->version >= 12 ? 7 : jdk->version >= 9 ? 6 : 1;
}

void javac_add_defaults(GStrv *options) {
    strings_extend(options, (char *[]){"-g", "-nowarn", "-Xlint:-options", NULL});
}

void javac_add_level(Build *build, GStrv *options, const char *flag, const char *level) {
    int jdk = build->project->jdk->version;
    int lowest = javac_lowest_level(build->project->jdk);
    int wanted = javac_parse_level(level);
    if (wanted < lowest)
        build_notice(build, "JDK %d no longer compiles Java %d; using Java %d.", jdk, wanted, lowest);
    strings_add(options, flag);
    strings_addf(options, "%d", MAX(wanted, lowest));
}

#define PROCESSOR_LIST "META-INF/services/javax.annotation.processing.Processor"

void javac_add_processors(GStrv *options, char *const *classpath) {
    /* A folder of resources may list the project's own processor, which is not compiled yet. */
    g_auto(GStrv) usable = g_new0(char *, 1);
    for (char *const *entry = classpath; entry && *entry; entry++) {
        g_auto(GStrv) classes = path_exists(*entry, PROCESSOR_LIST) ? folder_list(*entry, ".class") : NULL;
        if (!classes || *classes)
            strings_add(&usable, *entry);
    }
    if (classpath_find(usable, PROCESSOR_LIST)) {
        strings_add(options, "-processorpath");
        strings_take(options, g_strjoinv(":", usable));
    } else {
        strings_add(options, "-proc:none");
    }
}

static void append_quoted(GString *text, char *const *arguments) {
    for (; *arguments; arguments++)
        argument_file_add(text, *arguments);
}

gboolean javac_compile(const Build *build, const char *what, char *const *files, char *const *options,
                       char *const *classpath, const char *encoding, const char *output, GError **error) {
    g_autofree char *joined = g_strjoinv(":", (GStrv)classpath);
    g_autoptr(GString) arguments = g_string_new(NULL);
    append_quoted(arguments, options);
    append_quoted(arguments, (char *[]){"-encoding", (char *)encoding, "-cp", joined, "-sourcepath", "", "-d",
                                        (char *)output, NULL});
    append_quoted(arguments, files);
    g_autofree char *argument_file = g_strconcat("@", build->project->scratch, "/javac-arguments", NULL);
    if (!file_write(argument_file + 1, arguments->str, arguments->len, error))
        return FALSE;

    g_autofree char *failure = g_strdup_printf("the %s do not compile", what);
    Tool javac = {
        .argv = (char *[]){build->project->jdk->javac, ("-J" QUICK_JIT), ("-J" DEEP_STACK),
                           "-J-XX:+UseSerialGC", argument_file, NULL},
        /* In an ASCII locale the JVM cannot open a file with an accent in its name. */
        .environment = (char *[]){"LC_ALL=C.UTF-8", NULL},
        .failure = failure,
        .next_step =
            "Correct the code, or say how it is compiled with --classpath, --release and --encoding.",
    };
    return build_execute(build, &javac, error);
}
