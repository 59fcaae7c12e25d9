// Cancelling from another thread, a deadline and Ctrl-C each end a call within 100 ms, whatever it
// is doing. The handles then give the right answer.
#include "host.h"

#define THREADS 2
#define ALLOWED_DELAY 0.1
// A call that waited without working would pass in CPU time, so the clock has a loose bound too.
#define ALLOWED_WALL_DELAY 5.0

typedef enum { CANCEL, DEADLINE, CTRL_C } Way;
static const char *const ways[] = {"cancelling", "a deadline", "Ctrl-C"};

typedef struct {
    const char *name;
    projdeg_status (*call)(const void *input, projdeg_options *options);
    const void *input;
    uint32_t threads;
    // The call is stopped at several moments up to this one.
    double latest;
} Phase;

typedef struct {
    Way way;
    projdeg_options *options;
    double after, started, stopped, stopped_on_wall;
} Stop;

static volatile sig_atomic_t interrupts;

static void count_interrupt(int signal) { interrupts += signal == SIGINT; }

static void sleep_for(double seconds) { usleep((useconds_t)(1e6 * seconds)); }

// Every race in here makes the delay seem shorter, never longer.
static void *stop_later(void *argument) {
    Stop *stop = argument;
    const double work = stop->way == DEADLINE ? 0.001 : stop->after;
    while (cpu_seconds() - seconds_on(CLOCK_THREAD_CPUTIME_ID) < stop->started + work) {
        sleep_for(0.001);
    }
    if (stop->way == DEADLINE) sleep_for(stop->after);
    if (stop->way == CANCEL) OK(projdeg_options_cancel(stop->options));
    if (stop->way == CTRL_C) CHECK(kill(getpid(), SIGINT) == 0);
    stop->stopped = cpu_seconds();
    stop->stopped_on_wall = seconds_on(CLOCK_MONOTONIC);
    return NULL;
}

static void check_stop(const Phase *phase, Way way, double after, projdeg_options *options) {
    const int interrupts_before = interrupts;
    pthread_t stopper;
    OK(projdeg_options_set_threads(options, phase->threads));
    OK(projdeg_options_set_timeout(options, way == DEADLINE ? after : PATIENCE));
    OK(projdeg_options_set_interruptible(options, way == CTRL_C));

    const double started_on_wall = seconds_on(CLOCK_MONOTONIC);
    Stop stop = {way, options, after, cpu_seconds(), 0, 0};
    CHECK(pthread_create(&stopper, NULL, stop_later, &stop) == 0);
    const projdeg_status status = phase->call(phase->input, options);
    const double ended = cpu_seconds(), ended_on_wall = seconds_on(CLOCK_MONOTONIC);
    const int expected = way == DEADLINE ? PROJDEG_ERROR_TIMEOUT : PROJDEG_ERROR_CANCELLED;
    if (status != expected) fprintf(stderr, "%s gave status %d\n", phase->name, (int)status);
    CHECK(status == expected);
    CHECK(way != DEADLINE || ended_on_wall - started_on_wall >= after);
    CHECK(interrupts - interrupts_before == (way == CTRL_C));
    CHECK(pthread_join(stopper, NULL) == 0);

    const double delay = (ended - stop.stopped) / phase->threads;
    printf("%s: %s after %.2f s took %.1f ms\n", phase->name, ways[way], after, 1e3 * delay);
    CHECK(delay <= ALLOWED_DELAY);
    CHECK(ended_on_wall - stop.stopped_on_wall <= ALLOWED_WALL_DELAY);
}

static void check_phase(Phase phase) {
    projdeg_options *options = new_options();
    projdeg_ideal *example = new_example();
    check_stop(&phase, CTRL_C, phase.latest / 9, options);
    check_stop(&phase, DEADLINE, phase.latest / 3, options);
    check_stop(&phase, CANCEL, phase.latest, options);
    GIVES(example, PROJDEG_TASK_CSM, options, EXAMPLE_CSM);
    projdeg_ideal_free(example);
    projdeg_options_free(options);
}

static projdeg_status read_text(const void *text, projdeg_options *options) {
    projdeg_ideal *ideal;
    return projdeg_ideal_read(text, strlen(text), "x0..x7", 0, PROJDEG_AMBIENT_PROJECTIVE, options,
                              &ideal);
}

#define MANY_TERMS 1000000

typedef struct {
    projdeg_ring *ring;
    const char *coefficients[MANY_TERMS];
    int32_t exponents[MANY_TERMS][3];
} Arrays;

static projdeg_status read_arrays(const void *input, projdeg_options *options) {
    const Arrays *arrays = input;
    const size_t terms = MANY_TERMS;
    projdeg_ideal *ideal;
    return projdeg_ideal_from_terms_text(arrays->ring, &terms, 1, arrays->coefficients,
                                         arrays->exponents[0], options, &ideal);
}

static void reading(void) {
    static Arrays arrays;
    char *text = malloc(40 * MANY_TERMS), *end = text;
    CHECK(text != NULL);
    arrays.ring = new_ring(3, 0, PROJDEG_AMBIENT_PROJECTIVE);
    for (int term = 0; term < MANY_TERMS; term++) {
        const int a = term % 1009, b = term % 997, c = 2004 - a - b;
        end += sprintf(end, "+7*x0^%d*x1^%d*x2^%d", a, b, c);
        arrays.coefficients[term] = "1234567890123456789012345678901234567890";
        memcpy(arrays.exponents[term], (int32_t[]){a, b, c}, sizeof *arrays.exponents);
    }
    check_phase((Phase){"reading text", read_text, text, 1, 0.1});
    check_phase((Phase){"reading arrays", read_arrays, &arrays, 1, 0.1});
    projdeg_ring_free(arrays.ring);
    free(text);

    text = dense_text(8, "5*5*5 + 5*5*5");
    check_phase((Phase){"expanding", read_text, text, 1, 0.2});
    free(text);
}

typedef struct {
    projdeg_ideal *ideal;
    int32_t task, method;
} Problem;

static projdeg_status solve(const void *input, projdeg_options *options) {
    const Problem *problem = input;
    projdeg_result *result;
    OK(projdeg_options_set_method(options, problem->method));
    const projdeg_status status = projdeg_compute(problem->ideal, problem->task, options, &result);
    OK(projdeg_options_set_method(options, PROJDEG_METHOD_AUTO));
    return status;
}

static void computing(const char *name, projdeg_ideal *ideal, int32_t task, int32_t method) {
    const Problem problem = {ideal, task, method};
    check_phase((Phase){name, solve, &problem, THREADS, 0.9});
    projdeg_ideal_free(ideal);
}

int main(void) {
    const int32_t automatic = PROJDEG_METHOD_AUTO;
    set_handler(SIGINT, count_interrupt);
    reading();
    computing("a CSM class", new_hopeless(), PROJDEG_TASK_CSM, automatic);
    computing("the paper's method", new_hopeless(), PROJDEG_TASK_CSM, PROJDEG_METHOD_PAPER);
    computing("a Segre class",
              dense_ideal(9, PROJDEG_AMBIENT_PROJECTIVE, "2*3, 2*3, 5, 5, 5, 5, 5"),
              PROJDEG_TASK_SEGRE, automatic);
    computing("the torus", dense_ideal(7, PROJDEG_AMBIENT_TORUS, "3*3 + 2*3 + 1"),
              PROJDEG_TASK_EULER, automatic);
    computing("monodromy", new_hopeless(), PROJDEG_TASK_CSM, PROJDEG_METHOD_NUMERICAL);
    computing("one large count", new_hopeless_system(), PROJDEG_TASK_COUNT, automatic);
    return 0;
}
