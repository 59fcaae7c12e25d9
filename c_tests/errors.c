// Each status has its cause and its message, writes no output, and leaves the handles valid.
// No input is meant to give PROJDEG_ERROR_INTERNAL: src/capi/guard.rs tests that one.
#include <math.h>

#include "hopeless.h"

#define INVALID PROJDEG_ERROR_INVALID_ARGUMENT

static void bad_rings(void) {
    const char *const *names = variable_names();
    const char *const twice[] = {"x", "x"}, *const latin_1[] = {"x", "\xe9"};
    const size_t gap[] = {0, 2, 2}, wild[] = {0, 0, SIZE_MAX};
    const int64_t rays[] = {1, 0, 0, 1, -1, -1}, weighted[] = {1, 0, 0, 1, -1, -2};
    const size_t cones[] = {0, 1, 1, 2, 2, 0};
    projdeg_ring *ring = NULL;

    FAILS(projdeg_ring_new(names, 3, 91, 0, &ring), PROJDEG_ERROR_CHARACTERISTIC, "91");
    FAILS(projdeg_ring_new(names, 3, -7, 0, &ring), PROJDEG_ERROR_CHARACTERISTIC, "negative");
    FAILS(projdeg_ring_new(names, 3, 4294967311, 0, &ring), PROJDEG_ERROR_CHARACTERISTIC, "large");
    FAILS(projdeg_ring_new(names, 3, 0, 99, &ring), INVALID, "99");
    FAILS(projdeg_ring_new(names, 0, 0, 0, &ring), INVALID, "at least one");
    FAILS(projdeg_ring_new(names, SIZE_MAX, 0, 0, &ring), INVALID, "`variables`");
    FAILS(projdeg_ring_new(twice, 2, 0, 0, &ring), INVALID, "twice");
    FAILS(projdeg_ring_new(latin_1, 2, 0, 0, &ring), INVALID, "`variables[1]` is not UTF-8");
    FAILS(projdeg_ring_new_multiprojective(names, 3, 0, gap, &ring), INVALID, "factor 1");
    FAILS(projdeg_ring_new_multiprojective(names, 3, 0, wild, &ring), INVALID, "factor 1");
    FAILS(projdeg_ring_new_toric(names, 3, 0, 0, rays, cones, 3, &ring), INVALID, "dimension");
    FAILS(projdeg_ring_new_toric(names, 3, 0, 2, rays, cones, 2, &ring), INVALID, "complete");
    FAILS(projdeg_ring_new_toric(names, 3, 0, 2, weighted, cones, 3, &ring), INVALID, "smooth");
    CHECK(ring == NULL);
}

// The message names the generator, and `words` tell where or why.
static void bad_generator(const projdeg_ring *ring, const char *text, projdeg_status status,
                          const char *words) {
    const char *const texts[] = {"x0", text};
    projdeg_ideal *ideal = NULL;
    FAILS(projdeg_ideal_parse(ring, texts, 2, NULL, &ideal), status, words);
    CHECK(strstr(projdeg_last_error(), "generator 2") != NULL && ideal == NULL);
}

static void bad_ideals(const projdeg_ring *ring) {
    const size_t one[] = {1}, endless[] = {SIZE_MAX, 2};
    const int64_t unit[] = {1};
    const int32_t linear[] = {1, 0, 0, 0, 0}, inverse[] = {-1, 0, 0, 0, 0};
    const char *const not_integers[] = {"1/2", "", "-", "1_000", "1.0", " 1", "0x10", "-+1"};
    projdeg_ideal *ideal = NULL;

    bad_generator(ring, "x1 + * x2", PROJDEG_ERROR_SYNTAX, "column 6");
    bad_generator(ring, "x1 + w", PROJDEG_ERROR_UNKNOWN_VARIABLE, "column 6");
    bad_generator(ring, "x1^2 + x2", PROJDEG_ERROR_NOT_HOMOGENEOUS, "x1^2");
    bad_generator(ring, "x1^99999999999", PROJDEG_ERROR_INPUT_LIMIT, "limit");

    FAILS(projdeg_ideal_from_terms(ring, endless, 2, unit, linear, NULL, &ideal), INVALID,
          "longer");
    FAILS(projdeg_ideal_from_terms(ring, one, 1, unit, inverse, NULL, &ideal), INVALID, "negative");
    for (size_t k = 0; k < LENGTH(not_integers); k++) {
        FAILS(projdeg_ideal_from_terms_text(ring, one, 1, not_integers + k, linear, NULL, &ideal),
              PROJDEG_ERROR_SYNTAX, "`coefficients[0]`");
    }
    CHECK(ideal == NULL);
}

static void bad_options(projdeg_options *options) {
    FAILS(projdeg_options_set_method(options, -1), INVALID, "method");
    FAILS(projdeg_options_set_timeout(options, -1), INVALID, "time limit");
    FAILS(projdeg_options_set_timeout(options, NAN), INVALID, "time limit");
    OK(projdeg_options_set_timeout(options, INFINITY));
}

static void bad_tasks(const projdeg_ideal *example) {
    projdeg_ideal *mod_2 = new_ideal(3, 2, PROJDEG_AMBIENT_PROJECTIVE, "x0^3 + x1^2*x2");
    projdeg_ideal *affine = new_ideal(2, 0, PROJDEG_AMBIENT_AFFINE, "x0*x1 - 1"), *inside = NULL;
    projdeg_result *result = NULL;

    FAILS(projdeg_compute(example, 99, NULL, &result), INVALID, "99");
    FAILS(projdeg_compute(mod_2, PROJDEG_TASK_CSM, NULL, &result), PROJDEG_ERROR_CHARACTERISTIC,
          "characteristic");
    FAILS(projdeg_compute(affine, PROJDEG_TASK_SEGRE, NULL, &result), PROJDEG_ERROR_UNSUPPORTED,
          "affine");
    FAILS(projdeg_ideal_inside(example, affine, &inside), INVALID, "different rings");
    CHECK(result == NULL && inside == NULL);
    projdeg_ideal_free(mod_2);
    projdeg_ideal_free(affine);
}

static void too_many_solutions(void) {
    const char *powers = "x0^300, x1^300, x2^300, x3^300, x4^300, x5^300, x6^300, x7^300";
    projdeg_ideal *fat_point = new_ideal(8, 0, PROJDEG_AMBIENT_AFFINE, powers);
    projdeg_result *result = NULL;
    FAILS(projdeg_compute(fat_point, PROJDEG_TASK_COUNT, NULL, &result), PROJDEG_ERROR_OVERFLOW,
          "2^64");
    CHECK(result == NULL);
    projdeg_ideal_free(fat_point);
}

// In so high a degree, every value of the parameter in a field at hand could be a special one.
static void no_field_is_large_enough(void) {
    const char *name = "t";
    projdeg_ring *space = new_ring(4, 101, PROJDEG_AMBIENT_AFFINE), *ring;
    OK(projdeg_ring_with_parameters(space, &name, 1, NULL, &ring));
    projdeg_ideal *ideal = parse(ring, "x0^1000000 - t, x1, x2, x3");
    projdeg_result *result = NULL;
    FAILS(projdeg_compute(ideal, PROJDEG_TASK_COUNT, NULL, &result), PROJDEG_ERROR_INCONCLUSIVE,
          "parameter");
    CHECK(result == NULL);
    projdeg_ideal_free(ideal);
    projdeg_ring_free(ring);
    projdeg_ring_free(space);
}

static void bad_reads(void) {
    // A hypersurface of degree d has Segre class d h - d^2 h^2 + ...
    projdeg_ideal *ideal = new_ideal(11, 0, PROJDEG_AMBIENT_PROJECTIVE, "x0^100 + x1^100");
    projdeg_result *result = compute(ideal, PROJDEG_TASK_SEGRE, NULL);
    const char *text = NULL;
    int64_t value = 7;
    uint32_t power = 7;

    FAILS(projdeg_result_coefficient(result, 10, &value), PROJDEG_ERROR_INT64_OVERFLOW, "as text");
    FAILS(projdeg_result_coefficient(result, 11, &value), INVALID, "no term 11");
    FAILS(projdeg_result_exponent(result, 0, 1, &power), INVALID, "no exponent 1");
    FAILS(projdeg_result_euler(result, &value), INVALID, "PROJDEG_TASK_CSM");
    FAILS(projdeg_result_sectional_euler(result, 0, &value), INVALID, "no section 0");
    FAILS(projdeg_result_warning(result, 0, &text), INVALID, "no warning 0");
    CHECK(value == 7 && power == 7 && text == NULL);

    OK(projdeg_result_coefficient(result, 9, &value));
    OK(projdeg_result_coefficient_text(result, 10, &text));
    CHECK(value == 1000000000000000000 && strcmp(text, "-100000000000000000000") == 0);
    // Success leaves the last message alone.
    CHECK(strstr(projdeg_last_error(), "no warning 0") != NULL);
    projdeg_result_free(result);
    projdeg_ideal_free(ideal);
}

static int32_t give_up(void *context, uint64_t done, uint64_t total) {
    (void)context, (void)done, (void)total;
    return 1;
}

static void limits(projdeg_options *options) {
    projdeg_ideal *hopeless = new_hopeless();
    projdeg_result *result = NULL;

    OK(projdeg_options_set_timeout(options, 0.01));
    FAILS(projdeg_compute(hopeless, PROJDEG_TASK_CSM, options, &result), PROJDEG_ERROR_TIMEOUT,
          "0.01 s");
    OK(projdeg_options_set_timeout(options, 0));

    OK(projdeg_options_set_memory_limit(options, 100000));
    FAILS(projdeg_compute(hopeless, PROJDEG_TASK_CSM, options, &result), PROJDEG_ERROR_MEMORY_LIMIT,
          "raise the limit");
    OK(projdeg_options_set_memory_limit(options, 0));

    OK(projdeg_options_set_progress(options, give_up, NULL));
    FAILS(projdeg_compute(hopeless, PROJDEG_TASK_CSM, options, &result), PROJDEG_ERROR_CANCELLED,
          "cancelled");
    OK(projdeg_options_set_progress(options, NULL, NULL));

    CHECK(result == NULL);
    projdeg_ideal_free(hopeless);
}

int main(void) {
    projdeg_ring *ring = new_ring(5, 0, PROJDEG_AMBIENT_PROJECTIVE);
    projdeg_options *options = new_options();
    CHECK(strcmp(projdeg_last_error(), "") == 0);

    bad_rings();
    bad_ideals(ring);
    bad_options(options);
    projdeg_ideal *example = parse(ring, EXAMPLE_F ", " EXAMPLE_G);
    bad_tasks(example);
    too_many_solutions();
    no_field_is_large_enough();
    bad_reads();
    limits(options);
    GIVES(example, PROJDEG_TASK_CSM, options, EXAMPLE_CSM);

    projdeg_ideal_free(example);
    projdeg_options_free(options);
    projdeg_ring_free(ring);
    return 0;
}
