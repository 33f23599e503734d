/* The flags of repair, locate and explain become one immutable value. */
#pragma once

#include "cli/command.h"
#include "localize/exchange.h"
#include "search/search.h"

/* Which flags a command takes, beside those that describe the project. */
typedef enum {
    TAKES_TESTS = 1 << 0,
    TAKES_RANKING = 1 << 1,
    TAKES_SEARCH = 1 << 2,
    TAKES_DIFFS = 1 << 3,  /* as its operands, so that the folder is a flag */
    TAKES_REPORT = 1 << 4, /* and --weights, without the other flags of ranking */
    TAKES_ORDER = 1 << 5,
} FlagGroups;

typedef struct {
    ProjectOptions project;
    SuiteOptions suite;
    SearchOptions search;
    Models *models;
    char *format; /* as typed, or NULL */
    char *report;
    char *since;
    gboolean ignores_history;
    GArray *places; /* of Place, from --at */
    char *locations;
    double timeout_seconds;
    char *out;
    char *paths_from;
    gboolean apply;
    char *verdicts;
    guint audit;
    GStrv diffs;
    gboolean in_repair_order; /* from --order */
} Settings;

/* `formats` describes --format in the help. */
Settings *settings_parse(int argc, char **argv, const Usage *usage, FlagGroups groups, const char *formats,
                         GError **error);
void settings_free(Settings *settings);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Settings, settings_free)

/* The index in `choices` of the value given for `flag`; 0 if it was not given. */
gboolean settings_choose(const char *flag, const char *value, const char *const *choices, guint *index,
                         GError **error);
