// Every pointer that is required is refused when NULL, by name.
#include "check.h"

#define REFUSES(call, name) FAILS(call, PROJDEG_ERROR_NULL_ARGUMENT, "`" name "`")

// A function that reads a `type` from a handle, with no index, one or two.
#define GETTER(function, handle, type)                                                             \
    do {                                                                                           \
        type value;                                                                                \
        REFUSES(function(NULL, &value), #handle);                                                  \
        REFUSES(function(handle, NULL), "out");                                                    \
    } while (0)
#define INDEXED(function, handle, type)                                                            \
    do {                                                                                           \
        type value;                                                                                \
        REFUSES(function(NULL, 0, &value), #handle);                                               \
        REFUSES(function(handle, 0, NULL), "out");                                                 \
    } while (0)
#define TWICE_INDEXED(function, handle, type)                                                      \
    do {                                                                                           \
        type value;                                                                                \
        REFUSES(function(NULL, 0, 0, &value), #handle);                                            \
        REFUSES(function(handle, 0, 0, NULL), "out");                                              \
    } while (0)

static void rings(const projdeg_ring *ring) {
    const char *const *names = variable_names();
    const char *const hole[] = {"x", NULL};
    const size_t factors[] = {0, 0}, cones[] = {0, 1};
    const int64_t rays[] = {1, -1};
    projdeg_ring *out;

    REFUSES(projdeg_ring_new(NULL, 2, 0, 0, &out), "variables");
    REFUSES(projdeg_ring_new(hole, 2, 0, 0, &out), "variables[1]");
    REFUSES(projdeg_ring_new(names, 2, 0, 0, NULL), "out");
    REFUSES(projdeg_ring_new_multiprojective(NULL, 2, 0, factors, &out), "variables");
    REFUSES(projdeg_ring_new_multiprojective(names, 2, 0, NULL, &out), "factors");
    REFUSES(projdeg_ring_new_multiprojective(names, 2, 0, factors, NULL), "out");
    REFUSES(projdeg_ring_new_toric(NULL, 2, 0, 1, rays, cones, 2, &out), "variables");
    REFUSES(projdeg_ring_new_toric(names, 2, 0, 1, NULL, cones, 2, &out), "rays");
    REFUSES(projdeg_ring_new_toric(names, 2, 0, 1, rays, NULL, 2, &out), "cones");
    REFUSES(projdeg_ring_new_toric(names, 2, 0, 1, rays, cones, 2, NULL), "out");
    REFUSES(projdeg_ring_with_parameters(NULL, names, 0, NULL, &out), "ring");
    REFUSES(projdeg_ring_with_parameters(ring, NULL, 1, NULL, &out), "names");
    REFUSES(projdeg_ring_with_parameters(ring, names, 0, NULL, NULL), "out");
    GETTER(projdeg_ring_parameter_count, ring, size_t);
    INDEXED(projdeg_ring_parameter, ring, const char *);
    GETTER(projdeg_ring_variable_count, ring, size_t);
    INDEXED(projdeg_ring_variable, ring, const char *);
    GETTER(projdeg_ring_characteristic, ring, int64_t);
    GETTER(projdeg_ring_ambient, ring, int32_t);
    projdeg_ring_free(NULL);
}

static void options(void) {
    REFUSES(projdeg_options_new(NULL), "out");
    REFUSES(projdeg_options_set_seed(NULL, 1), "options");
    REFUSES(projdeg_options_set_threads(NULL, 1), "options");
    REFUSES(projdeg_options_set_method(NULL, 1), "options");
    REFUSES(projdeg_options_set_certify(NULL, 1), "options");
    REFUSES(projdeg_options_set_exact_decimals(NULL, 1), "options");
    REFUSES(projdeg_options_set_assume_smooth(NULL, 1), "options");
    REFUSES(projdeg_options_set_complement(NULL, 1), "options");
    REFUSES(projdeg_options_set_trials(NULL, 1), "options");
    REFUSES(projdeg_options_set_timeout(NULL, 1), "options");
    REFUSES(projdeg_options_set_memory_limit(NULL, 1), "options");
    REFUSES(projdeg_options_set_progress(NULL, NULL, NULL), "options");
    REFUSES(projdeg_options_set_log(NULL, NULL, NULL), "options");
    REFUSES(projdeg_options_set_interruptible(NULL, 1), "options");
    REFUSES(projdeg_options_cancel(NULL), "options");
    projdeg_options_free(NULL);
}

static void ideals(const projdeg_ring *ring, const projdeg_ideal *ideal) {
    const char *const text[] = {"1"}, *const hole[] = {NULL};
    const size_t one[] = {1};
    const int64_t unit[] = {1};
    const int32_t row[] = {1, 0};
    projdeg_ideal *out;

    REFUSES(projdeg_ideal_parse(NULL, text, 1, NULL, &out), "ring");
    REFUSES(projdeg_ideal_parse(ring, NULL, 1, NULL, &out), "texts");
    REFUSES(projdeg_ideal_parse(ring, hole, 1, NULL, &out), "texts[0]");
    REFUSES(projdeg_ideal_parse(ring, text, 1, NULL, NULL), "out");
    REFUSES(projdeg_ideal_parametrized(NULL, text, 1, NULL, &out), "ring");
    REFUSES(projdeg_ideal_parametrized(ring, NULL, 1, NULL, &out), "texts");
    REFUSES(projdeg_ideal_parametrized(ring, hole, 1, NULL, &out), "texts[0]");
    REFUSES(projdeg_ideal_parametrized(ring, text, 1, NULL, NULL), "out");
    REFUSES(projdeg_ideal_read(NULL, 1, NULL, 0, 0, NULL, &out), "contents");
    REFUSES(projdeg_ideal_read("x", 1, NULL, 0, 0, NULL, NULL), "out");
    REFUSES(projdeg_ideal_from_terms(NULL, one, 1, unit, row, NULL, &out), "ring");
    REFUSES(projdeg_ideal_from_terms(ring, NULL, 1, unit, row, NULL, &out), "term_counts");
    REFUSES(projdeg_ideal_from_terms(ring, one, 1, NULL, row, NULL, &out), "coefficients");
    REFUSES(projdeg_ideal_from_terms(ring, one, 1, unit, NULL, NULL, &out), "exponents");
    REFUSES(projdeg_ideal_from_terms(ring, one, 1, unit, row, NULL, NULL), "out");
    REFUSES(projdeg_ideal_from_terms_text(NULL, one, 1, text, row, NULL, &out), "ring");
    REFUSES(projdeg_ideal_from_terms_text(ring, NULL, 1, text, row, NULL, &out), "term_counts");
    REFUSES(projdeg_ideal_from_terms_text(ring, one, 1, NULL, row, NULL, &out), "coefficients");
    REFUSES(projdeg_ideal_from_terms_text(ring, one, 1, hole, row, NULL, &out), "coefficients[0]");
    REFUSES(projdeg_ideal_from_terms_text(ring, one, 1, text, NULL, NULL, &out), "exponents");
    REFUSES(projdeg_ideal_from_terms_text(ring, one, 1, text, row, NULL, NULL), "out");
    REFUSES(projdeg_ideal_inside(NULL, ideal, &out), "ideal");
    REFUSES(projdeg_ideal_inside(ideal, NULL, &out), "enclosing");
    REFUSES(projdeg_ideal_inside(ideal, ideal, NULL), "out");
    const char *const point[] = {"0", "0", "0", "0", "1"};
    REFUSES(projdeg_ideal_at_point(NULL, point, 5, &out), "ideal");
    REFUSES(projdeg_ideal_at_point(ideal, NULL, 5, &out), "coordinates");
    REFUSES(projdeg_ideal_at_point(ideal, point, 5, NULL), "out");
    REFUSES(projdeg_ideal_nonzero(NULL, text, 1, NULL, &out), "ideal");
    REFUSES(projdeg_ideal_nonzero(ideal, NULL, 1, NULL, &out), "texts");
    REFUSES(projdeg_ideal_nonzero(ideal, hole, 1, NULL, &out), "texts[0]");
    REFUSES(projdeg_ideal_nonzero(ideal, text, 1, NULL, NULL), "out");
    const char *const weights[] = {"1", "2"};
    REFUSES(projdeg_ideal_with_metric(NULL, weights, 2, &out), "ideal");
    REFUSES(projdeg_ideal_with_metric(ideal, NULL, 2, &out), "weights");
    REFUSES(projdeg_ideal_with_metric(ideal, hole, 1, &out), "weights[0]");
    REFUSES(projdeg_ideal_with_metric(ideal, weights, 2, NULL), "out");
    GETTER(projdeg_ideal_ring, ideal, projdeg_ring *);
    projdeg_ideal_free(NULL);
}

static void results(const projdeg_ideal *ideal) {
    projdeg_result *result = compute(ideal, PROJDEG_TASK_CSM, NULL), *out;
    uint32_t exponent;

    REFUSES(projdeg_compute(NULL, PROJDEG_TASK_CSM, NULL, &out), "ideal");
    REFUSES(projdeg_compute(ideal, PROJDEG_TASK_CSM, NULL, NULL), "out");
    GETTER(projdeg_result_term_count, result, size_t);
    INDEXED(projdeg_result_coefficient, result, int64_t);
    INDEXED(projdeg_result_coefficient_text, result, const char *);
    GETTER(projdeg_result_exponent_count, result, size_t);
    TWICE_INDEXED(projdeg_result_exponent, result, uint32_t);
    GETTER(projdeg_result_euler, result, int64_t);
    GETTER(projdeg_result_euler_text, result, const char *);
    GETTER(projdeg_result_sectional_euler_count, result, size_t);
    INDEXED(projdeg_result_sectional_euler, result, int64_t);
    INDEXED(projdeg_result_sectional_euler_text, result, const char *);
    GETTER(projdeg_result_seed, result, uint64_t);
    GETTER(projdeg_result_certified, result, int32_t);
    GETTER(projdeg_result_trials, result, uint64_t);
    GETTER(projdeg_result_completeness, result, int32_t);
    GETTER(projdeg_result_seconds, result, double);
    GETTER(projdeg_result_warning_count, result, size_t);
    INDEXED(projdeg_result_warning, result, const char *);
    GETTER(projdeg_result_route_count, result, size_t);
    INDEXED(projdeg_result_route, result, const char *);
    GETTER(projdeg_result_value_count, result, size_t);
    INDEXED(projdeg_result_value_key, result, const char *);
    INDEXED(projdeg_result_value_shape, result, int32_t);
    INDEXED(projdeg_result_value_term_count, result, size_t);
    TWICE_INDEXED(projdeg_result_value_coefficient, result, int64_t);
    TWICE_INDEXED(projdeg_result_value_coefficient_text, result, const char *);
    INDEXED(projdeg_result_value_exponent_count, result, size_t);
    REFUSES(projdeg_result_value_exponent(NULL, 0, 0, 0, &exponent), "result");
    REFUSES(projdeg_result_value_exponent(result, 0, 0, 0, NULL), "out");
    INDEXED(projdeg_result_value_variable_count, result, size_t);
    TWICE_INDEXED(projdeg_result_value_variable, result, const char *);
    INDEXED(projdeg_result_value_text, result, const char *);
    INDEXED(projdeg_result_value_factor_count, result, size_t);
    TWICE_INDEXED(projdeg_result_value_factor, result, size_t);
    TWICE_INDEXED(projdeg_result_value_factor_degree, result, uint32_t);
    TWICE_INDEXED(projdeg_result_value_factor_euler, result, int64_t);
    projdeg_result_free(result);
    projdeg_result_free(NULL);
}

int main(void) {
    projdeg_ring *line = new_ring(2, 0, PROJDEG_AMBIENT_PROJECTIVE);
    projdeg_ideal *point = parse(line, "x0");
    rings(line);
    options();
    ideals(line, point);
    results(point);
    projdeg_ideal_free(point);
    projdeg_ring_free(line);
    return 0;
}
