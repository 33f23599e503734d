#include "patch/behaviour.h"

Behaviour *behaviour_copy(const Behaviour *behaviour) {
    if (!behaviour)
        return NULL;
    Behaviour *copy = g_memdup2(behaviour, sizeof *behaviour);
    copy->old_code = g_strdup(behaviour->old_code);
    copy->old_value = g_strdup(behaviour->old_value);
    copy->new_code = g_strdup(behaviour->new_code);
    copy->new_value = g_strdup(behaviour->new_value);
    return copy;
}

void behaviour_free(Behaviour *behaviour) {
    if (!behaviour)
        return;
    g_free(behaviour->old_code);
    g_free(behaviour->old_value);
    g_free(behaviour->new_code);
    g_free(behaviour->new_value);
    g_free(behaviour);
}
