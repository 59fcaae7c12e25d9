// The ambient spaces beyond P^n, and a scheme inside another.
#include "check.h"

static void check_number(int32_t ambient, const char *text, int32_t task, int32_t complement,
                         const char *expected) {
    projdeg_ideal *ideal = new_ideal(2, 0, ambient, text);
    projdeg_options *options = new_options();
    OK(projdeg_options_set_complement(options, complement));
    GIVES(ideal, task, options, expected);
    projdeg_options_free(options);
    projdeg_ideal_free(ideal);
}

static void affine_plane_and_torus(void) {
    // An elliptic curve less one point.
    check_number(PROJDEG_AMBIENT_AFFINE, "x1^2 - x0^3 - x0", PROJDEG_TASK_EULER, 0, "-1");
    check_number(PROJDEG_AMBIENT_AFFINE, "x1^2 - x0^3 - x0", PROJDEG_TASK_EULER, 1, "2");
    check_number(PROJDEG_AMBIENT_AFFINE, "x0^2 - x1, x1^3", PROJDEG_TASK_COUNT, 0, "6");
    // The Newton polygon has normalized area 3.
    check_number(PROJDEG_AMBIENT_TORUS, "x0 + x1 + x0^-1*x1^-1 + 1", PROJDEG_TASK_EULER, 0, "-3");
    check_number(PROJDEG_AMBIENT_TORUS, "x0 + x1 + x0^-1*x1^-1 + 1", PROJDEG_TASK_EULER, 1, "3");
}

// The coefficient of a^i b^j in a class on a product of two factors.
static int64_t coefficient_of(const projdeg_result *result, uint32_t i, uint32_t j) {
    size_t terms, exponents;
    int64_t coefficient = 0;
    OK(projdeg_result_term_count(result, &terms));
    CHECK(projdeg_result_exponent_count(result, &exponents) == PROJDEG_OK && exponents == 2);
    for (size_t term = 0; term < terms; term++) {
        uint32_t a, b;
        OK(projdeg_result_exponent(result, term, 0, &a));
        OK(projdeg_result_exponent(result, term, 1, &b));
        if (a == i && b == j) OK(projdeg_result_coefficient(result, term, &coefficient));
    }
    return coefficient;
}

static void check_ambient(const projdeg_ring *ring, int32_t expected) {
    int32_t ambient;
    CHECK(projdeg_ring_ambient(ring, &ambient) == PROJDEG_OK && ambient == expected);
}

static void product(void) {
    const size_t interleaved[] = {0, 1, 0, 1};
    projdeg_ring *ring;
    OK(projdeg_ring_new_multiprojective(variable_names(), 4, 0, interleaved, &ring));
    check_ambient(ring, PROJDEG_AMBIENT_MULTIPROJECTIVE);

    // A rational curve of class D = a + 2b in P^1 x P^1. Its Segre class is D - D^2.
    projdeg_ideal *curve = parse(ring, "x0*x1^2 - x2*x3^2");
    projdeg_result *segre = compute(curve, PROJDEG_TASK_SEGRE, NULL);
    CHECK(coefficient_of(segre, 1, 0) == 1 && coefficient_of(segre, 0, 1) == 2);
    CHECK(coefficient_of(segre, 1, 1) == -4);
    projdeg_result *csm = compute(curve, PROJDEG_TASK_CSM, NULL);
    CHECK(coefficient_of(csm, 1, 1) == 2);

    projdeg_result_free(csm);
    projdeg_result_free(segre);
    projdeg_ideal_free(curve);
    projdeg_ring_free(ring);
}

static void toric_surface(void) {
    // The plane blown up in a point.
    const int64_t rays[] = {1, 0, 0, 1, -1, 1, 0, -1};
    const size_t cones[] = {0, 1, 1, 2, 2, 3, 3, 0};
    projdeg_ring *ring;
    size_t exponents;
    int64_t euler;
    OK(projdeg_ring_new_toric(variable_names(), 4, 0, 2, rays, cones, 4, &ring));
    check_ambient(ring, PROJDEG_AMBIENT_TORIC);

    // Two fibres and a section: three lines that meet in two points.
    projdeg_ideal *chain = parse(ring, "x0*x2*x3");
    projdeg_result *csm = compute(chain, PROJDEG_TASK_CSM, NULL);
    CHECK(projdeg_result_euler(csm, &euler) == PROJDEG_OK && euler == 4);
    CHECK(projdeg_result_exponent_count(csm, &exponents) == PROJDEG_OK && exponents == 4);

    projdeg_result_free(csm);
    projdeg_ideal_free(chain);
    projdeg_ring_free(ring);
}

static void triple_point_of_a_curve(void) {
    projdeg_ring *plane = new_ring(3, 0, PROJDEG_AMBIENT_PROJECTIVE);
    projdeg_ideal *point = parse(plane, "x0, x1"), *curve = parse(plane, "x0^3*x2 - x1^4"), *pair;
    OK(projdeg_ideal_inside(point, curve, &pair));
    projdeg_ideal_free(point);
    projdeg_ideal_free(curve);
    projdeg_ring_free(plane);
    GIVES(pair, PROJDEG_TASK_MULTIPLICITY, NULL, "3");
    GIVES(pair, PROJDEG_TASK_SEGRE, NULL, "0 0 3");
    projdeg_ideal_free(pair);
}

int main(void) {
    affine_plane_and_torus();
    product();
    toric_surface();
    triple_point_of_a_curve();
    return 0;
}
