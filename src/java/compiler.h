/* The compiling JVM: a warm javac that several threads can ask at once, each on its own channel. */
#pragma once

#include "jvm/jvm.h"
#include "project/project.h"

typedef struct Compiler Compiler;

/* Returns while the JVM boots. */
Compiler *compiler_new(const Jdk *jdk, guint channels, GError **error);
void compiler_free(Compiler *compiler);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Compiler, compiler_free)

/* Ends the JVM from any thread; whoever waits for an answer gets an error. */
void compiler_cancel(Compiler *compiler);

/* What javac needs beside the files. Any member may be NULL. */
typedef struct {
    char *const *options;
    char *const *classpath;
    char *const *sourcepath; /* for types that have no class file */
    const char *encoding;    /* of the files on `sourcepath` */
} JavacSetup;

typedef struct {
    const char *path;
    const char *text;
} SourceText;

typedef struct {
    int file;           /* an index into the files given, or -1 */
    gint64 position;    /* in UTF-16 units, or -1 */
    const char *code;   /* javac's key for the message, interned */
    gboolean too_large; /* a method or class is past what a class file can hold */
} CompileError;

/* Compiles into the folder `output`, which it makes. Gives an array of CompileError, empty on success. */
GArray *compiler_compile(Compiler *compiler, guint channel, const JavacSetup *setup, const SourceText *files,
                         guint count, const char *output, Deadline deadline, GError **error);

/* For analysis.c: a request about files, and one exchange with the worker. */
json_t *compiler_request(const char *action, const JavacSetup *setup, const SourceText *files, guint count,
                         const char *output);
json_t *compiler_ask(Compiler *compiler, guint channel, const json_t *request, Deadline deadline,
                     GError **error);
