/* On Linux the library is linked with --wrap=getrlimit64, so its calls of that function come here.
 *
 * When the .NET runtime starts, it reserves half of the process's limit on address space for its heap, and aborts the
 * process if that fails. But the host has used some of that space, and so has each other copy of this library. The
 * runtime is therefore told of a lower limit, and takes a third of what is still free. */
#define _GNU_SOURCE
#include <stdio.h>
#include <sys/resource.h>
#include <unistd.h>

int __real_getrlimit64(int resource, struct rlimit64 *limit);

static rlim64_t space_in_use(void) {
    unsigned long pages = 0;
    FILE *usage = fopen("/proc/self/statm", "re");
    if (usage == NULL)
        return 0;
    int found = fscanf(usage, "%lu", &pages);
    fclose(usage);
    return found == 1 ? (rlim64_t)pages * sysconf(_SC_PAGESIZE) : 0;
}

int __wrap_getrlimit64(int resource, struct rlimit64 *limit) {
    int status = __real_getrlimit64(resource, limit);
    if (status == 0 && resource == RLIMIT_AS && limit->rlim_cur != RLIM64_INFINITY)
        limit->rlim_cur = (limit->rlim_cur - space_in_use()) / 3 * 2;
    return status;
}
