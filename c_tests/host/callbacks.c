// Progress and log lines arrive on the calling thread, with the caller's context.
#include "host.h"

#define REPORTS 5

typedef struct {
    pthread_t caller;
    const projdeg_ideal *example;
    uint64_t done;
    int reports, lines;
} Listener;

static int32_t on_progress(void *context, uint64_t done, uint64_t total) {
    Listener *listener = context;
    CHECK(pthread_equal(pthread_self(), listener->caller));
    CHECK(listener->done <= done && done <= total);
    listener->done = done;
    // A callback may call the library.
    GIVES(listener->example, PROJDEG_TASK_DEGREES, NULL, "1 4 0 0 0");
    return ++listener->reports >= REPORTS;
}

static void on_line(void *context, const char *line) {
    Listener *listener = context;
    CHECK(pthread_equal(pthread_self(), listener->caller) && strlen(line) > 0);
    listener->lines++;
}

int main(void) {
    projdeg_ideal *example = new_example(), *hopeless = new_hopeless();
    projdeg_options *options = new_options();
    projdeg_result *result;
    Listener listener = {pthread_self(), example, 0, 0, 0};
    OK(projdeg_options_set_threads(options, 3));
    OK(projdeg_options_set_timeout(options, PATIENCE));

    OK(projdeg_options_set_progress(options, on_progress, &listener));
    OK(projdeg_options_set_log(options, on_line, &listener));
    FAILS(projdeg_compute(hopeless, PROJDEG_TASK_CSM, options, &result), PROJDEG_ERROR_CANCELLED,
          "cancelled");
    // A callback that has asked to stop is not called again.
    CHECK(listener.reports == REPORTS);

    OK(projdeg_options_set_progress(options, NULL, NULL));
    listener.lines = 0;
    GIVES(example, PROJDEG_TASK_CSM, options, EXAMPLE_CSM);
    CHECK(listener.lines > 0);

    projdeg_options_free(options);
    projdeg_ideal_free(hopeless);
    projdeg_ideal_free(example);
    return 0;
}
