#include "base/alignment.h"

/* The search takes the square of this in memory. */
#define MOST_CHANGES 2000

typedef struct {
    int old_count, new_count;
    SameItems are_same;
    gconstpointer data;
} Sequences;

static gboolean is_match(const Sequences *both, int old, int fresh) {
    return old < both->old_count && fresh < both->new_count && both->are_same(both->data, old, fresh);
}

/* Myers's O(ND) algorithm. `reach` holds, for each count of changes and each diagonal (old items passed less
 * new items passed), the most old items that can be passed. */
static int reach_of(const GArray *reach, int changes, int diagonal) {
    return g_array_index(reach, int, (changes * (changes + 1) + diagonal + changes) / 2);
}

static gboolean comes_by_adding(const GArray *reach, int changes, int diagonal) {
    return diagonal == -changes || (diagonal != changes && reach_of(reach, changes - 1, diagonal - 1) <
                                                               reach_of(reach, changes - 1, diagonal + 1));
}

/* The fewest changes, or -1 if they are too many. */
static int fill_reach(const Sequences *both, GArray *reach) {
    for (int changes = 0; changes <= MOST_CHANGES; changes++)
        for (int diagonal = -changes; diagonal <= changes; diagonal += 2) {
            int old = 0;
            if (changes > 0)
                old = comes_by_adding(reach, changes, diagonal)
                          ? reach_of(reach, changes - 1, diagonal + 1)
                          : reach_of(reach, changes - 1, diagonal - 1) + 1;
            while (is_match(both, old, old - diagonal))
                old++;
            g_array_append_val(reach, old);
            if (old == both->old_count && old - diagonal == both->new_count)
                return changes;
        }
    return -1;
}

static Gap all_but_the_ends(const Sequences *both) {
    Gap gap = {0, both->old_count, 0, both->new_count};
    while (is_match(both, (int)gap.old_first, (int)gap.old_first))
        gap.new_first = ++gap.old_first;
    for (; MIN(gap.old_end, gap.new_end) > gap.old_first &&
           is_match(both, (int)gap.old_end - 1, (int)gap.new_end - 1);
         gap.new_end--)
        gap.old_end--;
    return gap;
}

GArray *align_items(guint old_count, guint new_count, SameItems are_same, gconstpointer data) {
    Sequences both = {(int)old_count, (int)new_count, are_same, data};
    g_autoptr(GArray) reach = g_array_new(FALSE, FALSE, sizeof(int));
    GArray *gaps = g_array_new(FALSE, FALSE, sizeof(Gap));
    int changes = fill_reach(&both, reach);
    if (changes < 0)
        return g_array_append_vals(gaps, (Gap[]){all_but_the_ends(&both)}, 1);
    for (int diagonal = both.old_count - both.new_count; changes > 0; changes--) {
        gboolean adds = comes_by_adding(reach, changes, diagonal);
        diagonal += adds ? 1 : -1;
        guint old = reach_of(reach, changes - 1, diagonal);
        Gap step = {old, old + !adds, old - diagonal, old - diagonal + adds};
        Gap *next = gaps->len > 0 ? &g_array_index(gaps, Gap, 0) : NULL;
        if (next && next->old_first == step.old_end && next->new_first == step.new_end)
            *next = (Gap){step.old_first, next->old_end, step.new_first, next->new_end};
        else
            g_array_prepend_val(gaps, step);
    }
    return gaps;
}

static gboolean are_same_hashes(gconstpointer data, guint old, guint fresh) {
    const guint64 *const *sides = data;
    return sides[0][old] == sides[1][fresh];
}

GArray *align_hashes(const guint64 *old, guint old_count, const guint64 *new, guint new_count) {
    return align_items(old_count, new_count, are_same_hashes, (const void *)(const guint64 *[]){old, new});
}

guint gaps_size(const GArray *gaps) {
    guint size = 0;
    for (guint i = 0; i < gaps->len; i++) {
        const Gap *gap = &g_array_index(gaps, Gap, i);
        size += gap->old_end - gap->old_first + gap->new_end - gap->new_first;
    }
    return size;
}
