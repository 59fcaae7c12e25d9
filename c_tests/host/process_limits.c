// Under RLIMIT_AS or RLIMIT_DATA a failed allocation would abort the process. It lives, whatever
// the options ask for and however many calls run, and can compute afterwards.
#include "host.h"

#include <sys/resource.h>

#define MIB (1L << 20)
#define MOST_CALLS 4

typedef struct {
    int resource;
    // What the limit leaves, beyond what the process holds at the start.
    long room;
    uint32_t threads;
    uint64_t budget;
    int calls;
    // Once the call runs, the host takes this much of the room.
    long taken;
} Case;

static projdeg_ideal *hopeless;
static pthread_barrier_t limit_is_set;

static int32_t take_memory(void *context, uint64_t done, uint64_t total) {
    static void *volatile block;
    const Case *limits = context;
    (void)done, (void)total;
    if (limits->taken > 0 && block == NULL) block = malloc((size_t)limits->taken);
    return 0;
}

static void *exhaust(void *argument) {
    const Case *limits = argument;
    projdeg_result *result;
    pthread_barrier_wait(&limit_is_set);
    projdeg_options *options = new_options();
    OK(projdeg_options_set_threads(options, limits->threads));
    OK(projdeg_options_set_memory_limit(options, limits->budget));
    OK(projdeg_options_set_progress(options, take_memory, argument));
    // A large room takes long to fill, but the threads start early.
    OK(projdeg_options_set_timeout(options, limits->room > 100 * MIB ? 1 : PATIENCE));
    const projdeg_status status = projdeg_compute(hopeless, PROJDEG_TASK_COUNT, options, &result);
    CHECK(status == PROJDEG_ERROR_MEMORY_LIMIT || status == PROJDEG_ERROR_TIMEOUT);
    CHECK(status == PROJDEG_ERROR_TIMEOUT || strstr(projdeg_last_error(), "raise the limit"));
    projdeg_options_free(options);
    return NULL;
}

static void under_the_limit(const void *argument) {
    Case limits = *(const Case *)argument;
    pthread_t others[MOST_CALLS];
    CHECK(pthread_barrier_init(&limit_is_set, NULL, (unsigned)limits.calls) == 0);
    for (int k = 1; k < limits.calls; k++) {
        CHECK(pthread_create(&others[k], NULL, exhaust, &limits) == 0);
    }
    const char *usage = limits.resource == RLIMIT_AS ? "VmSize:" : "VmData:";
    const rlim_t most = (rlim_t)(1024 * process_status(usage) + limits.room);
    CHECK(setrlimit(limits.resource, &(struct rlimit){most, most}) == 0);
    exhaust(&limits);
    for (int k = 1; k < limits.calls; k++) CHECK(pthread_join(others[k], NULL) == 0);

    // A call on the only thread leaves the host most of its room.
    if (limits.calls == 1 && limits.taken == 0) {
        CHECK((long)most - 1024 * process_status(usage) > limits.room / 2);
    }
    GIVES(new_example(), PROJDEG_TASK_CSM, NULL, EXAMPLE_CSM);
}

int main(void) {
    const uint64_t too_much = (uint64_t)1 << 40;
    const Case cases[] = {
        {RLIMIT_AS, 12 * MIB, 8, 0, 1, 0},
        {RLIMIT_AS, 40 * MIB, 8, too_much, 1, 0},
        {RLIMIT_AS, 40 * MIB, 8, too_much, 1, 20 * MIB},
        {RLIMIT_AS, 40 * MIB, 8, 0, MOST_CALLS, 0},
        {RLIMIT_AS, 280 * MIB, 8, 0, 1, 0},
        {RLIMIT_AS, 1100 * MIB, 32, too_much, 1, 0},
        {RLIMIT_DATA, 30 * MIB, 32, too_much, 1, 0},
        {RLIMIT_DATA, 30 * MIB, 8, 0, MOST_CALLS, 0},
    };
    hopeless = new_hopeless_system();
    for (size_t k = 0; k < LENGTH(cases); k++) {
        printf("case %zu\n", k);
        fflush(stdout);
        in_child(under_the_limit, &cases[k]);
    }
    return 0;
}
