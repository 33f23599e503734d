#include "validate/schemata.h"

#include "validate/equivalence_classes.h"

#include <string.h>

#define IMPORTS                                                                                              \
    "import static jelixir.runtime.Switch.$at;import static jelixir.runtime.Switch.$id;"                     \
    "import static jelixir.runtime.Watches.$watch;import static jelixir.runtime.Watches.$next;"              \
    "import static jelixir.runtime.Watches.$see;"

/* One candidate's version of one region. */
typedef struct {
    Region region;
    guint candidate;
    int id;
    guint file;
    guint text_start, text_end;     /* in the generated file */
    guint switch_start, switch_end; /* the same, with the other cases and the original */
} Case;

struct Schemata {
    const Candidate *const *candidates;
    GArray *cases; /* by region, then by id */
    int *ids;
    int *sites;
    guint site_count;
    EquivalenceClasses *classes; /* may be NULL */
    GArray *files;               /* of SourceText */
    GPtrArray *strings;          /* their paths and texts */
    GPtrArray *decoded;          /* of Source, made when an error has to be placed */
};

typedef struct {
    Schemata *schemata;
    GString *out;
    guint next; /* the first case that is not written yet */
} Writer;

static Case *case_at(const Schemata *schemata, guint index) {
    return &g_array_index(schemata->cases, Case, index);
}

static int compare_cases(gconstpointer one, gconstpointer other) {
    const Case *a = one;
    const Case *b = other;
    int order = region_compare(&a->region, &b->region);
    return order ? order : a->id - b->id;
}

/* Ids follow the regions, so that those of one region form few runs. */
static void number_cases(Schemata *schemata) {
    g_array_sort(schemata->cases, compare_cases);
    int last_id = 0;
    for (guint i = 0; i < schemata->cases->len; i++) {
        Case *item = case_at(schemata, i);
        if (!schemata->ids[item->candidate])
            schemata->ids[item->candidate] = ++last_id;
        item->id = schemata->ids[item->candidate];
    }
    g_array_sort(schemata->cases, compare_cases);
    for (guint i = schemata->cases->len; i-- > 1;)
        if (compare_cases(case_at(schemata, i - 1), case_at(schemata, i)) == 0)
            g_array_remove_index(schemata->cases, i);
}

static void open_branch(GString *out, const Region *region) {
    if (region->kind != REGION_EXPRESSION)
        g_string_append(g_string_append_c(out, '{'), region->name ? region->name : "");
    else if (region->name)
        g_string_append_printf(out, "(%s)(", region->name);
    else
        g_string_append_c(out, '(');
}

/* A statement may end in a line comment. */
static void close_branch(GString *out, const Region *region) {
    g_string_append(out, region->kind == REGION_EXPRESSION ? ")\n" : "\n}");
}

/* An edit may reach past its node, but only over white space. */
static gboolean is_within(const Rewrite *rewrite, const Region *region) {
    if (rewrite->edit.source != region->source)
        return FALSE;
    if (rewrite->kind == REWRITE_INSERT)
        return region_contains(region, rewrite->edit.start, rewrite->edit.end);
    guint start = MAX(rewrite->edit.start, rewrite->node->start);
    guint end = MIN(rewrite->edit.end, rewrite->node->end);
    /* Text that only extends the node, such as a new `else`, is no statement inserted beside it. */
    return start < end ? region_contains(region, start, end)
                       : region_contains(region, rewrite->node->start, rewrite->node->end);
}

static const Edit *next_edit(const Candidate *candidate, const Region *region, const Edit *last) {
    const Edit *next = NULL;
    for (const Rewrite *rewrite = candidate->rewrites;
         rewrite < candidate->rewrites + candidate->rewrite_count; rewrite++)
        if (is_within(rewrite, region) && (!last || rewrite->edit.start > last->start) &&
            (!next || rewrite->edit.start < next->start))
            next = &rewrite->edit;
    return next;
}

/* On one line: the JVM searches a method's table of lines for each frame of a stack trace that is read. */
static void write_case(Writer *writer, Case *item) {
    const Region *region = &item->region;
    const Candidate *candidate = writer->schemata->candidates[item->candidate];
    g_autoptr(GString) code = g_string_new(NULL);
    open_branch(code, region);
    guint at = region->start;
    for (const Edit *edit = next_edit(candidate, region, NULL); edit;
         edit = next_edit(candidate, region, edit)) {
        g_string_append_len(code, region->source->text + at, MAX(edit->start, at) - at);
        g_string_append(code, edit->text);
        at = MIN(edit->end, region->end);
    }
    g_string_append_len(code, region->source->text + at, region->end - at);
    close_branch(code, region);
    g_autofree char *line = tokens_on_one_line(code->str);
    item->file = writer->schemata->files->len;
    item->text_start = writer->out->len;
    g_string_append(writer->out, line);
    item->text_end = writer->out->len;
}

/* A tree of ifs, unlike a switch, does not capture `break` and leaves javac's flow analysis as it was. */
static void write_tree(Writer *writer, guint first, guint end) {
    if (end - first == 1) {
        write_case(writer, case_at(writer->schemata, first));
        return;
    }
    guint middle = (first + end) / 2;
    const Case *pivot = case_at(writer->schemata, middle);
    gboolean is_expression = pivot->region.kind == REGION_EXPRESSION;
    g_string_append_printf(writer->out, is_expression ? "$id<%d?" : "if($id<%d)", pivot->id);
    write_tree(writer, first, middle);
    g_string_append(writer->out, is_expression ? ":" : "else ");
    write_tree(writer, middle, end);
}

static void write_range(Writer *writer, const Region *outer);

static void write_switch(Writer *writer) {
    Schemata *schemata = writer->schemata;
    guint site = writer->next;
    const Region *region = &case_at(schemata, site)->region;
    gboolean is_expression = region->kind == REGION_EXPRESSION;
    guint end = site;
    guint text_start = writer->out->len;
    for (; end < schemata->cases->len && region_compare(region, &case_at(schemata, end)->region) == 0; end++)
        if (schemata->sites[case_at(schemata, end)->candidate] < 0)
            schemata->sites[case_at(schemata, end)->candidate] = (int)schemata->site_count;
    g_string_append(writer->out, is_expression ? "(" : region->kind == REGION_INITIALISER ? ";{" : "\n{");
    for (guint first = site, last = site; first < end; first = ++last) {
        while (last + 1 < end && case_at(schemata, last + 1)->id == case_at(schemata, last)->id + 1)
            last++;
        g_autofree char *selector =
            first == site ? g_strdup_printf("$at(%u)", schemata->site_count++) : g_strdup("$id");
        g_string_append_printf(writer->out, is_expression ? "%s>=%d&&$id<=%d?" : "if(%s>=%d&&$id<=%d)",
                               selector, case_at(schemata, first)->id, case_at(schemata, last)->id);
        write_tree(writer, first, last + 1);
        g_string_append(writer->out, is_expression ? ":" : "else ");
    }
    writer->next = end;
    open_branch(writer->out, region);
    write_range(writer, region);
    close_branch(writer->out, region);
    g_string_append_c(writer->out, is_expression ? ')' : '}');
    for (guint i = site; i < end; i++) {
        case_at(schemata, i)->switch_start = text_start;
        case_at(schemata, i)->switch_end = writer->out->len;
    }
}

static void copy_text(Writer *writer, const Source *source, guint start, guint end, gboolean with_end) {
    if (writer->schemata->classes)
        equivalence_classes_copy(writer->schemata->classes, source, start, end, with_end, writer->out);
    else
        g_string_append_len(writer->out, source->text + start, end - start);
}

/* The original text, with a switch in place of each region inside it. */
static void write_range(Writer *writer, const Region *outer) {
    guint at = outer->start;
    while (writer->next < writer->schemata->cases->len) {
        const Region *inner = &case_at(writer->schemata, writer->next)->region;
        if (inner->source != outer->source || !region_contains(outer, inner->start, inner->end))
            break;
        copy_text(writer, outer->source, at, inner->start, TRUE);
        write_switch(writer);
        at = inner->end;
    }
    copy_text(writer, outer->source, at, outer->end, FALSE);
}

/* Imports go after the package declaration. */
static guint imports_offset(const char *text) {
    Token token = {0};
    if (!token_next(text, 0, &token) || token.kind != TOKEN_KEYWORD ||
        !g_str_has_prefix(text + token.start, "package"))
        return 0;
    while (text[token.start] != ';' && token_next(text, token.end, &token)) {
    }
    return token.end;
}

static void write_file(Writer *writer, const char *root) {
    Schemata *schemata = writer->schemata;
    const Source *source = case_at(schemata, writer->next)->region.source;
    Region body = {REGION_SCOPE, source, imports_offset(source->text), source->length, NULL, 0};
    writer->out = g_string_append(g_string_new_len(source->text, body.start), IMPORTS);
    write_range(writer, &body);
    SourceText file = {g_build_filename(root, source->path, NULL), g_string_free(writer->out, FALSE)};
    g_ptr_array_add(schemata->strings, (gpointer)file.path);
    g_ptr_array_add(schemata->strings, (gpointer)file.text);
    g_array_append_val(schemata->files, file);
}

Schemata *schemata_new(const Candidate *const *candidates, guint count, const char *root,
                       gboolean with_watches) {
    Schemata *schemata = g_new0(Schemata, 1);
    schemata->candidates = candidates;
    schemata->cases = g_array_new(FALSE, FALSE, sizeof(Case));
    schemata->classes = with_watches ? equivalence_classes_new(candidates, count) : NULL;
    schemata->ids = g_new0(int, count);
    schemata->sites = g_new(int, count);
    schemata->files = g_array_new(FALSE, FALSE, sizeof(SourceText));
    schemata->strings = g_ptr_array_new_with_free_func(g_free);
    schemata->decoded = g_ptr_array_new_with_free_func((GDestroyNotify)source_free);
    for (guint i = 0; i < count; i++) {
        schemata->sites[i] = -1;
        for (guint k = 0; k < candidates[i]->rewrite_count; k++) {
            Case item = {.candidate = i};
            region_of(&candidates[i]->rewrites[k], &item.region);
            g_array_append_val(schemata->cases, item);
        }
    }
    number_cases(schemata);
    for (Writer writer = {schemata, NULL, 0}; writer.next < schemata->cases->len;)
        write_file(&writer, root);
    return schemata;
}

void schemata_free(Schemata *schemata) {
    g_array_unref(schemata->cases);
    g_clear_pointer(&schemata->classes, equivalence_classes_free);
    g_free(schemata->ids);
    g_free(schemata->sites);
    g_array_unref(schemata->files);
    g_ptr_array_unref(schemata->strings);
    g_ptr_array_unref(schemata->decoded);
    g_free(schemata);
}

const SourceText *schemata_files(const Schemata *schemata, guint *count) {
    *count = schemata->files->len;
    return (const SourceText *)schemata->files->data;
}

int schemata_id(const Schemata *schemata, guint index) {
    return schemata->ids[index];
}

int schemata_site(const Schemata *schemata, guint index) {
    return schemata->sites[index];
}

Membership schemata_membership(const Schemata *schemata, guint index) {
    return schemata->classes ? equivalence_classes_of(schemata->classes, index) : (Membership){0};
}

/* Where the error is in its generated file, or -1. */
static gint64 offset_of(Schemata *schemata, const CompileError *error) {
    if (error->file < 0 || error->position < 0 || error->too_large)
        return -1;
    while (schemata->decoded->len <= (guint)error->file) {
        const SourceText *file = &g_array_index(schemata->files, SourceText, schemata->decoded->len);
        g_autoptr(GBytes) bytes = g_bytes_new(file->text, strlen(file->text));
        Source *source = source_from_bytes(file->path, bytes, "UTF-8", NULL);
        if (!source)
            return -1;
        g_ptr_array_add(schemata->decoded, source);
    }
    return source_offset_from_utf16(g_ptr_array_index(schemata->decoded, error->file), error->position);
}

int schemata_blame(Schemata *schemata, const CompileError *error) {
    gint64 offset = offset_of(schemata, error);
    for (guint i = 0; i < schemata->cases->len; i++) {
        const Case *item = case_at(schemata, i);
        if (item->file == (guint)error->file && offset >= item->text_start && offset < item->text_end)
            return (int)item->candidate;
    }
    return -1;
}

int schemata_blame_site(Schemata *schemata, const CompileError *error) {
    gint64 offset = offset_of(schemata, error);
    for (guint i = schemata->cases->len; i-- > 0;) {
        const Case *item = case_at(schemata, i);
        if (item->file == (guint)error->file && offset >= item->switch_start && offset < item->switch_end)
            return item->region.kind == REGION_EXPRESSION ? schemata->sites[item->candidate] : -1;
    }
    return -1;
}
