#include "jvm/jdk.h"

#include "base/error.h"
#include "base/process.h"

#include <stdlib.h>

/* The worker is compiled for this release. */
enum {
    OLDEST_JDK = 17,
    PROBE_SECONDS = 60
};

#define HOW_TO_GET_A_JDK                                                                                     \
    "Install a JDK of version 17 or later (on Debian: apt-get install default-jdk-headless), or set "        \
    "JAVA_HOME to one."

static char *first_group(const char *pattern, const char *text) {
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    return g_regex_match(regex, text, 0, &match) ? g_match_info_fetch(match, 1) : NULL;
}

/* 0 if `home` is not the home of a Java runtime. Both "1.8.0" and "17.0.2" occur. */
static int version_at(const char *home) {
    g_autofree char *path = g_build_filename(home, "release", NULL);
    g_autofree char *release = NULL;
    if (!g_file_get_contents(path, &release, NULL, NULL))
        return 0;
    g_autofree char *feature = first_group("^JAVA_VERSION=\"(?:1\\.)?(\\d+)", release);
    return feature ? (int)g_ascii_strtoll(feature, NULL, 10) : 0;
}

/* Version managers put a script on PATH, so the place of the file says nothing. */
static char *ask_for_home(char *javac) {
    char *argv[] = {javac, "-J-XshowSettings:properties", "-version", NULL};
    g_autoptr(ProcessOutput) output =
        process_run(&(ProcessSpec){.argv = argv}, deadline_in(PROBE_SECONDS), NULL);
    return output ? first_group("^ *java\\.home = (.+)$", output->err->str) : NULL;
}

static char *home_from_path(void) {
    g_autofree char *javac = g_find_program_in_path("javac");
    g_autofree char *real = javac ? realpath(javac, NULL) : NULL;
    if (!real)
        return NULL;
    g_autofree char *home = g_canonicalize_filename("../..", real);
    return version_at(home) ? g_steal_pointer(&home) : ask_for_home(javac);
}

Jdk *jdk_find(GError **error) {
    const char *chosen = g_getenv("JAVA_HOME");
    gboolean is_chosen = chosen && *chosen;
    g_autoptr(Jdk) jdk = g_new0(Jdk, 1);
    jdk->home = is_chosen ? g_canonicalize_filename(chosen, NULL) : home_from_path();
    if (!jdk->home) {
        fail(error, ERROR_SYSTEM, "no JDK found: JAVA_HOME is not set and no working javac is on PATH. %s",
             HOW_TO_GET_A_JDK);
        return NULL;
    }
    jdk->java = g_build_filename(jdk->home, "bin", "java", NULL);
    jdk->javac = g_build_filename(jdk->home, "bin", "javac", NULL);
    jdk->version = version_at(jdk->home);
    const char *origin = is_chosen ? "JAVA_HOME" : "the javac on PATH";
    if (!jdk->version || !g_file_test(jdk->java, G_FILE_TEST_IS_EXECUTABLE) ||
        !g_file_test(jdk->javac, G_FILE_TEST_IS_EXECUTABLE))
        fail(error, ERROR_SYSTEM, "%s leads to %s, which is not a JDK. %s", origin, jdk->home,
             HOW_TO_GET_A_JDK);
    else if (jdk->version < OLDEST_JDK)
        fail(error, ERROR_SYSTEM, "%s leads to JDK %d in %s, which is too old to run jelixir. %s", origin,
             jdk->version, jdk->home, HOW_TO_GET_A_JDK);
    else
        return g_steal_pointer(&jdk);
    return NULL;
}

void jdk_free(Jdk *jdk) {
    if (!jdk)
        return;
    g_free(jdk->home);
    g_free(jdk->java);
    g_free(jdk->javac);
    g_free(jdk);
}
