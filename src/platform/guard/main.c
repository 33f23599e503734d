/* The guard stands between the engine and each of its children, because a process that gets SIGKILL cannot
 * clean up after itself.
 *
 *   guard run -- PROGRAM...              runs it, and exits with its status once no descendant is left
 *   guard confine PATH... -- PROGRAM...  the same, and it may write only to these paths
 *   guard sweep FOLDER                   removes the folder in the end
 *
 * Standard input is a socket to the engine. The guard writes there why it could not start, or nothing, and
 * shuts its side. When the engine's side is shut, on purpose or by death, the end has come. */
#include "base/files.h"
#include "base/process.h"
#include "platform/landlock.h"
#include "platform/mover.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    LIFELINE = STDIN_FILENO,
    EXIT_NOT_STARTED = 127,
    STRAGGLER_MICROSECONDS = 200 * 1000
};

/* Those that ask us to stop, and SIGCHLD, arrive on the descriptor. */
static int watch_signals(void) {
    static const int watched[] = {SIGCHLD, SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM};
    sigset_t signals;
    sigemptyset(&signals);
    for (gsize i = 0; i < G_N_ELEMENTS(watched); i++)
        sigaddset(&signals, watched[i]);
    sigprocmask(SIG_SETMASK, &signals, NULL);
    return signalfd(-1, &signals, SFD_CLOEXEC);
}

G_NORETURN static void become_program(char **argv, char **writable) {
    int engine = fcntl(LIFELINE, F_DUPFD_CLOEXEC, 0);
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (writable && !landlock_enter(writable)) {
        dprintf(engine, "cannot confine %s with Landlock: %s.", argv[0], strerror(errno));
    } else {
        execvp(argv[0], argv);
        dprintf(engine, "cannot run %s: %s. Check that it is installed, executable and on PATH.", argv[0],
                strerror(errno));
    }
    _exit(EXIT_NOT_STARTED);
}

/* Returns once the program has been executed, or has told the engine why not. */
static pid_t start_program(char **argv, char **writable) {
    int started[2];
    pid_t program = pipe2(started, O_CLOEXEC) == 0 ? fork() : -1;
    if (program < 0) {
        dprintf(LIFELINE, "cannot start %s: %s. Try fewer --jobs.", argv[0], strerror(errno));
        return -1;
    }
    if (program == 0)
        become_program(argv, writable);
    close(started[1]);
    poll(&(struct pollfd){started[0], POLLIN, 0}, 1, -1);
    close(started[0]);
    return program;
}

/* Reaps the orphans that have ended. The program stays a zombie, so that its pid cannot be used again. */
static gboolean has_ended(pid_t program) {
    for (;;) {
        siginfo_t info = {0};
        if (waitid(P_ALL, 0, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid == 0)
            return FALSE;
        if (info.si_pid == program)
            return TRUE;
        waitpid(info.si_pid, NULL, 0);
    }
}

/* Until the program ends, the engine lets go, or a signal asks us to stop. */
static void await_end(int signals, pid_t program) {
    shutdown(LIFELINE, SHUT_WR);
    struct pollfd events[] = {{LIFELINE, POLLIN, 0}, {signals, POLLIN, 0}};
    struct signalfd_siginfo received;
    while (TEMP_FAILURE_RETRY(poll(events, G_N_ELEMENTS(events), -1)) > 0 && !events[0].revents)
        if (read(signals, &received, sizeof received) < 0 || received.ssi_signo != SIGCHLD ||
            has_ended(program))
            return;
}

/* Only for a child of ours does waitid succeed. */
static void kill_children(void) {
    g_autoptr(GDir) processes = g_dir_open("/proc", 0, NULL);
    for (const char *name; processes && (name = g_dir_read_name(processes));) {
        pid_t pid = (pid_t)g_ascii_strtoll(name, NULL, 10);
        siginfo_t info;
        if (pid > 0 && waitid(P_PID, (id_t)pid, &info, WEXITED | WNOHANG | WNOWAIT) == 0)
            kill(pid, SIGKILL);
    }
}

/* Descendants that left the process group become our children as their parents die. */
static int end_family(pid_t program) {
    kill(-program, SIGKILL);
    kill(program, SIGKILL);
    int status = 0;
    waitpid(program, &status, 0);
    for (pid_t reaped; (reaped = waitpid(-1, NULL, WNOHANG)) >= 0;)
        if (reaped == 0) {
            kill_children();
            waitpid(-1, NULL, 0);
        }
    return WIFSIGNALED(status) ? EXIT_SIGNAL_BASE + WTERMSIG(status) : WEXITSTATUS(status);
}

static int supervise(char **words, gboolean is_confined) {
    char **separator = words;
    while (*separator && !g_str_equal(*separator, "--"))
        separator++;
    if (!separator[0] || !separator[1])
        return EXIT_NOT_STARTED;
    *separator = NULL;
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    int signals = watch_signals();
    if (is_confined)
        mover_start(words);
    pid_t program = start_program(separator + 1, is_confined ? words : NULL);
    if (program < 0)
        return EXIT_NOT_STARTED;
    await_end(signals, program);
    return end_family(program);
}

static int sweep(const char *folder) {
    await_end(watch_signals(), 0);
    if (!g_file_test(folder, G_FILE_TEST_EXISTS))
        return 0;
    folder_remove(folder);
    /* The other guards are killing their programs at this moment, and those may still write. */
    g_usleep(STRAGGLER_MICROSECONDS);
    folder_remove(folder);
    return 0;
}

int main(int argc, char **argv) {
    if (argc < 3)
        return EXIT_NOT_STARTED;
    /* Out of reach of what is sent to the engine's process group. */
    setsid();
    return g_str_equal(argv[1], "sweep") ? sweep(argv[2])
                                         : supervise(argv + 2, g_str_equal(argv[1], "confine"));
}
