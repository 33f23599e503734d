/* A search space over all the statements of one Java file, with a made-up failure and report. */
#pragma once

#include "base/shard.h"
#include "search/space.h"
#include "snippet.h"

/* Round numbers, which do not change with each fit. */
#define PRIOR_WEIGHTS TESTS_DIR "/../data/prior.weights"

/* All zeros is the default preset with those weights, one failing test with no telling failure, and no
 * report. */
typedef struct {
    const char *preset;
    const char *failure;
    const char *const *failing; /* the names of the failing tests */
    const char *report;
    Reach reach;
    ModelFiles files;
} Setting;

typedef struct {
    Snippet *snippet;
    Models *models;
    Suite *suite;
    BugReport *report;
    const RecentChange *change; /* for a test to set, before scene_renew */
    Method method;
    SearchSpace *space;
} Scene;

Scene *scene_new(const Lab *lab, const char *source, const Setting *setting);
void scene_free(Scene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Scene, scene_free)

/* Makes the space again, after a change to the weights or the locations. */
void scene_renew(Scene *scene);

void scene_set_weight(Scene *scene, const char *feature, double weight);

/* Every candidate that the queue gives. */
GPtrArray *scene_candidates(const Scene *scene, Shard shard);

/* The value of the feature of that name, which must exist. */
double value_of(const Features *features, const char *name);
