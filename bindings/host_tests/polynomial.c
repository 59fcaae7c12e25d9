// Stands in front of the real library, and makes the first value of every result a polynomial in
// the ring's three parameters a, b and c: b^2 - 4*c*a + 2^64*a. It lists them in reverse, so that a
// binding must go by their names.

#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <dlfcn.h>
#include <projdeg.h>

static const char *const coefficients[] = {"1", "-4", "18446744073709551616"};
static const uint32_t exponents[][3] = {{0, 2, 0}, {1, 0, 1}, {0, 0, 1}};

static projdeg_ring *last_ring;

projdeg_status projdeg_compute(const projdeg_ideal *ideal, int32_t task,
                               const projdeg_options *options, projdeg_result **out) {
    projdeg_ring_free(last_ring);
    projdeg_ideal_ring(ideal, &last_ring);
    __typeof__(projdeg_compute) *real = dlsym(RTLD_NEXT, "projdeg_compute");
    return real(ideal, task, options, out);
}

#define GETTER(name, answer, ...)                                                               \
    projdeg_status projdeg_result_value_##name(const projdeg_result *result, size_t value,      \
                                               __VA_ARGS__) {                                   \
        if (!result || value != 0) return PROJDEG_ERROR_INVALID_ARGUMENT;                       \
        *out = answer;                                                                          \
        return PROJDEG_OK;                                                                      \
    }

static const char *parameter(size_t index) {
    const char *name = "";
    projdeg_ring_parameter(last_ring, index, &name);
    return name;
}

GETTER(shape, PROJDEG_SHAPE_POLYNOMIAL, int32_t *out)
GETTER(term_count, 3, size_t *out)
GETTER(coefficient_text, coefficients[term], size_t term, const char **out)
GETTER(exponent_count, 3, size_t *out)
GETTER(exponent, exponents[term][index], size_t term, size_t index, uint32_t *out)
GETTER(variable_count, 3, size_t *out)
GETTER(variable, parameter(2 - index), size_t index, const char **out)
