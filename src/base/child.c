#include "base/child.h"

#include "base/error.h"
#include "base/files.h"
#include "base/limits.h"

#include <errno.h>
#include <sys/socket.h>
#include <sys/statvfs.h>
#include <sys/wait.h>
#include <unistd.h>

struct Child {
    GPid guard;
    int lifeline; /* the guard's standard input: it acts when we shut our end, or die */
};

static GQueue children = G_QUEUE_INIT;
G_LOCK_DEFINE_STATIC(children);

/* Leaves the guard unreaped, so that its pid stays ours until child_free. */
static int await_guard(const Child *child) {
    siginfo_t info = {0};
    TEMP_FAILURE_RETRY(waitid(P_PID, (id_t)child->guard, &info, WEXITED | WNOWAIT));
    return info.si_code == CLD_EXITED ? info.si_status : EXIT_SIGNAL_BASE + info.si_status;
}

static GStrv environment_with(char *const *settings) {
    GStrv environment = g_get_environ();
    for (; settings && *settings; settings++) {
        g_auto(GStrv) parts = g_strsplit(*settings, "=", 2);
        if (parts[0] && parts[1])
            environment = g_environ_setenv(environment, parts[0], parts[1], TRUE);
        else if (parts[0])
            environment = g_environ_unsetenv(environment, parts[0]);
    }
    return environment;
}

/* The guard answers with the reason why it could not start its program, or with nothing. */
static gboolean await_start(const Child *child, GError **error) {
    char reason[2 * PATH_MAX];
    ssize_t length = TEMP_FAILURE_RETRY(recv(child->lifeline, reason, sizeof reason, MSG_WAITALL));
    return length <= 0 || fail(error, ERROR_SYSTEM, "%.*s", (int)length, reason);
}

/* `spec->argv` is the guard's own command line. An `out` of -1 discards both streams. */
static Child *start_guard(const ProcessSpec *spec, int out, int err, const int *extra, guint extra_count,
                          GError **error) {
    int lifeline[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, lifeline) != 0) {
        fail(error, ERROR_SYSTEM, "cannot start a process: %s. Try fewer --jobs.", g_strerror(errno));
        return NULL;
    }
    g_auto(GStrv) environment = environment_with(spec->environment);
    g_autofree int *targets = g_new(int, extra_count);
    for (guint i = 0; i < extra_count; i++)
        targets[i] = STDERR_FILENO + 1 + (int)i;
    GSpawnFlags flags = G_SPAWN_DO_NOT_REAP_CHILD;
    if (out < 0)
        flags |= G_SPAWN_STDOUT_TO_DEV_NULL | G_SPAWN_STDERR_TO_DEV_NULL;

    g_autoptr(GError) failure = NULL;
    Child started = {.lifeline = lifeline[0]};
    g_autoptr(Child) child = NULL;
    G_LOCK(children);
    if (g_spawn_async_with_pipes_and_fds(spec->folder, (const char *const *)spec->argv,
                                         (const char *const *)environment, flags, NULL, NULL, lifeline[1],
                                         out, err, extra, targets, extra_count, &started.guard, NULL, NULL,
                                         NULL, &failure)) {
        child = g_memdup2(&started, sizeof started);
        g_queue_push_head(&children, child);
    }
    G_UNLOCK(children);
    close(lifeline[1]);
    if (!child) {
        close(lifeline[0]);
        fail(error, ERROR_SYSTEM, "cannot start a process: %s", failure->message);
        return NULL;
    }
    return await_start(child, error) ? g_steal_pointer(&child) : NULL;
}

/* On a full disk tests fail and JVMs crash for no fault of a candidate, which must not pass for a verdict. */
static gboolean has_room(const char *folder, GError **error) {
    struct statvfs disk;
    if (statvfs(folder, &disk) != 0 || disk.f_blocks == 0 ||
        (geteuid() == 0 ? disk.f_bfree : disk.f_bavail) * disk.f_frsize >= LIMIT_LEAST_ROOM_BYTES)
        return TRUE;
    g_autofree char *what = g_strconcat("in ", folder, NULL);
    return file_fail_to_write(what, ENOSPC, error);
}

Child *child_start(const ProcessSpec *spec, int out, int err, const int *extra, guint extra_count,
                   GError **error) {
    if (spec->writable && spec->writable[0] && !has_room(spec->writable[0], error))
        return NULL;
    g_autofree char *guard = installed_program("guard", error);
    if (!guard)
        return NULL;
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    g_strv_builder_add_many(words, guard, spec->writable ? "confine" : "run", NULL);
    for (char *const *folder = spec->writable; folder && *folder; folder++) {
        g_autofree char *absolute = g_canonicalize_filename(*folder, NULL);
        g_strv_builder_add(words, absolute);
    }
    g_strv_builder_add(words, "--");
    g_strv_builder_addv(words, (const char **)spec->argv);
    g_auto(GStrv) argv = g_strv_builder_end(words);
    ProcessSpec guarded = *spec;
    guarded.argv = argv;
    return start_guard(&guarded, out, err, extra, extra_count, error);
}

Child *child_start_sweeper(const char *folder, GError **error) {
    g_autofree char *guard = installed_program("guard", error);
    char *argv[] = {guard, "sweep", (char *)folder, NULL};
    return guard ? start_guard(&(ProcessSpec){.argv = argv}, -1, -1, NULL, 0, error) : NULL;
}

void child_kill(Child *child) {
    shutdown(child->lifeline, SHUT_WR);
}

int child_wait(Child *child) {
    int status = await_guard(child);
    /* Goes no further if it was children_end_all that killed it. */
    G_LOCK(children);
    G_UNLOCK(children);
    return status;
}

void child_free(Child *child) {
    if (!child)
        return;
    child_kill(child);
    await_guard(child);
    G_LOCK(children);
    g_queue_remove(&children, child);
    G_UNLOCK(children);
    waitpid(child->guard, NULL, 0);
    close(child->lifeline);
    g_free(child);
}

void children_end_all(void) {
    G_LOCK(children);
    for (GList *link = children.head; link; link = link->next) {
        child_kill(link->data);
        await_guard(link->data);
    }
}
