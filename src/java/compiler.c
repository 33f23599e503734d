#include "java/compiler.h"

#include "base/error.h"
#include "base/files.h"

#include <errno.h>

struct Compiler {
    Jvm *jvm;
    gboolean
        *is_owed; /* by channel: the answer to a request that was given up at its deadline is still to come */
};

/* Errors are expected by the hundred and each must be placed, those of flow analysis in the same pass.
 * Warnings are of no use. */
static const char *const OWN_OPTIONS[] = {
    "-nowarn", "-Xlint:none", "-Xmaxerrs", "1000000", "-implicit:none", "-g", "-XDshould-stop.ifError=FLOW"};

Compiler *compiler_new(const Jdk *jdk, guint channels, GError **error) {
    g_autofree char *worker = installed_file("worker.jar", error);
    if (!worker)
        return NULL;
    g_autofree char *count = g_strdup_printf("%u", channels);
    g_autofree char *heap = g_strdup_printf("-Xmx%um", 900 + 100 * channels);
    /* javac's profile is flat, so the optimising JIT would cost more processor time than it saves. */
    char *argv[] = {jdk->java,
                    heap,
                    "-Xms256m",
                    "-XX:+UseSerialGC",
                    "-XX:TieredStopAtLevel=1",
                    "-XX:-UsePerfData",
                    "-cp",
                    worker,
                    "jelixir.compiler.CompilerMain",
                    count,
                    NULL};
    Jvm *jvm = jvm_start(&(ProcessSpec){.argv = argv}, channels, error);
    if (!jvm)
        return NULL;
    Compiler *compiler = g_new0(Compiler, 1);
    compiler->jvm = jvm;
    compiler->is_owed = g_new0(gboolean, channels);
    return compiler;
}

void compiler_free(Compiler *compiler) {
    jvm_free(compiler->jvm);
    g_free(compiler->is_owed);
    g_free(compiler);
}

void compiler_cancel(Compiler *compiler) {
    jvm_kill(compiler->jvm);
}

json_t *compiler_request(const char *action, const JavacSetup *setup, const SourceText *files, guint count,
                         const char *output) {
    json_t *options = json_from_strv(setup->options);
    for (size_t i = 0; i < G_N_ELEMENTS(OWN_OPTIONS); i++)
        json_array_append_new(options, json_string(OWN_OPTIONS[i]));
    json_t *texts = json_array();
    for (guint i = 0; i < count; i++)
        json_array_append_new(texts, json_pack("{ss ss}", "path", files[i].path, "text", files[i].text));
    return json_pack("{ss s{so so so ss?} so ss}", "do", action, "setup", "options", options, "classpath",
                     json_from_strv(setup->classpath), "sourcepath", json_from_strv(setup->sourcepath),
                     "encoding", setup->encoding, "files", texts, "output", output);
}

json_t *compiler_ask(Compiler *compiler, guint channel, const json_t *request, Deadline deadline,
                     GError **error) {
    g_autoptr(json_t) stale =
        compiler->is_owed[channel] ? jvm_receive(compiler->jvm, channel, deadline, error) : NULL;
    if (compiler->is_owed[channel] && !stale)
        return NULL;
    if (!jvm_send(compiler->jvm, channel, request, error))
        return NULL;
    g_autoptr(json_t) answer = jvm_receive(compiler->jvm, channel, deadline, error);
    compiler->is_owed[channel] = !answer;
    if (answer && json_get_string(answer, "failure")) {
        g_debug("%s", json_get_string(answer, "trace"));
        fail(error, ERROR_PROJECT,
             "javac failed: %s. Run again with G_MESSAGES_DEBUG=all for its stack trace",
             json_get_string(answer, "failure"));
        return NULL;
    }
    return g_steal_pointer(&answer);
}

GArray *compiler_compile(Compiler *compiler, guint channel, const JavacSetup *setup, const SourceText *files,
                         guint count, const char *output, Deadline deadline, GError **error) {
    if (g_mkdir_with_parents(output, 0700) != 0) {
        fail(error, ERROR_SYSTEM, "cannot make %s: %s. Free some room, or set TMPDIR", output,
             g_strerror(errno));
        return NULL;
    }
    g_autoptr(json_t) request = compiler_request("compile", setup, files, count, output);
    g_autoptr(json_t) answer = compiler_ask(compiler, channel, request, deadline, error);
    if (!answer)
        return NULL;
    g_autoptr(GArray) errors = g_array_new(FALSE, FALSE, sizeof(CompileError));
    const json_t *list = json_object_get(answer, "errors");
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *item = json_array_get(list, i);
        const char *code = json_get_string(item, "code");
        if (g_strcmp0(code, "compiler.err.class.cant.write") == 0) {
            fail(error, ERROR_SYSTEM, "javac cannot write to %s. Free some room, or set TMPDIR", output);
            return NULL;
        }
        CompileError found = {(int)json_get_int(item, "file"), json_get_int(item, "position"),
                              g_intern_string(code), code && g_str_has_prefix(code, "compiler.err.limit.")};
        g_array_append_val(errors, found);
    }
    return g_steal_pointer(&errors);
}
