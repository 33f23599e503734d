/* How the settings of a build are read: patterns, arguments, properties and suite files. */
#include "input.h"
#include "project/arguments.h"
#include "project/properties.h"
#include "project/strings.h"
#include "project/test_filter.h"
#include "project/testng_suite.h"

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

static void selects_classes_by_surefire_patterns(void **state) {
    write_classes(state);
    const char *cases[][3] = {
        {NULL, NULL, "TestTop|a.ATest|a.b.BTests"},
        {"**/*Check.java", NULL, "c.CCheck"},
        {"Helper, a.b.BTests", NULL, "a.Helper|a.b.BTests"},
        {"a.*.B*", NULL, "a.b.BTests"},
        {"a/**", NULL, "a.ATest|a.Helper|a.b.BTests"},
        {"c/*", NULL, "c.CCheck"},
        {"?Test#method", NULL, "a.ATest"},
        {"*Test*, !Test*, !ATest#method", NULL, "a.ATest|a.b.BTests"},
        {"%regex[.*/[BC].*\\.class]", NULL, "a.b.BTests|c.CCheck"},
        {NULL, "**/b/**", "TestTop|a.ATest"},
        {"ATest*", "nothing", "a.ATest$Inner|a.ATest"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        char *includes[] = {(char *)cases[i][0], NULL};
        char *excludes[] = {(char *)cases[i][1], NULL};
        assert_joined(test_filter_select(*state, includes, excludes), cases[i][2]);
    }
}

static void reads_testng_suites_that_include_each_other(void **state) {
    write_classes(state);
    g_autofree char *first =
        input_write(state, "first.xml",
                    "<suite name='s'><suite-files><suite-file path='second.xml'/></suite-files>"
                    "<test name='t'><classes><class name='c.CCheck'/></classes></test></suite>",
                    -1);
    g_free(input_write(state, "second.xml",
                       "<suite><suite-files><suite-file path='first.xml'/></suite-files>"
                       "<test><packages><package name='a'/></packages></test></suite>",
                       -1));
    assert_joined(testng_suite_classes((char *[]){first, NULL}, *state), "c.CCheck|a.ATest|a.Helper");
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
    Project project = {.jdk = &jdk};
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
                           "-proc:none|-source|8");
    assert_joined(javac_options(17, "1.8", "--release=11 -processor a.B -processorpath x:y", NULL),
                  DEFAULTS "-processor|a.B|-processorpath|x:y|--release|11");
}

static void keeps_levels_within_what_the_jdk_takes(void **state) {
    (void)state;
    assert_joined(javac_options(17, "1.5", "", NULL), DEFAULTS "-proc:none|-source|7");
    assert_joined(javac_options(25, "7", "", NULL), DEFAULTS "-proc:none|-source|8");
    GError *error = NULL;
    g_strfreev(javac_options(17, "21", "", &error));
    assert_refused(&error, "Set JAVA_HOME");
}

static void parses_java_properties(void **state) {
    (void)state;
    g_autoptr(json_t) properties = json_object();
    properties_parse(properties, "# note\n! note\n a = 1\r\nb:x\\\n   y\nc\\ d \\u00e9\\t\\u12\nempty\nz=\\");
    GStrv lines = NULL;
    properties_add_to(&lines, "-D", properties);
    assert_joined(lines, "-Da=1|-Db=xy|-Dc d=é\tu12|-Dempty=|-Dz=");
}

static void leaves_out_methods_by_surefire_patterns(void **state) {
    (void)state;
    const char *names[] = {"a.ATest#one", "a.ATest#two[3]", "a.ATest$Inner#one", "a.b.BTests#one",
                           "a.b.BTests#three"};
    const char *cases[][3] = {
        {"*Test*", "", ""},
        {"ATest#one", "", "a.ATest#two[3]|a.b.BTests#one|a.b.BTests#three"},
        {"ATest#tw?+none, BTests", "", "a.ATest#one|a.ATest$Inner#one"},
        {"*Test*, !#t*", "", "a.ATest#two[3]|a.b.BTests#three"},
        {"", "a/b/*.java#one", "a.b.BTests#one"},
        {"%regex[.*B.*\\.class#t.*e]", "", "a.ATest#one|a.ATest#two[3]|a.ATest$Inner#one|a.b.BTests#one"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(GStrv) regexes = test_filter_left_out((char *[]){(char *)cases[i][0], NULL},
                                                     (char *[]){(char *)cases[i][1], NULL});
        g_autofree char *any = g_strjoinv("|", regexes);
        g_autofree char *whole = g_strconcat("^(?:", any, ")$", NULL);
        g_autoptr(GStrvBuilder) left_out = g_strv_builder_new();
        for (gsize k = 0; k < G_N_ELEMENTS(names); k++)
            if (g_regex_match_simple(whole, names[k], 0, 0))
                g_strv_builder_add(left_out, names[k]);
        assert_joined(g_strv_builder_end(left_out), cases[i][2]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(selects_classes_by_surefire_patterns),
        cmocka_unit_test(leaves_out_methods_by_surefire_patterns),
        cmocka_unit_test(reads_testng_suites_that_include_each_other),
        cmocka_unit_test(splits_argument_lines_as_maven_does),
        cmocka_unit_test(fits_jvm_arguments_to_the_class_path),
        cmocka_unit_test(keeps_only_the_javac_options_that_decide_what_compiles),
        cmocka_unit_test(keeps_levels_within_what_the_jdk_takes),
        cmocka_unit_test(parses_java_properties),
    };
    return cmocka_run_group_tests(tests, input_folder_new, input_folder_remove);
}
