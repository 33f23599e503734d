#include "cli/command.h"

#include "base/child.h"
#include "base/error.h"
#include "base/files.h"
#include "base/terminal.h"
#include "platform/self.h"
#include "report/result.h"

#include <errno.h>
#include <fcntl.h>
#include <langinfo.h>
#include <locale.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

static const struct {
    const char *name;
    int (*run)(int argc, char **argv);
    const char *summary;
} commands[] = {
    {"repair", command_repair, "find a patch that makes the failing tests pass"},
    {"locate", command_locate, "list the suspicious statements, most suspicious first"},
    {"explain", command_explain, "list the candidates at one statement, with their scores"},
    {"check", command_check, "test and rank diffs from anywhere"},
    {"merge", command_merge, "join the shards of a repair or a benchmark"},
    {"train", command_train, "learn a ranking model from past fixes"},
    {"mine", command_mine, "find real bugs in a history, or put faults in, for bench"},
    {"bench", command_bench, "repair many bugs and tabulate the outcome"},
    {"study", command_study, "how often statements and one-line fixes involve a call"},
    {"doctor", command_doctor, "check the JDK, the build tools and the sandbox"},
};

static void print_help(FILE *stream) {
    fputs("Usage:\n"
          "  jelixir COMMAND [OPTION...]\n\n"
          "Repair a bug in a Java project, given a test that fails.\n\n"
          "Commands:\n",
          stream);
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        fprintf(stream, "  %-9s %s\n", commands[i].name, commands[i].summary);
    fputs(
        "\nOptions:\n"
        "  -h, --help  show this help; after a command, that command's\n"
        "  --version   show the version\n\n"
        "Examples:\n"
        "  jelixir repair                                     print a patch for the project in this folder\n"
        "  jelixir repair --report issue.txt --apply          rank with a bug report; change the source\n"
        "  jelixir repair --patches 5 --out results           keep five patches and every form of report\n"
        "  jelixir explain --at src/main/java/Cart.java:42    list the candidates for one line\n\n"
        "Exit codes:\n"
        "  0      success; for repair, a patch passed the tests\n"
        "  1      the search ended with no patch\n"
        "  2      wrong usage, or the project could not be built or its tests run\n"
        "  3      no targeted test fails\n"
        "  128+N  ended by signal N\n",
        stream);
}

static int run_command(int argc, char **argv) {
    const char *names[G_N_ELEMENTS(commands) + 3] = {"--help", "--version"};
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (g_str_equal(argv[0], commands[i].name))
            return commands[i].run(argc, argv);
        names[i + 2] = commands[i].name;
    }
    g_autofree char *suggestion = command_suggest(argv[0], names);
    if (!*suggestion && g_file_test(argv[0], G_FILE_TEST_IS_DIR)) {
        g_free(suggestion);
        suggestion = g_strdup_printf(" Did you mean 'jelixir repair %s'?", argv[0]);
    }
    g_autoptr(GError) error = NULL;
    fail(&error, ERROR_USAGE, "unknown %s '%s'.%s See 'jelixir --help'.",
         argv[0][0] == '-' ? "flag" : "command", argv[0], suggestion);
    return command_fail(error);
}

static int dispatch(int argc, char **argv) {
    if (argc < 2) {
        print_help(stderr);
        return OUTCOME_ERROR;
    }
    if (g_str_equal(argv[1], "--version")) {
        puts("jelixir " JELIXIR_VERSION);
        return 0;
    }
    if (!g_strv_contains((const char *[]){"--help", "-h", "help", NULL}, argv[1]))
        return run_command(argc - 1, argv + 1);
    if (argc > 2)
        return run_command(2, (char *[]){argv[2], "--help", NULL});
    print_help(stdout);
    return 0;
}

static gboolean has_only_ascii_paths(char **argv) {
    g_autofree char *arguments = g_strjoinv(" ", argv);
    g_autofree char *here = realpath(".", NULL);
    g_autofree char *program = self_path();
    const char *paths[] = {arguments,       here, program, g_get_tmp_dir(), g_get_user_cache_dir(),
                           g_get_home_dir()};
    for (gsize i = 0; i < G_N_ELEMENTS(paths); i++)
        if (paths[i] && !g_str_is_ascii(paths[i]))
            return FALSE;
    return TRUE;
}

/* In the C locale a JVM cannot open a path that is not ASCII. Children get C.UTF-8 only when they need it,
 * because it also takes the country out of Java's default locale, which tests may notice. */
static void use_utf8(char **argv) {
    gboolean is_ascii = !setlocale(LC_ALL, "") || g_str_equal(nl_langinfo(CODESET), "ANSI_X3.4-1968");
    setlocale(LC_ALL, "C");
    setlocale(LC_CTYPE, "C.UTF-8");
    if (is_ascii && !has_only_ascii_paths(argv))
        g_setenv("LC_ALL", "C.UTF-8", TRUE);
}

/* Otherwise the next pipe that we open would be taken for a closed standard stream. */
static void occupy_standard_streams(void) {
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0 && open("/dev/null", O_RDONLY) < 0)
            return;
}

static void *await_signal(void *signals) {
    int received = 0;
    sigwait(signals, &received);
    children_end_all();
    if (terminal_is_capable(stderr))
        dprintf(STDERR_FILENO, "\n");
    _exit(EXIT_SIGNAL_BASE + received);
}

/* So that children and scratch folders are gone by the time that we are. After any other signal the guards
 * see to that a moment later. */
static void handle_signals(void) {
    static sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGTERM);
    /* Unless nohup has asked us to stay. */
    if (signal(SIGHUP, SIG_IGN) != SIG_IGN)
        sigaddset(&signals, SIGHUP);
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    g_thread_unref(g_thread_new("signals", await_signal, &signals));
    /* A write that fails is an error to report. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    /* If our parent had it ignored, no child's exit status could be read. */
    signal(SIGCHLD, SIG_DFL);
}

int main(int argc, char **argv) {
    g_log_writer_default_set_use_stderr(TRUE);
    occupy_standard_streams();
    self_load_converters();
    use_utf8(argv);
    handle_signals();
    int status = dispatch(argc, argv);
    /* A reader that has seen enough, such as head, is no failure. */
    if (fflush(stdout) == 0 || errno == EPIPE || status == OUTCOME_ERROR)
        return status;
    g_autoptr(GError) error = NULL;
    file_fail_to_write("standard output", errno, &error);
    return command_fail(error);
}
