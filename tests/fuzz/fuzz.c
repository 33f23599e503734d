/* The parsers of text that others write, for libFuzzer. FUZZ_TARGET names the one to run; scripts/fuzz.sh
 * runs each. */
#include "base/deadline.h"
#include "base/files.h"
#include "base/text.h"
#include "corpus/revision.h"
#include "corpus/sheet.h"
#include "evidence/bug_report.h"
#include "java/source.h"
#include "java/token.h"
#include "localize/exchange.h"
#include "project/arguments.h"
#include "project/properties.h"
#include "project/test_filter.h"
#include "score/edit_model_file.h"
#include "score/model.h"
#include "score/weights.h"
#include "tools/merge/merge.h"
#include "tools/train/edit_table.h"
#include "tools/train/run_table.h"
#include "tools/train/table.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

typedef struct {
    GBytes *bytes;
    const char *text; /* the same, up to the first NUL */
    char *path;       /* of a file that holds them */
} Input;

static void fuzz_source(const Input *input) {
    static const char *const ENCODINGS[] = {"UTF-8", "ISO-8859-1", "UTF-16", "Shift_JIS"};
    for (gsize i = 0; i < G_N_ELEMENTS(ENCODINGS); i++) {
        g_autoptr(Source) source = source_from_bytes("A.java", input->bytes, ENCODINGS[i], NULL);
        for (Token token = {0}; source && token_next(source->text, token.end, &token);) {
            g_assert(token.start < token.end && token.end <= source->length);
            g_assert(source_offset_from_utf16(source, source_offset_to_utf16(source, token.start)) ==
                     token.start);
            g_assert(source_offset_to_bytes(source, token.end) <= g_bytes_get_size(input->bytes));
        }
    }
}

/* A file that the diff adds needs no tree. */
static void fuzz_diff(const Input *input) {
    g_autoptr(GPtrArray) revisions = revisions_from_diff(TESTS_DIR "/projects/till", input->text, NULL);
    g_free(revisions ? revisions_fingerprint(revisions) : NULL);
}

static void fuzz_report(const Input *input) {
    g_autoptr(BugReport) report = bug_report_read(input->path, NULL);
    g_assert(!report ||
             (g_utf8_validate(report->summary, -1, NULL) && g_utf8_validate(report->description, -1, NULL)));
}

static void fuzz_lists(const Input *input) {
    G_GNUC_UNUSED g_autoptr(Sheet) sheet =
        sheet_read(input->path, "sheet", (const char *[]){"name", NULL}, NULL);
    G_GNUC_UNUSED g_autoptr(GArray) places = exchange_read(input->path, NULL);
}

static void fuzz_stored(const Input *input) {
    Model model;
    model_read(input->path, &model, NULL);
    G_GNUC_UNUSED g_autoptr(EditModel) edits = edit_model_read(input->path, (FormPrior){1, 2}, NULL);
    G_GNUC_UNUSED g_autoptr(Weights) weights = weights_read(input->path, NULL);
    G_GNUC_UNUSED g_autoptr(Table) table = table_read(input->path, NULL);
    G_GNUC_UNUSED g_autoptr(GPtrArray) edit_table = edit_table_read(input->path, NULL);
    g_autoptr(GPtrArray) runs = run_table_new();
    run_table_read(input->path, runs, NULL);
}

static void fuzz_shard(const Input *input) {
    json_decref(merge_results((char *[]){input->path, NULL}, NULL));
}

static void fuzz_settings(const Input *input) {
    g_autoptr(json_t) properties = json_object();
    properties_parse(properties, input->text);
    g_strfreev(arguments_split(input->text));
    char *patterns[] = {(char *)input->text, NULL};
    g_strfreev(test_filter_select(TESTS_DIR "/fuzz", patterns, patterns));
    double seconds = 0;
    duration_parse(input->text, &seconds, NULL);
}

static const struct {
    const char *name;
    void (*run)(const Input *input);
} TARGETS[] = {
    {"source", fuzz_source}, {"diff", fuzz_diff},   {"report", fuzz_report},     {"lists", fuzz_lists},
    {"stored", fuzz_stored}, {"shard", fuzz_shard}, {"settings", fuzz_settings},
};

/* NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    int file = memfd_create("input", 0);
    if (file < 0 || write(file, data, size) != (ssize_t)size)
        abort();
    g_autofree char *path = g_strdup_printf("/proc/self/fd/%d", file);
    g_autoptr(GBytes) bytes = file_read(path, "input", size + 1, NULL);
    gsize target = 0;
    while (target < G_N_ELEMENTS(TARGETS) && g_strcmp0(TARGETS[target].name, g_getenv("FUZZ_TARGET")) != 0)
        target++;
    g_assert(target < G_N_ELEMENTS(TARGETS));
    TARGETS[target].run(&(Input){bytes, bytes_text(bytes), path});
    close(file);
    return 0;
}
