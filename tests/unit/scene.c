#include "scene.h"

#include "features/families.h"
#include "search/queue.h"
#include "suite/test.h"

Scene *scene_new(const Lab *lab, const char *source, const Setting *setting) {
    g_autoptr(GError) error = NULL;
    Scene *scene = g_new0(Scene, 1);
    scene->snippet = snippet_new(lab, "A.java", source, 17);
    ModelFiles files = setting->files;
    files.weights = files.weights ? files.weights : PRIOR_WEIGHTS;
    scene->models = models_read(&files, &error);
    g_assert_no_error(error);
    scene->suite = suite_new(NULL, NULL, NULL);
    const char *const one[] = {"T#x", NULL};
    for (const char *const *name = setting->failing ? setting->failing : one; *name; name++) {
        Test *test = suite_add_test(scene->suite, &scene->snippet->module, *name);
        test->outcome = TEST_FAILED;
        test->failure = g_strdup(setting->failure);
        g_ptr_array_add(scene->suite->failing, test);
    }
    scene->report = setting->report ? bug_report_of_text(setting->report) : NULL;
    const Preset *preset = PRESETS;
    while (setting->preset && !g_str_equal(preset->name, setting->preset))
        preset++;
    scene->method = (Method){preset, scene->models, 0, setting->reach};
    scene_renew(scene);
    return scene;
}

void scene_free(Scene *scene) {
    search_space_free(scene->space);
    g_clear_pointer(&scene->report, bug_report_free);
    suite_free(scene->suite);
    models_free(scene->models);
    snippet_free(scene->snippet);
    g_free(scene);
}

void scene_renew(Scene *scene) {
    g_clear_pointer(&scene->space, search_space_free);
    scene->space = search_space_new(&scene->method, scene->suite, scene->snippet->locations, scene->report,
                                    scene->change);
}

void scene_set_weight(Scene *scene, const char *feature, double weight) {
    g_assert_nonnull(feature_named(feature));
    g_hash_table_insert(scene->models->weights->by_feature, (gpointer)feature_named(feature),
                        g_memdup2(&weight, sizeof weight));
}

GPtrArray *scene_candidates(const Scene *scene, Shard shard) {
    g_autoptr(GError) error = NULL;
    g_autoptr(CandidateQueue) queue = candidate_queue_new(scene->space, shard);
    GPtrArray *candidates = candidate_queue_take(queue, G_MAXUINT, DEADLINE_NEVER, &error);
    g_assert_no_error(error);
    return candidates;
}

double value_of(const Features *features, const char *name) {
    g_assert_nonnull(feature_named(name));
    return features_get(features, feature_named(name));
}
