// What the tests of the host's safety share. They need Linux. Include this first.
//
// Delays are measured in the process's CPU time, which other programs on the machine do not add to.
#ifndef HOST_H
#define HOST_H

#define _GNU_SOURCE
#include <pthread.h>
#include <signal.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "../hopeless.h"

// A test that hangs ends after this many seconds.
#define PATIENCE 120

static inline double seconds_on(clockid_t clock) {
    struct timespec now;
    CHECK(clock_gettime(clock, &now) == 0);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static inline double cpu_seconds(void) { return seconds_on(CLOCK_PROCESS_CPUTIME_ID); }

// A number from the kernel's account of this process. Sizes are in KiB.
static inline long process_status(const char *label) {
    FILE *status = fopen("/proc/self/status", "r");
    char line[256];
    long value = -1;
    CHECK(status != NULL);
    while (fgets(line, sizeof line, status)) {
        if (strncmp(line, label, strlen(label)) == 0) value = atol(line + strlen(label));
    }
    fclose(status);
    CHECK(value >= 0);
    return value;
}

static inline void set_handler(int signal, void (*handler)(int)) {
    struct sigaction action = {.sa_handler = handler};
    CHECK(sigaction(signal, &action, NULL) == 0);
}

static inline int has_handler(int signal, void (*handler)(int)) {
    struct sigaction action;
    CHECK(sigaction(signal, NULL, &action) == 0);
    return action.sa_handler == handler;
}

// Runs `body` in a forked child, which must succeed.
static inline void in_child(void (*body)(const void *), const void *argument) {
    int status;
    const pid_t child = fork();
    CHECK(child >= 0);
    if (child == 0) {
        alarm(PATIENCE);
        body(argument);
        _exit(EXIT_SUCCESS);
    }
    CHECK(waitpid(child, &status, 0) == child);
    CHECK(WIFEXITED(status) && WEXITSTATUS(status) == EXIT_SUCCESS);
}

#endif
