// Hopeless work ends with the limit's status, and the whole process stays within 1.3 times the
// budget. Each case has a process of its own, since the peak of memory never falls.
#include "host.h"

#define BUDGET_KIB (48L << 10)

typedef struct {
    const char *name;
    projdeg_ideal *(*new_ideal)(void);
    int32_t task, method;
} Case;

static projdeg_ideal *new_two_forms(void) {
    return dense_ideal(7, PROJDEG_AMBIENT_PROJECTIVE, "8, 6");
}

static void exhaust(const Case *work) {
    projdeg_ideal *hopeless = work->new_ideal(), *example = new_example();
    projdeg_options *options = new_options();
    projdeg_result *result;
    OK(projdeg_options_set_threads(options, 2));
    OK(projdeg_options_set_method(options, work->method));
    OK(projdeg_options_set_memory_limit(options, BUDGET_KIB << 10));
    FAILS(projdeg_compute(hopeless, work->task, options, &result), PROJDEG_ERROR_MEMORY_LIMIT,
          "raise the limit");
    GIVES(example, PROJDEG_TASK_CSM, options, EXAMPLE_CSM);
}

static void with_a_budget(const void *work) {
    exhaust(work);
    const double peak = (double)process_status("VmHWM:") / BUDGET_KIB;
    printf("%s: %.2f times the budget\n", ((const Case *)work)->name, peak);
    fflush(stdout);
    CHECK(peak <= 1.3);
}

int main(void) {
    const Case cases[] = {
        {"one large count", new_hopeless_system, PROJDEG_TASK_COUNT, PROJDEG_METHOD_AUTO},
        {"the paper's method", new_two_forms, PROJDEG_TASK_CSM, PROJDEG_METHOD_PAPER},
        {"a CSM class", new_hopeless, PROJDEG_TASK_CSM, PROJDEG_METHOD_AUTO},
    };
    for (size_t k = 0; k < LENGTH(cases); k++) in_child(with_a_budget, &cases[k]);
    return 0;
}
