// A thread with a small stack is enough, also for input that invites deep recursion.
#include "host.h"

// The default of a thread under musl.
#define STACK_BYTES (128 << 10)

static char text[1 << 20];

static void nest(const char *open, const char *core, const char *close, int depth) {
    char *end = text;
    for (int k = 0; k < depth; k++) end = stpcpy(end, open);
    end = stpcpy(end, core);
    for (int k = 0; k < depth; k++) end = stpcpy(end, close);
}

// At every depth, the text is either refused or read as the point that it is.
static void nested_point(const char *open, const char *close) {
    projdeg_ring *line = new_ring(2, 0, PROJDEG_AMBIENT_PROJECTIVE);
    const char *const texts[] = {text};
    for (int depth = 1; depth < 100000; depth += 1 + depth / 20) {
        projdeg_ideal *ideal;
        nest(open, "x0", close, depth);
        const projdeg_status status = projdeg_ideal_parse(line, texts, 1, NULL, &ideal);
        if (depth > 30 && status == PROJDEG_ERROR_INPUT_LIMIT) continue;
        OK(status);
        GIVES(ideal, PROJDEG_TASK_EULER, NULL, "1");
        projdeg_ideal_free(ideal);
    }
    projdeg_ring_free(line);
}

// Two points, in the largest projective space that a ring can have.
static void many_variables(projdeg_options *options) {
    projdeg_ideal *ideal;
    char *end = stpcpy(text, "x0*x1");
    for (int k = 2; k < 1000; k++) end += sprintf(end, ", x%d", k);
    OK(projdeg_ideal_read(text, strlen(text), "x0..x999", 0, PROJDEG_AS_WRITTEN, options, &ideal));
    GIVES(ideal, PROJDEG_TASK_EULER, options, "2");
    projdeg_ideal_free(ideal);
}

static void *work(void *options) {
    projdeg_ideal *example = new_example(), *hopeless = new_hopeless();
    projdeg_result *result;
    GIVES(example, PROJDEG_TASK_CSM, options, EXAMPLE_CSM);
    nested_point("(", ")");
    nested_point("-(x0+2*", ")^1");
    many_variables(options);
    OK(projdeg_options_set_timeout(options, 0.3));
    CHECK(projdeg_compute(hopeless, PROJDEG_TASK_CSM, options, &result) == PROJDEG_ERROR_TIMEOUT);
    projdeg_ideal_free(hopeless);
    projdeg_ideal_free(example);
    return NULL;
}

int main(void) {
    projdeg_options *options = new_options();
    pthread_attr_t small;
    pthread_t thread;
    OK(projdeg_options_set_threads(options, 1));
    CHECK(pthread_attr_init(&small) == 0 && pthread_attr_setstacksize(&small, STACK_BYTES) == 0);
    CHECK(pthread_create(&thread, &small, work, options) == 0 && pthread_join(thread, NULL) == 0);
    projdeg_options_free(options);
    return 0;
}
