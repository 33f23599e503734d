#include "cli/command.h"

#include "cli/summary_output.h"
#include "corpus/history.h"
#include "report/progress.h"
#include "tools/study/study.h"

static json_t *run(const char *folder, const char *messages, GError **error) {
    g_autoptr(Progress) progress = progress_new(stderr, DEADLINE_NEVER);
    return study_run(folder ? folder : ".", messages ? messages : FIX_MESSAGES, progress_observer(progress),
                     error);
}

int command_study(int argc, char **argv) {
    static const Usage usage = {
        .operands = "[DIR]",
        .most_operands = 1,
        .summary = "Count the statements that hold a call, and the one-line fixes in the Git history that\n"
                   "involve one, by kind of statement. The project need not build.",
        .examples = "  jelixir study\n"
                    "  jelixir study ../shop --grep 'SHOP-[0-9]+' --format json\n",
    };
    g_autofree char *messages = NULL;
    g_autofree char *format = NULL;
    const GOptionEntry entries[] = {FIX_MESSAGES_FLAG(&messages), SUMMARY_FORMAT_FLAG(&format),
                                    G_OPTION_ENTRY_NULL};
    g_autoptr(GError) error = NULL;
    g_auto(GStrv) operands =
        command_parse(argc, argv, &usage, (const GOptionEntry *[]){entries, NULL}, &error);
    g_autoptr(json_t) summary =
        operands && summary_check_format(format, &error) ? run(operands[0], messages, &error) : NULL;
    return summary_print(summary, format, study_text, error);
}
