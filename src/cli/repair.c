#include "cli/session.h"

#include "base/error.h"
#include "localize/compilable.h"
#include "project/strings.h"
#include "report/apply.h"
#include "report/cause.h"
#include "report/format.h"
#include "search/probing.h"

#include <stdlib.h>
#include <string.h>

#define SUSPECTS_REPORTED 200

static void add_suspects(const Session *session, Result *result) {
    for (guint i = 0; i < session->locations->len && result->suspects->len < SUSPECTS_REPORTED; i++) {
        const Location *location = g_ptr_array_index(session->locations, i);
        Suspect suspect = {location->statement->unit->source, location->line, location->score};
        const Suspect *last = i ? &g_array_index(result->suspects, Suspect, result->suspects->len - 1) : NULL;
        if (!last || last->source != suspect.source || last->line != suspect.line)
            g_array_append_val(result->suspects, suspect);
    }
}

static void digest_text(GChecksum *digest, const char *text) {
    g_checksum_update(digest, (const guchar *)text, (gssize)strlen(text) + 1);
}

/* The hash covers what decides the candidates and their order, and nothing that differs between machines. */
static void describe_shard(const Session *session, Result *result) {
    const Settings *settings = session->settings;
    const Method *method = &settings->search.method;
    if (settings->search.shard.count == 0)
        return;
    g_autoptr(GChecksum) digest = g_checksum_new(G_CHECKSUM_SHA1);
    digest_text(digest, JELIXIR_VERSION);
    digest_text(digest, method->preset->name);
    g_checksum_update(digest, (const guchar *)&method->reach, sizeof method->reach);
    digest_text(digest, session->report ? session->report->summary : "");
    digest_text(digest, session->report ? session->report->description : "");
    g_checksum_update(digest, (const guchar *)&method->seed, sizeof method->seed);
    models_digest(method->models, digest);
    if (session->change) {
        g_autoptr(GArray) undoing = recent_change_undo_cause(session->change);
        digest_text(digest, session->change->commit);
        for (guint i = 0; i < undoing->len; i++)
            digest_text(digest, g_array_index(undoing, Edit, i).text);
    }
    for (guint i = 0; i < result->failing_tests->len; i++)
        digest_text(digest, result->failing_tests->pdata[i]);
    for (guint i = 0; session->locations && i < session->locations->len; i++) {
        const Node *statement = ((const Location *)session->locations->pdata[i])->statement;
        guint64 place[] = {statement->start, node_digest(statement)};
        g_checksum_update(digest, (const guchar *)place, sizeof place);
    }
    result->shard = settings->search.shard;
    result->wanted = settings->search.patches;
    result->run = g_strdup(g_checksum_get_string(digest));
}

static gboolean repair(Session *session, Result *result, GError **error) {
    const Settings *settings = session->settings;
    gint64 start = g_get_monotonic_time();
    g_autoptr(Journal) journal =
        journal_new(settings->verdicts, settings->audit, settings->search.method.seed, error);
    if (!journal || !session_build(session, error))
        return FALSE;
    result->stats.seconds.build = seconds_since(start);
    if (!session_run_tests(session, error))
        return FALSE;
    result->has_gaps = session->suite->has_gaps;
    const GPtrArray *failing = session->suite->failing;
    for (guint i = 0; i < failing->len; i++)
        g_ptr_array_add(result->failing_tests, g_strdup(((const Test *)g_ptr_array_index(failing, i))->name));
    if (failing->len > 0 &&
        (!session_locate(session, settings->search.method.preset->locations, error) ||
         !locations_keep_compilable(session->locations, session->project, session->compiler,
                                    session->deadline, session->observer, error)))
        return FALSE;
    SearchInput input = session_search_input(session, journal);
    if (failing->len > 0 && !probing_run(&input, error))
        return FALSE;
    result->stats.seconds.locate = seconds_since(start) - result->stats.seconds.build;
    describe_shard(session, result);
    if (failing->len == 0) {
        result->outcome = OUTCOME_NOTHING_TO_REPAIR;
        return TRUE;
    }
    add_suspects(session, result);
    result->change = session->change ? cause_json(session->change, session->project) : NULL;
    return search_run(&input, result, error) &&
           journal_finish(journal, session->suite, settings->search.jobs, session->observer, error);
}

/* Also into `out`, if there is one, where an earlier run's patches would otherwise pass for this one's. */
static int report_error(Result *result, Format format, const char *out, const GError *error) {
    result->outcome = OUTCOME_ERROR;
    result->error = g_strdup(error->message);
    g_array_set_size(result->patches, 0);
    partial_patch_clear(&result->partial);
    result_print(result, format, stdout, NULL);
    if (out)
        result_write_folder(result, out, NULL);
    return command_fail(error);
}

/* The patch is printed first, so that it is not lost if it cannot be saved or applied. */
static int report(const Settings *settings, const Result *result, Format format) {
    g_autoptr(GError) error = NULL;
    if (!result_print(result, format, stdout, &error) ||
        (settings->out && !result_write_folder(result, settings->out, &error)))
        return command_fail(error);
    gboolean applies = settings->apply && result->patches->len > 0;
    if (applies && !edits_apply_to_files(g_array_index(result->patches, Patch, 0).edits,
                                         settings->project.folder, &error))
        return command_fail(error);
    result_summarise(result, stderr);
    if (applies)
        fputs("The first patch is now in your sources.\n", stderr);
    else if (settings->apply && result->partial.patch.edits)
        fputs("A partial patch is not applied, so your sources are as they were.\n", stderr);
    return (int)result->outcome;
}

/* A project that does not exist is left for the build to name. */
static gboolean read_path_prefix(const Settings *settings, Result *result, GError **error) {
    g_autofree char *top = realpath(settings->paths_from, NULL);
    g_autofree char *folder = realpath(settings->project.folder, NULL);
    if (!folder || g_strcmp0(top, folder) == 0)
        return TRUE;
    result->path_prefix = top ? g_strdup(path_below(top, folder)) : NULL;
    return result->path_prefix ||
           fail(error, ERROR_USAGE, "the project is not inside %s. Give --paths-from a folder that holds it.",
                settings->paths_from);
}

int command_repair(int argc, char **argv) {
    static const Usage usage = {
        .operands = "[DIR]",
        .most_operands = 1,
        .summary = "Find a patch that makes the failing tests of the project in DIR pass, and print it.\n"
                   "A Maven or Gradle project needs no flag. Nothing in DIR changes without --apply.",
        .examples = "  jelixir repair | git apply\n"
                    "  jelixir repair --report issue.txt --patches 3\n"
                    "  jelixir repair --src src --tests test --classpath 'lib/*'\n",
    };
    g_autoptr(GError) error = NULL;
    g_autoptr(Result) result = result_new();
    Format format = FORMAT_DIFF;
    const char *format_name = command_peek(argc, argv, "--format");
    if (format_name && !format_from_name(format_name, &format, &error))
        return command_fail(error);
    g_autoptr(Settings) settings =
        settings_parse(argc, argv, &usage, TAKES_TESTS | TAKES_RANKING | TAKES_SEARCH,
                       "What goes to standard output: diff, json, sarif, html or markdown", &error);
    if (!settings)
        return report_error(result, format, NULL, error);
    result->folder = g_strdup(settings->project.folder);
    if (settings->paths_from && !read_path_prefix(settings, result, &error))
        return report_error(result, format, settings->out, error);
    g_autoptr(Session) session = session_new(settings);
    gboolean has_run = repair(session, result, &error);
    session_end_progress(session);
    return has_run ? report(settings, result, format) : report_error(result, format, settings->out, error);
}
