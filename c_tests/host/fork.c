// A forked child can compute: after its parent has, and while another thread of its parent does.
#include "host.h"

#include <semaphore.h>

static projdeg_options *options;
static sem_t running;

static void on_interrupt(int signal) { (void)signal; }

static void compute_example(const void *example) {
    CHECK(has_handler(SIGINT, on_interrupt));
    GIVES(example, PROJDEG_TASK_CSM, options, EXAMPLE_CSM);
    // A call this long is sure to use threads.
    projdeg_ideal *hopeless = new_hopeless();
    projdeg_result *result;
    OK(projdeg_options_set_timeout(options, 0.1));
    CHECK(projdeg_compute(hopeless, PROJDEG_TASK_CSM, options, &result) == PROJDEG_ERROR_TIMEOUT);
    OK(projdeg_options_set_timeout(options, 0));
    projdeg_ideal_free(hopeless);
}

static int32_t announce(void *context, uint64_t done, uint64_t total) {
    (void)done, (void)total;
    return sem_post(context);
}

static void *compute_until_cancelled(void *own_options) {
    projdeg_ideal *hopeless = new_hopeless();
    projdeg_result *result;
    FAILS(projdeg_compute(hopeless, PROJDEG_TASK_CSM, own_options, &result),
          PROJDEG_ERROR_CANCELLED, "cancelled");
    projdeg_ideal_free(hopeless);
    return NULL;
}

int main(void) {
    projdeg_ideal *example = new_example();
    projdeg_options *background = new_options();
    pthread_t thread;
    options = new_options();
    set_handler(SIGINT, on_interrupt);
    OK(projdeg_options_set_threads(options, 4));
    OK(projdeg_options_set_interruptible(options, 1));

    compute_example(example);
    in_child(compute_example, example);

    CHECK(sem_init(&running, 0, 0) == 0);
    OK(projdeg_options_set_interruptible(background, 1));
    OK(projdeg_options_set_progress(background, announce, &running));
    CHECK(pthread_create(&thread, NULL, compute_until_cancelled, background) == 0);
    CHECK(sem_wait(&running) == 0 && !has_handler(SIGINT, on_interrupt));
    in_child(compute_example, example);
    OK(projdeg_options_cancel(background));
    CHECK(pthread_join(thread, NULL) == 0 && has_handler(SIGINT, on_interrupt));

    projdeg_options_free(background);
    projdeg_options_free(options);
    projdeg_ideal_free(example);
    return 0;
}
