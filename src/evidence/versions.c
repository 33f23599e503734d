#include "evidence/versions.h"

#include <string.h>

static guint64 *hashes_of(const char *text, const GArray *tokens) {
    guint64 *hashes = g_new(guint64, tokens->len + 1);
    for (guint i = 0; i < tokens->len; i++)
        hashes[i] = token_hash(text, &g_array_index(tokens, Token, i));
    return hashes;
}

static Version version_of(const Source *source) {
    GArray *tokens = tokens_read(source->text);
    return (Version){source, tokens, hashes_of(source->text, tokens)};
}

Token version_token(const Version *version, guint index) {
    return g_array_index(version->tokens, Token, index);
}

const char *version_lexeme(const Version *version, guint index) {
    return index < version->tokens->len
               ? token_lexeme(version->source->text, &g_array_index(version->tokens, Token, index))
               : g_intern_static_string("");
}

gboolean version_has(const Version *version, guint first, guint end, const char *word) {
    guint64 hash = token_hash(word, &(Token){.end = strlen(word)});
    while (first < end && version->hashes[first] != hash)
        first++;
    return first < end;
}

guint version_unmatched_bracket(const Version *version, guint index, int step) {
    for (int depth = 0; index < version->tokens->len; index += step) {
        char sign = version->source->text[version_token(version, index).start];
        depth += step * ((sign == '(' || sign == '{') - (sign == ')' || sign == '}'));
        if (depth < 0)
            return index;
    }
    return step < 0 ? 0 : version->tokens->len;
}

/* The lines that have a token. Those of a text block count as one. */
typedef struct {
    guint count;
    guint64 *hashes;
    guint *firsts; /* the first token of each, and then the number of tokens */
} Lines;

static void lines_clear(Lines *lines) {
    g_free(lines->hashes);
    g_free(lines->firsts);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Lines, lines_clear)

static Lines lines_of(const Version *version) {
    guint count = version->tokens->len;
    Lines lines = {0, g_new0(guint64, count + 1), g_new(guint, count + 1)};
    for (guint i = 0, last = 0; i < count; i++) {
        if (source_line_of(version->source, version_token(version, i).start) != last)
            lines.firsts[lines.count++] = i;
        lines.hashes[lines.count - 1] = lines.hashes[lines.count - 1] * 1000003 + version->hashes[i];
        last = source_line_of(version->source, version_token(version, i).end - 1);
    }
    lines.firsts[lines.count] = count;
    return lines;
}

static GArray *align_tokens(const Versions *versions, const Gap *gap) {
    return align_hashes(versions->old.hashes + gap->old_first, gap->old_end - gap->old_first,
                        versions->now.hashes + gap->new_first, gap->new_end - gap->new_first);
}

static void add_lines(Versions *versions, Gap gap) {
    g_autoptr(GArray) inner = align_tokens(versions, &gap);
    if (inner->len > 0)
        g_array_append_val(versions->lines, gap);
    for (guint i = 0; i < inner->len; i++) {
        const Gap *part = &g_array_index(inner, Gap, i);
        Gap placed = {gap.old_first + part->old_first, gap.old_first + part->old_end,
                      gap.new_first + part->new_first, gap.new_first + part->new_end};
        g_array_append_val(versions->tokens, placed);
    }
}

static int brackets_opened(const Version *version, guint first, guint end) {
    int depth = 0;
    for (; first < end; first++) {
        char sign = version->source->text[version_token(version, first).start];
        depth += (sign == '(' || sign == '{') - (sign == ')' || sign == '}');
    }
    return depth;
}

static void join_lines(Versions *versions) {
    int unmatched = 0;
    for (guint i = 0; i < versions->lines->len; i++) {
        const Gap *gap = &g_array_index(versions->lines, Gap, i);
        if (unmatched == 0)
            g_array_append_vals(versions->hunks, gap, 1);
        Gap *hunk = &g_array_index(versions->hunks, Gap, versions->hunks->len - 1);
        hunk->old_end = gap->old_end;
        hunk->new_end = gap->new_end;
        unmatched += brackets_opened(&versions->now, gap->new_first, gap->new_end) -
                     brackets_opened(&versions->old, gap->old_first, gap->old_end);
    }
}

Versions versions_compare(const Source *old, const Source *now) {
    Versions versions = {version_of(old), version_of(now), g_array_new(FALSE, FALSE, sizeof(Gap)),
                         g_array_new(FALSE, FALSE, sizeof(Gap)), g_array_new(FALSE, FALSE, sizeof(Gap))};
    g_auto(Lines) before = lines_of(&versions.old);
    g_auto(Lines) after = lines_of(&versions.now);
    g_autoptr(GArray) gaps = align_hashes(before.hashes, before.count, after.hashes, after.count);
    for (guint i = 0; i < gaps->len; i++) {
        const Gap *gap = &g_array_index(gaps, Gap, i);
        add_lines(&versions, (Gap){before.firsts[gap->old_first], before.firsts[gap->old_end],
                                   after.firsts[gap->new_first], after.firsts[gap->new_end]});
    }
    join_lines(&versions);
    return versions;
}

void versions_clear(Versions *versions) {
    GArray *arrays[] = {versions->old.tokens, versions->now.tokens, versions->lines, versions->hunks,
                        versions->tokens};
    for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_array_unref(arrays[i]);
    g_free(versions->old.hashes);
    g_free(versions->now.hashes);
}

/* Where the line before the token ends. A comment that may go on is left to what follows. */
static guint boundary(const Version *version, guint index) {
    if (index == 0)
        return 0;
    guint end = version_token(version, index - 1).end;
    const char *rest = version->source->text + end;
    const char *comment = rest + strspn(rest, " \t");
    return g_str_has_prefix(comment, "/*") ? end : end + strcspn(rest, "\r\n");
}

/* The length of a line end and the blank line after it, at `text`; 0 if none follows. */
static guint blank_line_at(const char *text) {
    guint length = strspn(text, "\r");
    if (text[length] != '\n')
        return 0;
    length += 1 + strspn(text + length + 1, " \t");
    return text[length] == '\r' || text[length] == '\n' ? length : 0;
}

Edit versions_undo(const Versions *versions, const Gap *gap) {
    const Source *now = versions->now.source;
    guint start = boundary(&versions->old, gap->old_first);
    GString *text =
        g_string_new_len(versions->old.source->text + start, boundary(&versions->old, gap->old_end) - start);
    Edit edit = {now, boundary(&versions->now, gap->new_first), boundary(&versions->now, gap->new_end), NULL};
    if (blank_line_at(versions->old.source->text + start + text->len) == 0)
        edit.end += blank_line_at(now->text + edit.end);
    /* At the top of a file no line end comes with the lines, and a comment must not swallow what follows. */
    if (text->len > 0 && edit.end < now->length && !strchr("\r\n", now->text[edit.end]))
        g_string_append_c(text, '\n');
    /* Git may keep other line ends than the working tree has. */
    g_string_replace(text, "\r\n", "\n", 0);
    g_string_replace(text, "\n", source_newline_at(now, edit.start), 0);
    edit.text = g_string_free(text, FALSE);
    return edit;
}

static guint distance(const Version *version, const guint64 *hashes, guint count) {
    g_autoptr(GArray) gaps = align_hashes(version->hashes, version->tokens->len, hashes, count);
    return gaps_size(gaps);
}

/* A token that the patch changes takes it either a step back towards the old version, or a step away. */
Loss versions_loss(const Versions *versions, const char *text) {
    g_autoptr(GArray) tokens = tokens_read(text);
    g_autofree guint64 *hashes = hashes_of(text, tokens);
    int by_patch = (int)distance(&versions->now, hashes, tokens->len);
    int nearer = (int)distance(&versions->old, versions->now.hashes, versions->now.tokens->len) -
                 (int)distance(&versions->old, hashes, tokens->len);
    int back = CLAMP((by_patch + nearer) / 2, 0, by_patch);
    int restored = CLAMP((nearer + (int)tokens->len - (int)versions->now.tokens->len) / 2, 0, back);
    return (Loss){back - restored, restored};
}
