// The CSM class and Euler characteristic of a singular surface in P^4.
#include <inttypes.h>
#include <projdeg.h>
#include <stdio.h>
#include <stdlib.h>

static void check(projdeg_status status) {
    if (status == PROJDEG_OK) return;
    fprintf(stderr, "%s\n", projdeg_last_error());
    exit(1);
}

int main(void) {
    const char *variables[] = {"x0", "x1", "x2", "x3", "x4"};
    const char *generators[] = {"4*x3*x2*x4*x1 - x0^3*x1", "x0*x1*x3*x4 - x2^3*x3"};
    projdeg_ring *ring;
    projdeg_ideal *ideal;
    projdeg_result *csm;
    int64_t value;

    check(projdeg_ring_new(variables, 5, 0, PROJDEG_AMBIENT_PROJECTIVE, &ring));
    check(projdeg_ideal_parse(ring, generators, 2, NULL, &ideal));
    check(projdeg_compute(ideal, PROJDEG_TASK_CSM, NULL, &csm));

    printf("CSM class:");
    for (size_t power = 0; power <= 4; power++) {
        check(projdeg_result_coefficient(csm, power, &value));
        printf(" %" PRId64, value);
    }
    check(projdeg_result_euler(csm, &value));
    printf("\nEuler characteristic: %" PRId64 "\n", value);

    projdeg_result_free(csm);
    projdeg_ideal_free(ideal);
    projdeg_ring_free(ring);
    return 0;
}
