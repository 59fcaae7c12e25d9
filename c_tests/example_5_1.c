// Every value of the paper's Example 5.1, by both exact methods, over QQ and over ZZ/32749.
#include "check.h"

static void check_polar_degrees(const projdeg_ring *ring, const projdeg_options *options,
                                const char *polynomial, const char *expected) {
    projdeg_ideal *hypersurface = parse(ring, polynomial);
    GIVES(hypersurface, PROJDEG_TASK_POLAR_DEGREES, options, expected);
    projdeg_ideal_free(hypersurface);
}

static void check_csm_result(const projdeg_result *result) {
    const int64_t csm[] = {0, 0, 12, 8, 5}, sections[] = {5, -4, 12};
    const char *text;
    int64_t value;
    size_t count;

    CHECK(projdeg_result_term_count(result, &count) == PROJDEG_OK && count == LENGTH(csm));
    CHECK(projdeg_result_exponent_count(result, &count) == PROJDEG_OK && count == 1);
    for (size_t term = 0; term < LENGTH(csm); term++) {
        uint32_t power;
        CHECK(projdeg_result_coefficient(result, term, &value) == PROJDEG_OK && value == csm[term]);
        CHECK(projdeg_result_exponent(result, term, 0, &power) == PROJDEG_OK && power == term);
    }

    CHECK(projdeg_result_euler(result, &value) == PROJDEG_OK && value == 5);
    CHECK(projdeg_result_euler_text(result, &text) == PROJDEG_OK && strcmp(text, "5") == 0);

    OK(projdeg_result_sectional_euler_count(result, &count));
    CHECK(count == LENGTH(sections));
    for (size_t cuts = 0; cuts < count; cuts++) {
        OK(projdeg_result_sectional_euler(result, cuts, &value));
        OK(projdeg_result_sectional_euler_text(result, cuts, &text));
        CHECK(value == sections[cuts] && atoll(text) == value);
    }
}

static void check_example(int64_t characteristic, int32_t method) {
    projdeg_ring *ring = new_ring(5, characteristic, PROJDEG_AMBIENT_PROJECTIVE);
    projdeg_options *options = new_options();
    projdeg_ideal *ideal = parse(ring, EXAMPLE_F ", " EXAMPLE_G);
    OK(projdeg_options_set_method(options, method));
    OK(projdeg_options_set_seed(options, 1));

    GIVES(ideal, PROJDEG_TASK_DEGREES, options, "1 4 0 0 0");
    GIVES(ideal, PROJDEG_TASK_SEGRE, options, "0 0 16 -128 768");
    // (1 + h)^5 times the Segre class.
    GIVES(ideal, PROJDEG_TASK_FULTON, options, "0 0 16 -48 288");
    GIVES(ideal, PROJDEG_TASK_EULER, options, "5");
    check_polar_degrees(ring, options, EXAMPLE_F, "1 3 6 6 2");
    check_polar_degrees(ring, options, EXAMPLE_G, "1 3 6 6 2");
    check_polar_degrees(ring, options, "(" EXAMPLE_F ")*(" EXAMPLE_G ")", "1 7 23 29 12");
    projdeg_result *result = compute(ideal, PROJDEG_TASK_CSM, options);

    // No handle depends on another.
    projdeg_ring_free(ring);
    projdeg_options_free(options);
    projdeg_ideal_free(ideal);
    check_csm_result(result);
    projdeg_result_free(result);
}

int main(void) {
    check_example(0, PROJDEG_METHOD_AUTO);
    check_example(32749, PROJDEG_METHOD_AUTO);
    check_example(0, PROJDEG_METHOD_PAPER);
    check_example(32749, PROJDEG_METHOD_PAPER);
    return 0;
}
