#include "jvm/jdk.h"

#include "base/error.h"
#include "base/process.h"

#include <glob.h>
#include <stdlib.h>

/* The first two are the releases for which the worker's packages are compiled. */
enum {
    OLDEST_JDK = 8,
    OLDEST_COMPILER_JDK = 17,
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

/* 0 if the pattern finds none. */
static int version_in(const char *pattern, const char *text) {
    g_autofree char *feature = first_group(pattern, text);
    return feature ? (int)g_ascii_strtoll(feature, NULL, 10) : 0;
}

/* 0 if `home` has no release file. Both "1.8.0" and "17.0.2" occur. */
static int released_version(const char *home) {
    g_autofree char *path = g_build_filename(home, "release", NULL);
    g_autofree char *release = NULL;
    if (!g_file_get_contents(path, &release, NULL, NULL))
        return 0;
    return version_in("^JAVA_VERSION=\"(?:1\\.)?(\\d+)", release);
}

static char *program_in(const char *home, const char *name) {
    g_autofree char *path = g_build_filename(home, "bin", name, NULL);
    return g_file_test(path, G_FILE_TEST_IS_EXECUTABLE) ? g_steal_pointer(&path) : NULL;
}

/* The JDK of which `home` is the `jre` folder, or else `home` itself. */
static char *outer_home(const char *home) {
    g_autofree char *inner = g_canonicalize_filename(home, NULL);
    g_autofree char *outer = g_path_get_dirname(inner);
    g_autofree char *javac = g_str_has_suffix(inner, "/jre") ? program_in(outer, "javac") : NULL;
    return javac ? g_steal_pointer(&outer) : g_steal_pointer(&inner);
}

static Jdk *jdk_new(const char *home, int version) {
    g_autoptr(Jdk) jdk = g_new0(Jdk, 1);
    jdk->home = outer_home(home);
    jdk->java = program_in(jdk->home, "java");
    jdk->javac = program_in(jdk->home, "javac");
    jdk->version = version;
    return jdk->java && version ? g_steal_pointer(&jdk) : NULL;
}

/* `option` makes the program's JVM list its properties. */
static Jdk *ask_program(char *program, char *option) {
    char *argv[] = {program, option, "-version", NULL};
    g_autoptr(ProcessOutput) output =
        process_run(&(ProcessSpec){.argv = argv}, deadline_in(PROBE_SECONDS), NULL);
    g_autofree char *home = output ? first_group("^ *java\\.home = (.+)$", output->err->str) : NULL;
    if (!home)
        return NULL;
    return jdk_new(home, version_in("^ *java\\.specification\\.version = (?:1\\.)?(\\d+)", output->err->str));
}

Jdk *jdk_at(const char *home) {
    g_autofree char *outer = outer_home(home);
    int version = released_version(outer);
    if (version)
        return jdk_new(outer, version);
    /* Debian's JDK 8 and some of conda's come without a release file. */
    g_autofree char *java = program_in(outer, "java");
    return java ? ask_program(java, "-XshowSettings:properties") : NULL;
}

static Jdk *jdk_on_path(void) {
    g_autofree char *javac = g_find_program_in_path("javac");
    g_autofree char *real = javac ? realpath(javac, NULL) : NULL;
    if (!real)
        return NULL;
    g_autofree char *home = g_canonicalize_filename("../..", real);
    /* Version managers put a script on PATH, and then the place of the file says nothing. */
    return released_version(home) ? jdk_at(home) : ask_program(javac, "-J-XshowSettings:properties");
}

static const char *variable(const char *name) {
    const char *value = g_getenv(name);
    return value && *value ? value : NULL;
}

static gboolean is_jdk_from(const Jdk *jdk, int oldest) {
    return jdk && jdk->javac && jdk->version >= oldest;
}

Jdk *jdk_find(GError **error) {
    const char *chosen = variable("JAVA_HOME");
    g_autoptr(Jdk) jdk = chosen ? jdk_at(chosen) : jdk_on_path();
    if (is_jdk_from(jdk, OLDEST_JDK))
        return g_steal_pointer(&jdk);
    if (jdk && jdk->javac)
        fail(error, ERROR_SYSTEM, "%s leads to JDK %d in %s, which is too old to run jelixir. %s",
             chosen ? "JAVA_HOME" : "the javac on PATH", jdk->version, jdk->home, HOW_TO_GET_A_JDK);
    else if (chosen)
        fail(error, ERROR_SYSTEM, "JAVA_HOME leads to %s, which is not a JDK. %s", chosen, HOW_TO_GET_A_JDK);
    else
        fail(error, ERROR_SYSTEM, "no JDK found: JAVA_HOME is not set and no working javac is on PATH. %s",
             HOW_TO_GET_A_JDK);
    return NULL;
}

/* The oldest, since a newer javac drops old source levels. */
static void keep_oldest(Jdk **oldest, const char *home) {
    g_autoptr(Jdk) jdk = jdk_at(home);
    if (is_jdk_from(jdk, OLDEST_COMPILER_JDK) && (!*oldest || jdk->version < (*oldest)->version)) {
        jdk_free(*oldest);
        *oldest = g_steal_pointer(&jdk);
    }
}

static Jdk *oldest_installed(void) {
    static const char *const places[] = {"~/.sdkman/candidates/java/*", "~/.jdks/*", "/usr/lib/jvm/*"};
    Jdk *oldest = NULL;
    /* CI runners name each of their JDKs, as in JAVA_HOME_17_X64. */
    g_auto(GStrv) names = g_listenv();
    for (GStrv name = names; *name; name++)
        if (g_pattern_match_simple("JAVA_HOME_*_*64", *name) && variable(*name))
            keep_oldest(&oldest, variable(*name));
    for (gsize i = 0; i < G_N_ELEMENTS(places); i++) {
        glob_t homes = {0};
        if (glob(places[i], GLOB_TILDE, NULL, &homes) == 0)
            for (gsize k = 0; k < homes.gl_pathc; k++)
                keep_oldest(&oldest, homes.gl_pathv[k]);
        globfree(&homes);
    }
    return oldest;
}

Jdk *jdk_find_for_compiler(const Jdk *users, GError **error) {
    if (is_jdk_from(users, OLDEST_COMPILER_JDK))
        return jdk_new(users->home, users->version);
    const char *chosen = variable("JELIXIR_JAVA_HOME");
    g_autoptr(Jdk) jdk = chosen ? jdk_at(chosen) : jdk_on_path();
    if (is_jdk_from(jdk, OLDEST_COMPILER_JDK))
        return g_steal_pointer(&jdk);
    if (chosen) {
        fail(error, ERROR_SYSTEM,
             "JELIXIR_JAVA_HOME leads to %s, which is not a JDK of version %d or later. Set it to one, or "
             "unset it.",
             chosen, OLDEST_COMPILER_JDK);
        return NULL;
    }
    Jdk *installed = oldest_installed();
    if (!installed)
        fail(
            error, ERROR_SYSTEM,
            "JDK %d can build and test the project, but jelixir needs a JDK of version %d or later beside it "
            "to read the code. Install one (on Debian: apt-get install default-jdk-headless), or set "
            "JELIXIR_JAVA_HOME to one.",
            users->version, OLDEST_COMPILER_JDK);
    return installed;
}

void jdk_free(Jdk *jdk) {
    if (!jdk)
        return;
    g_free(jdk->home);
    g_free(jdk->java);
    g_free(jdk->javac);
    g_free(jdk);
}
