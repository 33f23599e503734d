/* The small Maven projects under tests/suites, built and run. */
#pragma once

#include "suite/suite.h"

/* Collects notices. */
typedef struct {
    Observer observer;
    GString *text;
} Notices;

typedef struct {
    char *scratch; /* holds the cache */
    char *build_arguments[2];
    ProjectOptions project_options;
    Project *project;
    SuiteOptions options;
    Notices notices;
    Suite *suite;
} Sample;

/* Builds tests/suites/`name`, with `build_argument` unless that is NULL. Maven runs its tests but the
 * `excluded`. */
Sample *sample_open(const char *name, const char *build_argument, GStrv excluded);

/* The same without its POM: javac builds it against the libraries of `model`, and no test runs yet. */
Sample *sample_open_plain(const char *name, const Sample *model);
void sample_free(Sample *sample);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Sample, sample_free)

/* Replaces sample->suite by a run with sample->options. */
gboolean sample_run(Sample *sample, GError **error);

/* Compiles the sources in the sample's folder overlays/`name`, and gives the folder of their classes. */
char *sample_overlay(const Sample *sample, const char *name);

/* Fails the test unless the names of the tests with this outcome, sorted, without their package and joined by
 * spaces, are `expected`. */
void assert_tests(const Sample *sample, TestOutcome outcome, const char *expected);

/* The test that suite_check blames for an overlay, or NULL. */
const Test *sample_check(const Sample *sample, const char *overlay);

/* Fails the test unless the suite has a test of this name. */
const Test *sample_test(const Sample *sample, const char *name);
