/* A scene whose one file has just been changed. */
#pragma once

#include "scene.h"

typedef struct {
    RecentChange *change;
    Scene *scene;
} Changed;

/* The hunks from `first_cause` on are the cause. */
Changed changed_new(const Lab *lab, const char *old, const char *now, guint first_cause);
void changed_clear(Changed *changed);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Changed, changed_clear)

/* Whether that source alone gives a candidate that replaces the one occurrence of `faulty` by `mended`. */
gboolean changed_offers(const Changed *changed, const PatchSource *source, const char *faulty,
                        const char *mended);
