#include "search/journal.h"

#include "base/error.h"

#include <errno.h>
#include <stdio.h>

struct Journal {
    char *path;
    FILE *file;
    guint audit;
    GRand *random;
    GHashTable *strata; /* "schema verdict" -> Stratum */
    GPtrArray *kept;    /* arrays of Location */
    GPtrArray *order;   /* the strata, as first seen */
};

/* A uniform sample of the judgements with one schema and one verdict. */
typedef struct {
    GArray *sample;
    guint seen;
} Stratum;

static void judgement_clear(gpointer judgement) {
    candidate_free(((Judgement *)judgement)->candidate);
}

static void stratum_free(gpointer stratum) {
    g_array_unref(((Stratum *)stratum)->sample);
    g_free(stratum);
}

static gboolean fail_to_write(const char *path, GError **error) {
    return fail(error, ERROR_USAGE, "cannot write the verdicts to %s: %s. Give --verdicts another file", path,
                g_strerror(errno));
}

Journal *journal_new(const char *path, guint audit, guint32 seed, GError **error) {
    FILE *file = path ? fopen(path, "we") : NULL;
    if (path && !file) {
        fail_to_write(path, error);
        return NULL;
    }
    Journal *journal = g_new(Journal, 1);
    *journal = (Journal){g_strdup(path),
                         file,
                         audit,
                         g_rand_new_with_seed(seed),
                         g_hash_table_new_full(g_str_hash, g_str_equal, g_free, stratum_free),
                         g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref),
                         g_ptr_array_new()};
    return journal;
}

void journal_free(Journal *journal) {
    if (journal->file)
        fclose(journal->file);
    g_free(journal->path);
    g_rand_free(journal->random);
    g_ptr_array_unref(journal->order);
    g_hash_table_unref(journal->strata);
    g_ptr_array_unref(journal->kept);
    g_free(journal);
}

gboolean journal_has_file(const Journal *journal) {
    return journal->file != NULL;
}

void journal_keep(Journal *journal, GPtrArray *locations) {
    g_ptr_array_add(journal->kept, g_ptr_array_ref(locations));
}

static json_t *all_features(const Candidate *candidate) {
    json_t *object = paper_features_json(&candidate->paper);
    json_object_update_new(object, features_json(&candidate->location->features));
    json_object_update_new(object, features_json(&candidate->features));
    return object;
}

static void write_line(const Journal *journal, const Judgement *judgement, const Judgement *plain) {
    if (!journal->file)
        return;
    const Candidate *candidate = judgement->candidate;
    g_autofree char *code = candidate_code(candidate);
    g_autoptr(json_t) line =
        json_pack("{si ss si ss ss ss si sf ss ss* sb ss*}", "version", 1, "file",
                  candidate->rewrites[0].edit.source->path, "line", candidate->location->line, "schema",
                  candidate->schema, "form", candidate->form, "code", code, "edits", candidate->rewrite_count,
                  "priority", candidate->priority, "verdict", verdict_name(judgement->verdict), "test",
                  judgement->killing_test ? judgement->killing_test->name : NULL, "shared",
                  judgement->is_shared, "plain_verdict", plain ? verdict_name(plain->verdict) : NULL);
    if (judgement->is_stopped)
        json_object_set_new(line, "stopped", json_true());
    if (candidate->is_assessed)
        json_object_set_new(line, "weight", json_real(candidate->weight));
    json_object_set_new(line, "features", all_features(candidate));
    json_dumpf(line, journal->file, JSON_REAL_PRECISION(6));
    fputc('\n', journal->file);
}

static void keep_for_audit(Journal *journal, const Judgement *judgement) {
    g_autofree char *key = g_strjoin(" ", judgement->candidate->schema, verdict_name(judgement->verdict),
                                     judgement->is_shared ? "shared" : NULL, NULL);
    Stratum *stratum = g_hash_table_lookup(journal->strata, key);
    if (!stratum) {
        stratum = g_memdup2(&(Stratum){g_array_new(FALSE, FALSE, sizeof(Judgement)), 0}, sizeof(Stratum));
        g_array_set_clear_func(stratum->sample, judgement_clear);
        g_hash_table_insert(journal->strata, g_steal_pointer(&key), stratum);
        g_ptr_array_add(journal->order, stratum);
    }
    /* Inserting at a random place and cutting the tail keeps every prefix a uniform sample. */
    guint place = g_rand_int_range(journal->random, 0, (gint32)++stratum->seen);
    if (place >= journal->audit)
        return;
    Judgement copy = *judgement;
    copy.candidate = candidate_copy(judgement->candidate);
    g_array_insert_val(stratum->sample, place, copy);
    g_array_set_size(stratum->sample, MIN(stratum->sample->len, journal->audit));
}

void journal_add(Journal *journal, const Judgement *judgement, gboolean of_all) {
    write_line(journal, judgement, NULL);
    if (journal->audit > 0 && of_all)
        keep_for_audit(journal, judgement);
}

/* One from each stratum in turn, so that rare schemas and verdicts count as much as common ones. */
static GPtrArray *draw_sample(const Journal *journal) {
    GPtrArray *sample = g_ptr_array_new();
    for (guint depth = 0; depth < journal->audit; depth++) {
        for (guint i = 0; i < journal->order->len && sample->len < journal->audit; i++) {
            const Stratum *stratum = g_ptr_array_index(journal->order, i);
            if (depth < stratum->sample->len)
                g_ptr_array_add(sample, &g_array_index(stratum->sample, Judgement, depth));
        }
    }
    return sample;
}

static gboolean audit(Journal *journal, const Suite *suite, guint jobs, Observer *observer, GError **error) {
    g_autoptr(GPtrArray) sample = draw_sample(journal);
    observer_phase(observer, "Judging %u candidates again with the plain validator", sample->len);
    g_autofree Judgement *again = g_new0(Judgement, sample->len);
    g_autofree Round *rounds = g_new0(Round, sample->len);
    g_autoptr(Validator) plain = validator_new(VALIDATOR_PLAIN, suite, NULL, jobs, DEADLINE_NEVER, error);
    if (!plain)
        return FALSE;
    for (guint i = 0; i < sample->len; i++) {
        again[i].candidate = ((const Judgement *)g_ptr_array_index(sample, i))->candidate;
        rounds[i] = (Round){.judgements = &again[i], .count = 1};
        validator_start(plain, &rounds[i]);
    }
    guint agreed = 0;
    for (guint i = 0; i < sample->len; i++) {
        observer_status(observer, "%u of %u judged", i, sample->len);
        if (!validator_wait(plain, &rounds[i], error))
            return FALSE;
        const Judgement *first = g_ptr_array_index(sample, i);
        g_autofree char *code = candidate_code(first->candidate);
        write_line(journal, first, &again[i]);
        if (first->verdict == again[i].verdict)
            agreed++;
        else
            observer_notice(observer, "%s:%u `%s` was %s, but is %s with the plain validator",
                            first->candidate->rewrites[0].edit.source->path, first->candidate->location->line,
                            code, verdict_name(first->verdict), verdict_name(again[i].verdict));
    }
    observer_notice(observer, "the validators agree on %u of %u candidates", agreed, sample->len);
    return TRUE;
}

gboolean journal_finish(Journal *journal, const Suite *suite, guint jobs, Observer *observer,
                        GError **error) {
    if (journal->audit > 0 && !audit(journal, suite, jobs, observer, error))
        return FALSE;
    return !journal->file || (fflush(journal->file) == 0 && !ferror(journal->file)) ||
           fail_to_write(journal->path, error);
}
