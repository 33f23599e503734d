/* A JVM that runs a module's tests with the module's flags, folder and environment. It may write only to
 * scratch and to the folders that the user allows. */
#pragma once

#include "jvm/jvm.h"
#include "suite/suite.h"

typedef enum {
    TEST_JVM_PLAIN,    /* as the build runs it: no class is changed */
    TEST_JVM_COVERAGE, /* the same, with probes */
    TEST_JVM_WARM,     /* for a Tester */
} TestJvmKind;

typedef struct {
    const Suite *suite;
    const Module *module;
    TestJvmKind kind;
    const char *overlay;    /* class files that hide the project's; may be NULL */
    int candidate;          /* the value of Switch.$id at the start */
    int site;               /* the candidate's */
    gboolean is_unconfined; /* only ever for the project's own classes */
} TestJvmSpec;

typedef struct {
    Jvm *jvm;
    char *folder; /* for its journal, and its temporary folder */
    const Project *project;
    const Module *module;
    gboolean ready;
} TestJvm;

/* Whether a test in a warm JVM pauses while its code is JIT-compiled. With no core to spare, going on in the
 * interpreter only delays that code. But a pause could break a failing test's own time limit, and so reject a
 * right candidate. */
gboolean test_jvm_waits_for_jit(const Suite *suite);

/* Returns without waiting for the JVM to boot. */
TestJvm *test_jvm_start(const TestJvmSpec *spec, GError **error);
void test_jvm_free(TestJvm *jvm);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TestJvm, test_jvm_free)

/* Ends the JVM, and puts back the files that its tests have changed. To free it does so too. */
void test_jvm_undo_writes(TestJvm *jvm);

/* Waits until it has booted. A JVM that cannot is ERROR_PROJECT, for no test is to blame. */
gboolean test_jvm_await(TestJvm *jvm, Deadline deadline, GError **error);
