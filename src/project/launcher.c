#include "project/launcher.h"

#include "base/error.h"
#include "project/classpath.h"
#include "project/strings.h"

#include <stdlib.h>

#define JUNIT4 "org/junit/runner/JUnitCore.class"
#define JUPITER_API "org/junit/jupiter/api/Test.class"
#define JUPITER_ENGINE "org/junit/jupiter/engine/JupiterTestEngine.class"
#define PLATFORM_ENGINE "org/junit/platform/engine/TestEngine.class"
#define PLATFORM_COMMONS "org/junit/platform/commons/util/Preconditions.class"
#define PLATFORM_LAUNCHER "org/junit/platform/launcher/Launcher.class"

typedef struct {
    const Build *build;
    GStrv *classpath;
} Completion;

static gboolean fetch(const Completion *completion, const char *coordinates, const char *folder,
                      GError **error) {
    g_autofree char *failure = g_strdup_printf("the tests need %s, which could not be fetched", coordinates);
    const char *next_step = "Add that jar to --classpath or to the build's test dependencies.";
    g_autofree char *mvn = g_find_program_in_path("mvn");
    if (!mvn)
        return fail(error, ERROR_PROJECT, "%s without Maven. %s", failure, next_step);
    observer_status(completion->build->observer, "fetching %s", coordinates);
    g_auto(GStrv) argv = NULL;
    /* From a folder with no POM, so that the project's own is not read. */
    g_autofree char *pom = g_build_filename(completion->build->project->scratch, "fetch.xml", NULL);
    const char *model = "<project><modelVersion>4.0.0</modelVersion><groupId>jelixir</groupId>"
                        "<artifactId>fetch</artifactId><version>1</version></project>";
    strings_extend(&argv, (char *[]){mvn, "-B", "-q", "-f", pom, "dependency:copy", NULL});
    strings_addf(&argv, "-Dartifact=%s", coordinates);
    strings_addf(&argv, "-DoutputDirectory=%s", folder);
    Tool maven = {.argv = argv, .jvm_variable = "MAVEN_OPTS", .failure = failure, .next_step = next_step};
    return g_file_set_contents(pom, model, -1, error) && build_execute(completion->build, &maven, error);
}

/* Adds the artifact unless the class path has its class `marker`. */
static gboolean require(const Completion *completion, const char *marker, const char *group,
                        const char *artifact, const char *version, GError **error) {
    if (classpath_find(*completion->classpath, marker))
        return TRUE;
    g_autofree char *name = g_strdup_printf("%s-%s.jar", artifact, version);
    g_autofree char *group_path = g_strdelimit(g_strdup(group), ".", '/');
    g_autofree char *usual = g_build_filename(g_get_home_dir(), ".m2", "repository", NULL);
    g_autofree char *local = g_build_filename(usual, group_path, artifact, version, name, NULL);
    if (g_file_test(local, G_FILE_TEST_IS_REGULAR)) {
        strings_add(completion->classpath, local);
        return TRUE;
    }
    g_autofree char *folder = g_build_filename(completion->build->project->root, BUILD_OUTPUT, "lib", NULL);
    g_autofree char *coordinates = g_strjoin(":", group, artifact, version, NULL);
    strings_take(completion->classpath, g_build_filename(folder, name, NULL));
    return path_exists(folder, name) || fetch(completion, coordinates, folder, error);
}

/* The version in the name of the jar that holds `marker`, as that of the family whose first major version
 * was `major`: Platform 1.x goes with Jupiter 5.x, and from 6 on they are one. */
static char *version_of(char *const *classpath, const char *marker, char major) {
    const char *jar = classpath_find(classpath, marker);
    g_autofree char *real = jar ? realpath(jar, NULL) : NULL;
    g_autoptr(GRegex) regex = g_regex_new("[-_](\\d+\\.\\d+\\.\\d+[^/]*)\\.jar$", G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!real || !g_regex_match(regex, real, 0, &match))
        return NULL;
    char *version = g_match_info_fetch(match, 1);
    if (g_str_has_prefix(version, "1.") || g_str_has_prefix(version, "5."))
        version[0] = major;
    return version;
}

gboolean launcher_complete(const Build *build, GStrv *classpath, GError **error) {
    gboolean has_api = classpath_find(*classpath, JUPITER_API) != NULL;
    gboolean lacks_engine = has_api && !classpath_find(*classpath, JUPITER_ENGINE);
    gboolean uses_platform = has_api || classpath_find(*classpath, PLATFORM_ENGINE);
    if (!uses_platform || (!lacks_engine && classpath_find(*classpath, PLATFORM_LAUNCHER)))
        return TRUE;

    const char *marker = classpath_find(*classpath, PLATFORM_ENGINE) ? PLATFORM_ENGINE : JUPITER_API;
    g_autofree char *platform = version_of(*classpath, marker, '1');
    g_autofree char *jupiter = version_of(*classpath, has_api ? JUPITER_API : marker, '5');
    if (!platform || !jupiter)
        return fail(error, ERROR_PROJECT,
                    "the names of the JUnit jars do not tell their version. Add junit-platform-launcher and "
                    "junit-jupiter-engine of that version to --classpath.");

    Completion completion = {build, classpath};
    const char *group = "org.junit.platform";
    return (!lacks_engine || require(&completion, JUPITER_ENGINE, "org.junit.jupiter", "junit-jupiter-engine",
                                     jupiter, error)) &&
           require(&completion, PLATFORM_COMMONS, group, "junit-platform-commons", platform, error) &&
           require(&completion, PLATFORM_ENGINE, group, "junit-platform-engine", platform, error) &&
           require(&completion, PLATFORM_LAUNCHER, group, "junit-platform-launcher", platform, error);
}

gboolean launcher_add_to_engines(const Build *build, GStrv *classpath, GError **error) {
    return !classpath_find(*classpath, PLATFORM_ENGINE) || classpath_find(*classpath, PLATFORM_LAUNCHER) ||
           launcher_complete(build, classpath, error);
}

gboolean launcher_add_junit4(const Build *build, GStrv *classpath, GError **error) {
    Completion completion = {.build = build, .classpath = classpath};
    return require(&completion, JUNIT4, "junit", "junit", "4.13.2", error) &&
           require(&completion, "org/hamcrest/Matcher.class", "org.hamcrest", "hamcrest-core", "1.3", error);
}
