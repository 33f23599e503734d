#include "platform/mover.h"

#include "platform/landlock.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/openat2.h>
#include <linux/seccomp.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#if defined(__x86_64__)
#define ARCHITECTURE AUDIT_ARCH_X86_64
#elif defined(__aarch64__)
#define ARCHITECTURE AUDIT_ARCH_AARCH64
#else
#define ARCHITECTURE 0 /* no call is handed over */
#endif

typedef struct {
    int number;
    bool is_link;
    bool has_folders; /* each path follows the descriptor at which it starts */
    bool has_flags;
} Call;

static const Call calls[] = {
#ifdef SYS_rename
    {SYS_rename, false, false, false},  {SYS_link, true, false, false},
#endif
#ifdef SYS_renameat
    {SYS_renameat, false, true, false},
#endif
    {SYS_renameat2, false, true, true}, {SYS_linkat, true, true, true},
};

enum {
    CALL_COUNT = sizeof calls / sizeof *calls,
    FLAGS_ARGUMENT = 4,
    PROC_PATH_BYTES = 64
};

typedef struct {
    char *const *writable;
    int listener;
    sem_t ready;
} Mover;

/* One end of a move. The folder is held open, so that what is checked is what is used. */
typedef struct {
    int folder;
    const char *name;
    char path[PATH_MAX];
} Entry;

static bool read_path(unsigned thread, __u64 address, char *path) {
    char name[PROC_PATH_BYTES];
    snprintf(name, sizeof name, "/proc/%u/mem", thread);
    int memory = open(name, O_RDONLY | O_CLOEXEC);
    if (memory < 0)
        return false;
    ssize_t count = pread(memory, path, PATH_MAX, (off_t)address);
    close(memory);
    return count > 0 && memchr(path, '\0', count);
}

/* A link such as /proc/self/cwd would lead elsewhere for us than for the thread. */
static int open_folder(unsigned thread, int start, const char *path) {
    char name[PROC_PATH_BYTES];
    if (start == AT_FDCWD || path[0] == '/')
        snprintf(name, sizeof name, "/proc/%u/cwd", thread);
    else
        snprintf(name, sizeof name, "/proc/%u/fd/%d", thread, start);
    int base = open(name, O_PATH | O_CLOEXEC);
    if (base < 0)
        return -1;
    struct open_how how = {.flags = O_PATH | O_DIRECTORY | O_CLOEXEC, .resolve = RESOLVE_NO_MAGICLINKS};
    int folder = (int)syscall(SYS_openat2, base, path, &how, sizeof how);
    close(base);
    return folder;
}

/* `end` is 0 for the old name and 1 for the new. The folder is -1 on failure. */
static void entry_open(Entry *entry, const struct seccomp_notif *request, const Call *call, int end) {
    const __u64 *arguments = request->data.args + (call->has_folders ? 2 * end : end);
    entry->folder = -1;
    if (!read_path(request->pid, arguments[call->has_folders ? 1 : 0], entry->path))
        return;
    size_t length = strlen(entry->path);
    while (length > 0 && entry->path[length - 1] == '/')
        length--;
    while (length > 0 && entry->path[length - 1] != '/')
        length--;
    entry->name = entry->path + length;
    char folder[PATH_MAX + 1];
    snprintf(folder, sizeof folder, "%.*s.", (int)length, entry->path);
    entry->folder = open_folder(request->pid, call->has_folders ? (int)arguments[0] : AT_FDCWD, folder);
}

static bool is_same_file(const struct stat *one, const struct stat *other) {
    return one->st_dev == other->st_dev && one->st_ino == other->st_ino;
}

static bool is_listed(const struct stat *folder, char *const *writable) {
    for (struct stat listed; *writable; writable++)
        if (stat(*writable, &listed) == 0 && is_same_file(folder, &listed))
            return true;
    return false;
}

static bool is_writable(int folder, char *const *writable) {
    struct stat here;
    struct stat below = {0};
    bool found = false;
    int at = fcntl(folder, F_DUPFD_CLOEXEC, 0);
    while (!found && fstat(at, &here) == 0 && !is_same_file(&here, &below)) {
        found = is_listed(&here, writable);
        below = here;
        int above = openat(at, "..", O_PATH | O_CLOEXEC);
        close(at);
        at = above;
    }
    close(at);
    return found;
}

static void answer(const Mover *mover, const struct seccomp_notif *request) {
    const Call *call = calls;
    while (call->number != request->data.nr)
        call++;
    int flags = call->has_flags ? (int)request->data.args[FLAGS_ARGUMENT] : 0;
    Entry from;
    Entry to;
    entry_open(&from, request, call, 0);
    entry_open(&to, request, call, 1);
    struct seccomp_notif_resp response = {.id = request->id};
    /* With a flag, linkat may reach a file that is not in the folder. */
    if ((call->is_link && flags) || from.folder < 0 || to.folder < 0 ||
        !is_writable(from.folder, mover->writable) || !is_writable(to.folder, mover->writable) ||
        ioctl(mover->listener, SECCOMP_IOCTL_NOTIF_ID_VALID, &request->id) != 0)
        response.flags = SECCOMP_USER_NOTIF_FLAG_CONTINUE;
    else if (call->is_link ? linkat(from.folder, from.name, to.folder, to.name, 0)
                           : renameat2(from.folder, from.name, to.folder, to.name, flags))
        response.error = -errno;
    ioctl(mover->listener, SECCOMP_IOCTL_NOTIF_SEND, &response);
    close(from.folder);
    close(to.folder);
}

static void *serve(void *data) {
    Mover *mover = data;
    sem_wait(&mover->ready);
    while (mover->listener >= 0) {
        struct seccomp_notif request = {0};
        if (ioctl(mover->listener, SECCOMP_IOCTL_NOTIF_RECV, &request) == 0) {
            answer(mover, &request);
        } else if (errno != EINTR && errno != ENOENT) {
            /* The calls then fail, and do not wait for ever. */
            close(mover->listener);
            break;
        }
    }
    return NULL;
}

/* The descriptor on which the calls arrive, or -1. */
static int hand_over_calls(void) {
    struct sock_filter filter[CALL_COUNT + 5] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, arch)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, ARCHITECTURE, 0, CALL_COUNT + 1),
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
    };
    unsigned short length = 3;
    for (int i = 0; i < CALL_COUNT; i++)
        filter[length++] =
            (struct sock_filter)BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, calls[i].number, CALL_COUNT - i, 0);
    filter[length++] = (struct sock_filter)BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW);
    filter[length++] = (struct sock_filter)BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_USER_NOTIF);
    if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) != 0)
        return -1;
    /* Without the second flag these kernels slow down all code that runs under a filter. */
    return (int)syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER,
                        SECCOMP_FILTER_FLAG_NEW_LISTENER | SECCOMP_FILTER_FLAG_SPEC_ALLOW,
                        &(struct sock_fprog){length, filter});
}

void mover_start(char *const *writable) {
    static Mover mover;
    if (landlock_version() != 1 || mover.writable)
        return;
    mover.writable = writable;
    sem_init(&mover.ready, 0, 0);
    /* The thread starts first, so that its own calls are not handed over, and it takes no signal. */
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pthread_t thread;
    bool started = pthread_create(&thread, NULL, serve, &mover) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (!started)
        return;
    pthread_detach(thread);
    mover.listener = hand_over_calls();
    sem_post(&mover.ready);
}
