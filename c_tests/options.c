// The options that shape a computation, and what a result tells of how it was reached.
#include "check.h"

#define NODAL_CUBIC "x0^3 + x0^2*x2 - x1^2*x2"

typedef struct {
    uint64_t seed, trials;
} Run;

static Run run(const projdeg_ideal *ideal, const projdeg_options *options) {
    projdeg_result *result = compute(ideal, PROJDEG_TASK_CSM, options);
    Run found;
    double seconds;
    OK(projdeg_result_seed(result, &found.seed));
    OK(projdeg_result_trials(result, &found.trials));
    CHECK(projdeg_result_seconds(result, &seconds) == PROJDEG_OK && seconds > 0);
    projdeg_result_free(result);
    return found;
}

static void seeds_and_trials(void) {
    projdeg_ideal *example = new_example();
    projdeg_options *options = new_options();
    const Run drawn = run(example, NULL);
    CHECK(run(example, NULL).seed != drawn.seed);

    OK(projdeg_options_set_seed(options, drawn.seed));
    for (uint32_t threads = 1; threads <= 3; threads++) {
        OK(projdeg_options_set_threads(options, threads));
        const Run repeated = run(example, options);
        CHECK(repeated.seed == drawn.seed && repeated.trials == drawn.trials);
    }

    OK(projdeg_options_set_seed(options, UINT64_MAX));
    OK(projdeg_options_set_trials(options, 9));
    const Run careful = run(example, options);
    CHECK(careful.seed == UINT64_MAX && careful.trials > drawn.trials);
    projdeg_options_free(options);
    projdeg_ideal_free(example);
}

static void smoothness_and_complement(void) {
    projdeg_ideal *cubic = new_ideal(3, 0, PROJDEG_AMBIENT_PROJECTIVE, NODAL_CUBIC);
    projdeg_options *options = new_options();
    // The assertion is believed, so the node is missed.
    OK(projdeg_options_set_assume_smooth(options, 1));
    GIVES(cubic, PROJDEG_TASK_CSM, options, "0 3 0");
    OK(projdeg_options_set_assume_smooth(options, 0));
    GIVES(cubic, PROJDEG_TASK_CSM, options, "0 3 1");
    OK(projdeg_options_set_complement(options, 1));
    GIVES(cubic, PROJDEG_TASK_CSM, options, "1 0 2");
    GIVES(cubic, PROJDEG_TASK_EULER, options, "2");
    projdeg_options_free(options);
    projdeg_ideal_free(cubic);
}

static int32_t completeness(const projdeg_ideal *ideal, const projdeg_options *options) {
    projdeg_result *result = compute(ideal, PROJDEG_TASK_POLAR_DEGREES, options);
    int32_t reason;
    OK(projdeg_result_completeness(result, &reason));
    projdeg_result_free(result);
    return reason;
}

static void numerical_method(void) {
    projdeg_ideal *cubic = new_ideal(3, 0, PROJDEG_AMBIENT_PROJECTIVE, NODAL_CUBIC);
    projdeg_options *options = new_options();
    CHECK(completeness(cubic, options) == PROJDEG_COMPLETENESS_NONE);
    OK(projdeg_options_set_method(options, PROJDEG_METHOD_NUMERICAL));
    OK(projdeg_options_set_seed(options, 1));
    // The last is (d - 1)^2 less the node's Milnor number.
    GIVES(cubic, PROJDEG_TASK_POLAR_DEGREES, options, "1 2 3");
    CHECK(completeness(cubic, options) == PROJDEG_COMPLETENESS_TRACE_TEST);
    projdeg_options_free(options);
    projdeg_ideal_free(cubic);
}

static int32_t is_certified(const projdeg_ideal *ideal, const projdeg_options *options) {
    projdeg_result *result = compute(ideal, PROJDEG_TASK_CSM, options);
    int32_t certified;
    OK(projdeg_result_certified(result, &certified));
    projdeg_result_free(result);
    return certified;
}

static void exact_decimals(void) {
    // It is the square of x + 0.37*y, and so one point, only if no digit is changed.
    const char *square = "x^2 + 0.74*x*y + 0.1369*y^2";
    projdeg_options *options;
    projdeg_ideal *ideal;
    int64_t euler;
    OK(projdeg_options_new(&options));
    FAILS(projdeg_ideal_read(square, strlen(square), NULL, 0, PROJDEG_AS_WRITTEN, options, &ideal),
          PROJDEG_ERROR_SYNTAX, "exact-decimals");
    OK(projdeg_options_set_exact_decimals(options, 1));
    OK(projdeg_ideal_read(square, strlen(square), NULL, 0, PROJDEG_AS_WRITTEN, options, &ideal));
    projdeg_result *result = compute(ideal, PROJDEG_TASK_EULER, options);
    CHECK(projdeg_result_euler(result, &euler) == PROJDEG_OK && euler == 1);
    projdeg_result_free(result);
    projdeg_ideal_free(ideal);
    projdeg_options_free(options);
}

static void certified_mode(void) {
    projdeg_ideal *example = new_example();
    projdeg_ideal *cubic = new_ideal(3, 7, PROJDEG_AMBIENT_PROJECTIVE, NODAL_CUBIC);
    projdeg_options *options = new_options();
    projdeg_result *result;
    CHECK(is_certified(example, options) == 0);
    OK(projdeg_options_set_certify(options, 1));
    CHECK(is_certified(example, options) == 1);
    GIVES(example, PROJDEG_TASK_CSM, options, EXAMPLE_CSM);
    FAILS(projdeg_compute(cubic, PROJDEG_TASK_CSM, options, &result), PROJDEG_ERROR_CHARACTERISTIC,
          "too small to certify");
    OK(projdeg_options_set_assume_smooth(options, 1));
    FAILS(projdeg_compute(example, PROJDEG_TASK_CSM, options, &result), PROJDEG_ERROR_UNSUPPORTED,
          "assume-smooth");
    projdeg_options_free(options);
    projdeg_ideal_free(cubic);
    projdeg_ideal_free(example);
}

static void warnings(const char *generators, size_t expected) {
    projdeg_ideal *ideal = new_ideal(3, 7, PROJDEG_AMBIENT_PROJECTIVE, generators);
    projdeg_result *result = compute(ideal, PROJDEG_TASK_CSM, NULL);
    size_t count;
    CHECK(projdeg_result_warning_count(result, &count) == PROJDEG_OK && count == expected);
    for (size_t index = 0; index < count; index++) {
        const char *text;
        CHECK(projdeg_result_warning(result, index, &text) == PROJDEG_OK && strstr(text, "empty"));
    }
    projdeg_result_free(result);
    projdeg_ideal_free(ideal);
}

int main(void) {
    seeds_and_trials();
    smoothness_and_complement();
    exact_decimals();
    numerical_method();
    certified_mode();
    warnings(NODAL_CUBIC, 0);
    warnings("x0, x1, x2", 1);
    return 0;
}
