/* What the subcommands share. Each is `int command_NAME(int argc, char **argv)`, with its own name in
 * argv[0], and has a row in the table of main.c. */
#pragma once

#include <glib.h>

typedef struct {
    const char *operands; /* as in the usage line, such as "[DIR]" */
    guint fewest_operands;
    guint most_operands;
    const char *summary;  /* above the flags in --help */
    const char *examples; /* below them: whole lines, indented by two spaces */
} Usage;

/* Rows of a table of flags. */
#define FLAG_ONE(name, target, help, placeholder)                                                            \
    { name, 0, 0, G_OPTION_ARG_FILENAME, target, help, placeholder }
#define FLAG_MANY(name, target, help, placeholder)                                                           \
    { name, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, target, help "; may repeat", placeholder }
#define FLAG_SWITCH(name, target, help)                                                                      \
    { name, 0, 0, G_OPTION_ARG_NONE, target, help, NULL }

/* Stores the flags and gives the operands, for g_strfreev. `flags` is a NULL-terminated list of tables. Paths
 * should be G_OPTION_ARG_FILENAME. On --help it prints the help and exits. */
GStrv command_parse(int argc, char **argv, const Usage *usage, const GOptionEntry *const *flags,
                    GError **error);

/* The last value given for a flag such as "--format", or NULL. For when command_parse has failed. */
const char *command_peek(int argc, char **argv, const char *flag);

/* How many words come before "--", if there is one. */
int command_count_own(int argc, char **argv);

/* Leaves `number` as it is if `text` is NULL. */
gboolean command_read_number(const char *flag, const char *text, guint least, guint most, guint *number,
                             GError **error);

/* Prints the error and gives exit code 2. */
int command_fail(const GError *error);

/* " Did you mean 'X'?" for the one of `choices` that `typed` looks like, or else "". For g_free. */
char *command_suggest(const char *typed, const char *const *choices);

/* The subcommands. */
int command_bench(int argc, char **argv);
int command_check(int argc, char **argv);
int command_doctor(int argc, char **argv);
int command_explain(int argc, char **argv);
int command_locate(int argc, char **argv);
int command_merge(int argc, char **argv);
int command_mine(int argc, char **argv);
int command_repair(int argc, char **argv);
int command_study(int argc, char **argv);
int command_train(int argc, char **argv);
