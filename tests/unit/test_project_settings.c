/* How the settings of a build are read: patterns, arguments and properties. */
#include "input.h"
#include "project/arguments.h"
#include "project/properties.h"
#include "project/strings.h"
#include "project/test_filter.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

/* Frees `strings`. */
static void assert_joined(GStrv strings, const char *expected) {
    g_autofree char *joined = strings ? g_strjoinv("|", strings) : g_strdup("");
    g_strfreev(strings);
    assert_string_equal(joined, expected);
}

static void write_classes(void **state) {
    const char *files[] = {"TestTop.class",    "a/ATest.class",  "a/ATest$Inner.class", "a/Helper.class",
                           "a/b/BTests.class", "c/CCheck.class", "c/package-info.class"};
    for (gsize i = 0; i < G_N_ELEMENTS(files); i++)
        g_free(input_write(state, files[i], "", 0));
}

static void selects_classes_by_ant_patterns(void **state) {
    write_classes(state);
    const char *cases[][3] = {
        {NULL, NULL, "TestTop|a.ATest|a.b.BTests"},          {"**/*Check.java", NULL, "c.CCheck"},
        {"Helper, a.b.BTests", NULL, "a.Helper|a.b.BTests"}, {"a.*.B*", NULL, "a.b.BTests"},
        {"a/**", NULL, "a.ATest|a.Helper|a.b.BTests"},       {"c/*", NULL, "c.CCheck"},
        {"*Test*, !Test*", NULL, "a.ATest|a.b.BTests"},      {NULL, "**/b/**", "TestTop|a.ATest"},
        {"ATest*", "nothing", "a.ATest$Inner|a.ATest"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        char *includes[] = {(char *)cases[i][0], NULL};
        char *excludes[] = {(char *)cases[i][1], NULL};
        assert_joined(test_filter_select(*state, includes, excludes), cases[i][2]);
    }
}

static void splits_argument_lines_as_maven_does(void **state) {
    (void)state;
    assert_joined(arguments_split(" -ea\n -Da='x y' \"-Db=it's\" -Dc=a\\b"), "-ea|-Da=x y|-Db=it's|-Dc=a\\b");
    assert_joined(arguments_split(NULL), "");
}

static void fits_jvm_arguments_to_the_class_path(void **state) {
    (void)state;
    g_auto(GStrv) arguments = arguments_split(
        "-Xmx1g -javaagent:/r/org.jacoco.agent.jar=destfile=x -javaagent:/r/mockito.jar --add-opens "
        "java.base/java.lang=my.app --add-opens=my.app/my=junit --add-modules my.app,jdk.httpserver "
        "--patch-module my.app=x --add-reads my.app=junit -Dx=y --add-opens");
    GStrv kept = NULL;
    arguments_add_jvm(&kept, arguments);
    assert_joined(kept, "-Xmx1g|-javaagent:/r/mockito.jar|--add-opens=java.base/java.lang=ALL-UNNAMED|"
                        "--add-modules=jdk.httpserver|-Dx=y");
}

static GStrv javac_options(int jdk_version, const char *source, const char *line, GError **error) {
    Jdk jdk = {.version = jdk_version};
    Project project = {.build_jdk = &jdk, .jdk = &jdk};
    ProjectOptions given = {0};
    Build build = {.options = &given, .project = &project};
    g_auto(GStrv) arguments = arguments_split(line);
    CompilerSettings settings = {.source = source, .arguments = arguments};
    GStrv options = NULL;
    arguments_add_javac(&build, &options, &settings, error);
    g_strfreev(build.notices);
    return options;
}

#define DEFAULTS "-g|-nowarn|-Xlint:-options|"

static void keeps_only_the_javac_options_that_decide_what_compiles(void **state) {
    (void)state;
    assert_joined(javac_options(17, "1.8",
                                "-Werror -Xlint:all -Xmaxerrs 5 -parameters -Akey=value -Xplugin:ErrorProne "
                                "--module-path x --add-exports java.base/sun.nio.ch=my.app -J-Xmx1g",
                                NULL),
                  DEFAULTS "-parameters|-Akey=value|--add-exports=java.base/sun.nio.ch=ALL-UNNAMED|"
                           "-proc:none|-source|8|-target|8");
    assert_joined(javac_options(17, "1.8", "--release=11 -processor a.B -processorpath x:y", NULL),
                  DEFAULTS "-processor|a.B|-processorpath|x:y|--release|11");
}

static void keeps_levels_within_what_the_jdk_takes(void **state) {
    (void)state;
    assert_joined(javac_options(17, "1.5", "", NULL), DEFAULTS "-proc:none|-source|7|-target|7");
    assert_joined(javac_options(25, "7", "", NULL), DEFAULTS "-proc:none|-source|8|-target|8");
    GError *error = NULL;
    g_strfreev(javac_options(17, "21", "", &error));
    assert_refused(&error, "Set JAVA_HOME");
}

static void parses_java_properties(void **state) {
    (void)state;
    g_autoptr(json_t) properties = json_object();
    properties_parse(properties, "# note\n! note\n a = 1\r\nb:x\\\n   y\nc\\ d \\u00e9\\t\\u12\nempty\nz=\\");
    g_autofree char *text = json_dumps(properties, JSON_COMPACT);
    assert_string_equal(text, "{\"a\":\"1\",\"b\":\"xy\",\"c d\":\"é\\tu12\",\"empty\":\"\",\"z\":\"\"}");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(selects_classes_by_ant_patterns),
        cmocka_unit_test(splits_argument_lines_as_maven_does),
        cmocka_unit_test(fits_jvm_arguments_to_the_class_path),
        cmocka_unit_test(keeps_only_the_javac_options_that_decide_what_compiles),
        cmocka_unit_test(keeps_levels_within_what_the_jdk_takes),
        cmocka_unit_test(parses_java_properties),
    };
    return cmocka_run_group_tests(tests, input_folder_new, input_folder_remove);
}
