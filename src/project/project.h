/* Whatever describes a project (a build file or flags) becomes one built Project in a scratch copy. */
#pragma once

#include "base/deadline.h"
#include "base/json.h"
#include "base/observer.h"
#include "jvm/jdk.h"

/* What the user said. Vectors and strings are NULL when not given; relative paths start at `folder`. */
typedef struct {
    char *folder;
    GStrv sources;
    GStrv tests;
    char *classpath;
    char *release;
    char *encoding;
    GStrv jvm_arguments;
    GStrv build_arguments; /* passed on to Maven or Gradle */
    char *test_command;    /* a shell command that builds the project and runs its tests */
    GStrv excluded_tests;  /* patterns of tests that need not run */
    GStrv named_tests;     /* patterns of tests that must run, however their classes are called */
    GStrv writable;        /* folders outside scratch in which tests may write */
    gboolean without_cache;
} ProjectOptions;

/* Code that is compiled and tested together. Paths are absolute; vectors are never NULL. */
typedef struct {
    char *name;
    GStrv source_roots; /* code that a patch may change: neither tests nor generated code */
    GStrv rewritten;    /* Java files below those roots that the build wrote, so that no patch can */
    GStrv test_roots;
    char *classes; /* the compiled sources */
    char *test_classes;
    GStrv other_classes;     /* more folders of the project's own classes: fixtures, other languages */
    GStrv compile_classpath; /* what one source file compiles against, `classes` first */
    GStrv javac_options;     /* for compiling one source file; no -d, class path or -encoding */
    char *encoding;          /* of the sources, by its Java name */

    GStrv test_classpath; /* in the build's order, with the test framework's launcher if it needs one */
    char *test_jdk;       /* the home of the JDK that runs the tests */
    GStrv jvm_arguments;  /* with system properties and -ea */
    GStrv environment;    /* NAME=value */
    char *working_folder;

    /* If the project's own build has run the tests: */
    char *execution; /* the agent's name for that part of the build */
    GStrv logs;      /* a folder for each of its JVMs, with the file "events" */
    GStrv wanted;    /* the folders of --tests */
    /* Otherwise: */
    GStrv test_class_names; /* binary names, to offer to the frameworks in this order */
} Module;

typedef struct BuildTool BuildTool;

typedef struct {
    const ProjectOptions *options;
    char *folder;       /* the user's, absolute; never written to */
    char *root;         /* its built copy */
    char *scratch;      /* holds `root` and has room for any other file of this run */
    char *cache;        /* a folder for results that hold while project, options and JDK stay the same;
                           NULL if there is none. Other runs share it: replace its files atomically. */
    Jdk *build_jdk;     /* the user's */
    Jdk *jdk;           /* compiles candidates: at least version 17, and as new as any that the build uses */
    GPtrArray *modules; /* of Module, each after those that it depends on */

    const BuildTool *tool; /* the project's own build; NULL if jelixir compiles it with javac */
    char *build_root;      /* the copy in which that runs */
    json_t *observation;   /* what its first run showed of the build as a whole */
} Project;

/* Copies the project and builds it. If it has a build of its own, that also runs the tests, under our agent.
 * Borrows `options`. */
Project *project_open(const ProjectOptions *options, Deadline deadline, Observer *observer, GError **error);

/* Also removes the scratch folder. */
void project_free(Project *project);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Project, project_free)

/* The module that may edit the file at `path`, which is relative to the root; NULL if none. */
const Module *project_module_of(const Project *project, const char *path);

/* The absolute paths below which a test may write, scratch first. For g_strfreev. */
GStrv project_writable(const Project *project);

/* For a JVM that keeps a journal of the files that its tests change. */
json_t *project_journal_settings(const Project *project);
