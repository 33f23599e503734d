/* Whatever describes a project (a build file or flags) becomes one built Project in a scratch copy. */
#pragma once

#include "base/deadline.h"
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
    GStrv compile_classpath; /* what one source file compiles against, `classes` first */
    GStrv javac_options;     /* for compiling one source file; no -d, class path or -encoding */
    GStrv test_javac_options;
    char *encoding; /* of the sources, by its Java name */

    GStrv test_classpath;   /* in the build's order, with the test framework's launcher if it needs one */
    GStrv test_class_names; /* binary names that the build would offer to the framework, in its order */
    GStrv left_out; /* regular expressions for the names, as pkg.Class#method, of tests in those that it skips
                     */
    GStrv included_groups; /* JUnit tag expressions or categories, or TestNG groups */
    GStrv excluded_groups;
    GStrv jvm_arguments; /* with system properties and -ea */
    GStrv environment;   /* NAME=value */
    char *working_folder;
    gboolean jvm_per_class; /* the build gives each test class a new JVM */
} Module;

typedef struct {
    char *folder;  /* the user's, absolute; never written to */
    char *root;    /* its built copy */
    char *scratch; /* holds `root` and has room for any other file of this run */
    char *cache;   /* a folder for results that hold while project, options and JDK stay the same;
                      NULL if there is none. Other runs share it: replace its files atomically. */
    Jdk *jdk;
    GPtrArray *modules; /* of Module, each after those that it depends on */
} Project;

/* Copies the project, builds it with its tests, and learns how its build runs them. */
Project *project_open(const ProjectOptions *options, Deadline deadline, Observer *observer, GError **error);

/* Also removes the scratch folder. */
void project_free(Project *project);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Project, project_free)

/* The module that may edit the file at `path`, which is relative to the root; NULL if none. */
const Module *project_module_of(const Project *project, const char *path);
