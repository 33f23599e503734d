/* For LD_PRELOAD: the kernel seems to have version 1 of Landlock. A ruleset made for that version is enforced
 * by later kernels as it was then. With WITHOUT_SECCOMP in the environment, seccomp is missing too. */
#include <dlfcn.h>
#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/syscall.h>

enum {
    MAX_ARGUMENTS = 6
};

__attribute__((visibility("default"))) long syscall(long number, ...) {
    long a[MAX_ARGUMENTS];
    va_list arguments;
    va_start(arguments, number);
    for (int i = 0; i < MAX_ARGUMENTS; i++)
        a[i] = va_arg(arguments, long);
    va_end(arguments);
    if (number == SYS_seccomp && getenv("WITHOUT_SECCOMP")) {
        errno = ENOSYS;
        return -1;
    }
    long (*real)(long, ...) = dlsym(RTLD_NEXT, "syscall");
    long result = real(number, a[0], a[1], a[2], a[3], a[4], a[5]);
    return number == SYS_landlock_create_ruleset && !a[0] && result > 1 ? 1 : result;
}
