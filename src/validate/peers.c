#include "validate/peers.h"

#include "base/compare.h"
#include "validate/probe.h"

#include <string.h>

/* A smaller group saves less than its probes cost to compile. */
#define LEAST_GROUP 4

/* The probes before one statement. */
typedef struct {
    const Node *statement;
    GPtrArray *expressions; /* probe number N is element N - 1 */
} Post;

struct Peers {
    Peerage *of;
    GArray *posts; /* in the order of the text */
    guint written;
};

typedef struct {
    Probe probe;
    guint index;
} Member;

static int by_group(gconstpointer one, gconstpointer other) {
    const Probe *a = one;
    const Probe *b = other;
    int order = strcmp(a->statement->unit->source->path, b->statement->unit->source->path);
    order = order ? order : COMPARE(a->statement->start, b->statement->start);
    return order ? order : strcmp(a->frame, b->frame);
}

static void post_clear(gpointer post) {
    g_ptr_array_unref(((Post *)post)->expressions);
}

static void add_member(Peers *peers, const Member *member, int group) {
    GArray *posts = peers->posts;
    if (posts->len == 0 || g_array_index(posts, Post, posts->len - 1).statement != member->probe.statement)
        g_array_append_val(posts, ((Post){member->probe.statement, g_ptr_array_new_with_free_func(g_free)}));
    GPtrArray *expressions = g_array_index(posts, Post, posts->len - 1).expressions;
    guint index = expressions->len;
    if (!g_ptr_array_find_with_equal_func(expressions, member->probe.expression, g_str_equal, &index))
        g_ptr_array_add(expressions, g_strdup(member->probe.expression));
    peers->of[member->index] = (Peerage){group, (int)posts->len, (int)index + 1};
}

Peers *peers_new(const Candidate *const *candidates, guint count) {
    Peers *peers = g_new(Peers, 1);
    *peers = (Peers){g_new0(Peerage, count), g_array_new(FALSE, FALSE, sizeof(Post)), 0};
    g_array_set_clear_func(peers->posts, post_clear);
    g_autoptr(GArray) members = g_array_new(FALSE, FALSE, sizeof(Member));
    g_array_set_clear_func(members, (GDestroyNotify)probe_clear);
    for (Member member = {.index = 0}; member.index < count; member.index++)
        if (probe_of(candidates[member.index], &member.probe))
            g_array_append_val(members, member);
    g_array_sort(members, by_group);
    const Member *all = (const Member *)members->data;
    for (guint first = 0, end = 0; first < members->len; first = end) {
        while (end < members->len && by_group(&all[first], &all[end]) == 0)
            end++;
        for (guint i = first; end - first >= LEAST_GROUP && i < end; i++)
            add_member(peers, &all[i], (int)first + 1);
    }
    return peers;
}

void peers_free(Peers *peers) {
    g_array_unref(peers->posts);
    g_free(peers->of);
    g_free(peers);
}

Peerage peers_of(const Peers *peers, guint index) {
    return peers->of[index];
}

static void write_post(const Post *post, guint number, GString *out) {
    g_string_append_printf(out, "for(int $k=$watch(%u);$k>0;$k=$next())try{switch($k){", number);
    for (guint i = 0; i < post->expressions->len; i++)
        g_string_append_printf(out, "case %u:$see%s;continue;", i + 1,
                               (const char *)post->expressions->pdata[i]);
    g_string_append(out, "}}catch(java.lang.Throwable $t){}");
}

void peers_copy(Peers *peers, const Source *source, guint start, guint end, gboolean with_end, GString *out) {
    while (peers->written < peers->posts->len) {
        const Post *post = &g_array_index(peers->posts, Post, peers->written);
        guint at = post->statement->start;
        if (post->statement->unit->source != source || at > end || (at == end && !with_end))
            break;
        g_string_append_len(out, source->text + start, at - start);
        write_post(post, ++peers->written, out);
        start = at;
    }
    g_string_append_len(out, source->text + start, end - start);
}
