// Eight threads share one ideal and one set of options, and each has its own last message.
#include <pthread.h>

#include "check.h"

#define THREADS 8

typedef struct {
    const projdeg_ideal *ideal;
    const projdeg_options *options;
    int32_t bad_task;
} Job;

static void *work(void *argument) {
    const Job *job = argument;
    projdeg_result *result;
    char own_words[32];
    sprintf(own_words, "task number %d", (int)job->bad_task);
    CHECK(strcmp(projdeg_last_error(), "") == 0);
    CHECK(projdeg_compute(job->ideal, job->bad_task, job->options, &result) != PROJDEG_OK);
    for (int round = 0; round < 3; round++) {
        GIVES(job->ideal, PROJDEG_TASK_CSM, job->options, EXAMPLE_CSM);
        GIVES(job->ideal, PROJDEG_TASK_SEGRE, NULL, "0 0 16 -128 768");
    }
    CHECK(strstr(projdeg_last_error(), own_words) != NULL);
    return NULL;
}

int main(void) {
    projdeg_ideal *ideal = new_example();
    projdeg_options *options = new_options();
    pthread_t threads[THREADS];
    Job jobs[THREADS];
    OK(projdeg_options_set_threads(options, 2));
    OK(projdeg_options_set_interruptible(options, 1));
    for (int k = 0; k < THREADS; k++) {
        jobs[k] = (Job){ideal, options, 100 + k};
        CHECK(pthread_create(&threads[k], NULL, work, &jobs[k]) == 0);
    }
    for (int k = 0; k < THREADS; k++) CHECK(pthread_join(threads[k], NULL) == 0);
    projdeg_options_free(options);
    projdeg_ideal_free(ideal);
    return 0;
}
