// What the test programs share.
#ifndef CHECK_H
#define CHECK_H

#include <projdeg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LENGTH(array) (sizeof(array) / sizeof *(array))

#define CHECK(condition) check((condition), #condition, __FILE__, __LINE__)
#define OK(call) CHECK((call) == PROJDEG_OK)
// The call fails with `status`, and its message holds `words`.
#define FAILS(call, status, words)                                                                 \
    check((call) == (status) && strstr(projdeg_last_error(), words) != NULL,                       \
          #call " gives " #status " with " #words, __FILE__, __LINE__)
// The task's coefficients are `expected`, a text such as "0 3 1".
#define GIVES(ideal, task, options, expected) CHECK(gives(ideal, task, options, expected))

// Example 5.1 of Helmer, arXiv:1402.2930: a singular surface in P^4.
#define EXAMPLE_F "4*x3*x2*x4*x1 - x0^3*x1"
#define EXAMPLE_G "x0*x1*x3*x4 - x2^3*x3"
#define EXAMPLE_CSM "0 0 12 8 5"

static inline void check(int holds, const char *claim, const char *file, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: not true: %s\nlast error: %s\n", file, line, claim,
                projdeg_last_error());
        exit(EXIT_FAILURE);
    }
}

static inline const char *const *variable_names(void) {
    static const char *const names[] = {"x0", "x1", "x2", "x3", "x4",  "x5",
                                        "x6", "x7", "x8", "x9", "x10", "x11"};
    return names;
}

// The ring in x0, x1, ...
static inline projdeg_ring *new_ring(size_t variables, int64_t characteristic, int32_t ambient) {
    projdeg_ring *ring;
    OK(projdeg_ring_new(variable_names(), variables, characteristic, ambient, &ring));
    return ring;
}

static inline projdeg_options *new_options(void) {
    projdeg_options *options;
    OK(projdeg_options_new(&options));
    return options;
}

static inline projdeg_ideal *parse(const projdeg_ring *ring, const char *text) {
    projdeg_ideal *ideal;
    OK(projdeg_ideal_parse(ring, &text, 1, NULL, &ideal));
    return ideal;
}

// The ideal outlives its ring's handle.
static inline projdeg_ideal *new_ideal(size_t variables, int64_t characteristic, int32_t ambient,
                                       const char *text) {
    projdeg_ring *ring = new_ring(variables, characteristic, ambient);
    projdeg_ideal *ideal = parse(ring, text);
    projdeg_ring_free(ring);
    return ideal;
}

static inline projdeg_ideal *new_example(void) {
    return new_ideal(5, 0, PROJDEG_AMBIENT_PROJECTIVE, EXAMPLE_F ", " EXAMPLE_G);
}

static inline projdeg_result *compute(const projdeg_ideal *ideal, int32_t task,
                                      const projdeg_options *options) {
    projdeg_result *result;
    OK(projdeg_compute(ideal, task, options, &result));
    return result;
}

static inline int gives(const projdeg_ideal *ideal, int32_t task, const projdeg_options *options,
                        const char *expected) {
    projdeg_result *result = compute(ideal, task, options);
    char found[256] = "";
    size_t terms;
    OK(projdeg_result_term_count(result, &terms));
    for (size_t term = 0; term < terms; term++) {
        const char *coefficient;
        size_t used = strlen(found);
        OK(projdeg_result_coefficient_text(result, term, &coefficient));
        snprintf(found + used, sizeof found - used, "%s%s", term ? " " : "", coefficient);
    }
    projdeg_result_free(result);
    if (strcmp(found, expected) == 0) return 1;
    fprintf(stderr, "found %s, expected %s\n", found, expected);
    return 0;
}

#endif
