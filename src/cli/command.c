#include "cli/command.h"

#include "base/error.h"
#include "base/terminal.h"
#include "report/result.h"

enum {
    MOST_TYPOS = 2,
    SHORTEST_PREFIX = 3
};

int command_fail(const GError *error) {
    const Palette *palette = terminal_palette(stderr);
    g_autofree char *message = g_strchomp(text_neutralise(error->message));
    fprintf(stderr, "jelixir: %serror:%s %s\n", palette->red, palette->reset, message);
    return OUTCOME_ERROR;
}

/* Whether `a` becomes `b` by so many insertions, deletions, replacements and swaps of neighbours. */
static gboolean is_within(const char *a, const char *b, int typos) {
    for (; *a && g_ascii_tolower(*a) == *b; a++)
        b++;
    if (!*a || !*b)
        return strlen(a) + strlen(b) <= (gsize)typos;
    return typos > 0 && (is_within(a + 1, b, typos - 1) || is_within(a, b + 1, typos - 1) ||
                         is_within(a + 1, b + 1, typos - 1) ||
                         (a[0] == b[1] && a[1] == b[0] && is_within(a + 2, b + 2, typos - 1)));
}

static const char *nearest(const char *typed, const char *const *choices) {
    typed += strspn(typed, "-");
    for (int typos = 0; typos <= MOST_TYPOS && (gsize)typos * 2 < strlen(typed); typos++)
        for (const char *const *choice = choices; *choice; choice++) {
            const char *word = *choice + strspn(*choice, "-");
            if (is_within(typed, word, typos) ||
                (typos > 0 && strlen(typed) >= SHORTEST_PREFIX && g_str_has_prefix(word, typed)))
                return *choice;
        }
    return NULL;
}

char *command_suggest(const char *typed, const char *const *choices) {
    const char *choice = nearest(typed, choices);
    return choice ? g_strdup_printf(" Did you mean '%s'?", choice) : g_strdup("");
}

static char *describe_unknown_flag(const char *typed, const GOptionEntry *const *flags) {
    g_autoptr(GStrvBuilder) known = g_strv_builder_new();
    g_strv_builder_add(known, "--help");
    for (; flags && *flags; flags++)
        for (const GOptionEntry *flag = *flags; flag->long_name; flag++) {
            g_autofree char *name = g_strconcat("--", flag->long_name, NULL);
            g_strv_builder_add(known, name);
        }
    g_auto(GStrv) choices = g_strv_builder_end(known);
    g_autofree char *name = g_strndup(typed, strcspn(typed, "="));
    g_autofree char *suggestion = command_suggest(name, (const char *const *)choices);
    return g_strdup_printf("unknown flag %s.%s", name, suggestion);
}

/* GLib's messages are in English, since main takes no language from the locale. */
static char *describe_bad_flag(const GError *failure, const GOptionEntry *const *flags) {
    static const char unknown[] = "Unknown option ";
    if (g_str_has_prefix(failure->message, unknown))
        return describe_unknown_flag(failure->message + strlen(unknown), flags);
    char *cause = g_strconcat(failure->message, g_str_has_suffix(failure->message, ".") ? "" : ".", NULL);
    if (failure->domain != JELIXIR_ERROR)
        cause[0] = g_ascii_tolower(cause[0]);
    return cause;
}

static GOptionContext *context_new(const char *command, const Usage *usage) {
    g_autofree char *name = g_strconcat("jelixir ", command, NULL);
    g_set_prgname(name);
    GOptionContext *context = g_option_context_new(usage->operands);
    g_option_context_set_summary(context, usage->summary);
    if (usage->examples) {
        g_autofree char *examples = g_strchomp(g_strconcat("Examples:\n", usage->examples, NULL));
        g_option_context_set_description(context, examples);
    }
    return context;
}

GStrv command_parse(int argc, char **argv, const Usage *usage, const GOptionEntry *const *flags,
                    GError **error) {
    g_autoptr(GOptionContext) context = context_new(argv[0], usage);
    for (const GOptionEntry *const *table = flags; table && *table; table++)
        g_option_context_add_main_entries(context, *table, NULL);
    g_auto(GStrv) operands = NULL;
    const GOptionEntry rest[] = {
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &operands, NULL, NULL}, G_OPTION_ENTRY_NULL};
    g_option_context_add_main_entries(context, rest, NULL);

    /* Parsing rearranges the words, which command_peek still needs. */
    g_autofree char **copy = g_memdup2(argv, ((gsize)argc + 1) * sizeof *argv);
    char **words = copy;
    g_autoptr(GError) failure = NULL;
    g_autofree char *cause =
        g_option_context_parse(context, &argc, &words, &failure) ? NULL : describe_bad_flag(failure, flags);
    guint count = operands ? g_strv_length(operands) : 0;
    if (!cause && count < usage->fewest_operands)
        cause = g_strdup_printf("%s needs %s.", argv[0], usage->operands);
    if (!cause && operands && count > usage->most_operands)
        cause = g_strdup_printf("unexpected argument '%s'.", operands[usage->most_operands]);
    if (!cause)
        return operands ? g_steal_pointer(&operands) : g_new0(char *, 1);
    fail(error, ERROR_USAGE, "%s See 'jelixir %s --help'.", cause, argv[0]);
    return NULL;
}

const char *command_peek(int argc, char **argv, const char *flag) {
    const char *value = NULL;
    for (int i = 1; i < argc && !g_str_equal(argv[i], "--"); i++) {
        if (g_str_equal(argv[i], flag) && i + 1 < argc)
            value = argv[i + 1];
        else if (g_str_has_prefix(argv[i], flag) && argv[i][strlen(flag)] == '=')
            value = argv[i] + strlen(flag) + 1;
    }
    return value;
}

int command_count_own(int argc, char **argv) {
    int own = 1;
    while (own < argc && !g_str_equal(argv[own], "--"))
        own++;
    return own;
}

gboolean command_read_number(const char *flag, const char *text, guint least, guint most, guint *number,
                             GError **error) {
    guint64 value = *number;
    if (text && !g_ascii_string_to_unsigned(text, 10, least, most, &value, NULL))
        return fail(error, ERROR_USAGE, "%s cannot be '%s'. Give a whole number from %u to %u", flag, text,
                    least, most);
    *number = value;
    return TRUE;
}
