#include "score/models.h"

#include "base/error.h"
#include "base/files.h"
#include "features/families.h"
#include "score/edit_model_file.h"

static gboolean read_paper_model(const ModelFiles *files, Model *model, GError **error) {
    PaperFeature without = 0;
    while (without < PAPER_FEATURE_COUNT && !files->without[without])
        without++;
    const char *left_out = without < PAPER_FEATURE_COUNT ? paper_feature_name(without) : NULL;
    g_autofree char *name =
        left_out ? g_strdup_printf("paper-without-%s.model", left_out) : g_strdup("paper.model");
    g_autofree char *path = files->paper ? g_strdup(files->paper) : installed_file(name, error);
    if (!path || !model_read(path, model, error))
        return FALSE;
    if (left_out && model->weights[without] != 0)
        return fail(error, ERROR_USAGE, "%s uses the feature %s. Train it with --without %s, or drop --model",
                    path, left_out, left_out);
    return TRUE;
}

Models *models_read(const ModelFiles *files, GError **error) {
    g_autoptr(Models) models = g_new0(Models, 1);
    for (PaperFeature feature = 0; feature < PAPER_FEATURE_COUNT; feature++)
        models->without[feature] = files->without[feature];
    if (!read_paper_model(files, &models->paper, error))
        return NULL;
    if (files->only_paper)
        return g_steal_pointer(&models);
    models->weights = weights_read(files->weights, error);
    if (!models->weights)
        return NULL;
    g_autofree char *path = files->edits ? g_strdup(files->edits) : installed_file("edits.model", error);
    models->edits = path ? edit_model_read(path, form_prior_of(models->weights), error) : NULL;
    return models->edits ? g_steal_pointer(&models) : NULL;
}

void models_free(Models *models) {
    g_clear_pointer(&models->edits, edit_model_free);
    g_clear_pointer(&models->weights, weights_free);
    g_free(models);
}

void models_digest(const Models *models, GChecksum *digest) {
    g_checksum_update(digest, (const guchar *)&models->paper, sizeof models->paper);
    g_checksum_update(digest, (const guchar *)models->without, sizeof models->without);
    if (!models->weights)
        return;
    g_autofree char *edits = edit_model_text(models->edits);
    g_checksum_update(digest, (const guchar *)edits, -1);
    g_checksum_update(digest, (const guchar *)models->weights->parameters,
                      sizeof models->weights->parameters);
    for (const Family *const *family = FAMILIES; *family; family++) {
        for (const Feature *feature = (*family)->features; feature->name; feature++) {
            double weight = weights_of(models->weights, feature);
            g_checksum_update(digest, (const guchar *)&weight, sizeof weight);
        }
    }
}
