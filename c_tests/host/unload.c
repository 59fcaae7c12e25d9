// The host may unload the library, even before a thread that has used it ends, and load it again.
#define _GNU_SOURCE
#include <assert.h>
#include <dlfcn.h>
#include <projdeg.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

// Declares a pointer that hides the header's function of the same name.
#define LOAD(name)                                                                                 \
    __typeof__(name) *name;                                                                        \
    *(void **)&name = dlsym(library, #name);                                                       \
    assert(name != NULL)

static volatile sig_atomic_t interrupts;

static void count_interrupt(int signal) { interrupts += signal == SIGINT; }

static void *load_use_and_unload(void *path) {
    const char *text = "4*x3*x2*x4*x1 - x0^3*x1, x0*x1*x3*x4 - x2^3*x3";
    void *library = dlopen(path, RTLD_NOW);
    assert(library != NULL);
    LOAD(projdeg_options_new);
    LOAD(projdeg_options_set_interruptible);
    LOAD(projdeg_options_free);
    LOAD(projdeg_ideal_read);
    LOAD(projdeg_ideal_free);
    LOAD(projdeg_compute);
    LOAD(projdeg_result_euler);
    LOAD(projdeg_result_free);

    projdeg_options *options;
    projdeg_ideal *ideal;
    projdeg_result *result;
    int64_t euler;
    assert(projdeg_options_new(&options) == PROJDEG_OK);
    assert(projdeg_options_set_interruptible(options, 1) == PROJDEG_OK);
    assert(projdeg_ideal_read(text, strlen(text), NULL, 0, 0, options, &ideal) == PROJDEG_OK);
    assert(projdeg_compute(ideal, -1, options, &result) == PROJDEG_ERROR_INVALID_ARGUMENT);
    assert(projdeg_compute(ideal, PROJDEG_TASK_CSM, options, &result) == PROJDEG_OK);
    assert(projdeg_result_euler(result, &euler) == PROJDEG_OK && euler == 5);
    projdeg_result_free(result);
    projdeg_ideal_free(ideal);
    projdeg_options_free(options);
    assert(dlclose(library) == 0);
    return NULL;
}

int main(int count, char **arguments) {
    assert(count == 2 && signal(SIGINT, count_interrupt) != SIG_ERR);
    for (int round = 1; round <= 3; round++) {
        pthread_t thread;
        int status;
        assert(pthread_create(&thread, NULL, load_use_and_unload, arguments[1]) == 0);
        assert(pthread_join(thread, NULL) == 0);

        // Neither a signal nor a fork may lead into code that has gone.
        assert(raise(SIGINT) == 0 && interrupts == round);
        const pid_t child = fork();
        if (child == 0) _exit(0);
        assert(waitpid(child, &status, 0) == child && status == 0);
    }
    return 0;
}
