// 10,000 computations, and as many failures, leave behind neither memory nor threads.
#include "host.h"

#include <malloc.h>

#define WARM_UP 500
#define CALLS 10000

static void one_round(uint64_t seed) {
    const char *const broken[] = {"x0 +* x1"};
    projdeg_ring *plane = new_ring(3, seed % 2 ? 32749 : 0, PROJDEG_AMBIENT_PROJECTIVE);
    projdeg_ideal *cubic = parse(plane, "x0^3 + x0^2*x2 - x1^2*x2"), *none;
    projdeg_options *options = new_options();
    OK(projdeg_options_set_seed(options, seed));
    OK(projdeg_options_set_interruptible(options, 1));
    GIVES(cubic, PROJDEG_TASK_CSM, options, "0 3 1");
    CHECK(projdeg_ideal_parse(plane, broken, 1, options, &none) == PROJDEG_ERROR_SYNTAX);
    projdeg_options_free(options);
    projdeg_ideal_free(cubic);
    projdeg_ring_free(plane);
}

int main(void) {
    uint64_t seed = 0;
    while (seed < WARM_UP) one_round(seed++);
    const size_t allocated = mallinfo2().uordblks;
    const long resident = process_status("VmRSS:");
    while (seed < WARM_UP + CALLS) one_round(seed++);

    // The smallest block that malloc gives, lost in each round, would be twice this much.
    CHECK(mallinfo2().uordblks < allocated + 16 * CALLS);
    CHECK(process_status("VmRSS:") < resident + 2048);
    // The kernel lists a thread for a moment after it has been joined.
    for (int waits = 0; process_status("Threads:") > 1; waits++) {
        CHECK(waits < 1000);
        usleep(1000);
    }
    return 0;
}
