// Each way to make an ideal. A plane cubic's CSM class is 3h when smooth, and 3h + h^2 with a node.
#include "check.h"

static void check_and_free(projdeg_ideal *ideal, const char *csm) {
    GIVES(ideal, PROJDEG_TASK_CSM, NULL, csm);
    projdeg_ideal_free(ideal);
}

static void from_arrays(const projdeg_ring *plane) {
    // x0^3 + x1^3 + c*x2^3 - 3*x0*x1*x2 is three lines for c = 1, and otherwise smooth.
    const size_t counts[] = {0, 4};
    const int32_t exponents[] = {3, 0, 0, 0, 3, 0, 0, 0, 3, 1, 1, 1};
    const int64_t triangle[] = {1, 1, 1, -3}, extreme[] = {1, INT64_MAX, INT64_MIN, -3};
    const char *const one_past_2_to_64[] = {"1", "+1", "18446744073709551617", "-3"};
    projdeg_ideal *ideal;

    OK(projdeg_ideal_from_terms(plane, counts, 2, triangle, exponents, NULL, &ideal));
    check_and_free(ideal, "0 3 3");
    OK(projdeg_ideal_from_terms(plane, counts, 2, extreme, exponents, NULL, &ideal));
    check_and_free(ideal, "0 3 0");
    OK(projdeg_ideal_from_terms_text(plane, counts, 2, one_past_2_to_64, exponents, NULL, &ideal));
    check_and_free(ideal, "0 3 0");
    OK(projdeg_ideal_from_terms(plane, NULL, 0, NULL, NULL, NULL, &ideal));
    check_and_free(ideal, "1 3 3");
}

static void from_texts(const projdeg_ring *plane) {
    const char *const two_points[] = {"x0*x1, 0", "x2/2"};
    projdeg_ideal *ideal;
    OK(projdeg_ideal_parse(plane, two_points, 2, NULL, &ideal));
    check_and_free(ideal, "0 0 2");
    OK(projdeg_ideal_parse(plane, NULL, 0, NULL, &ideal));
    check_and_free(ideal, "1 3 3");
}

static void check_ring(const projdeg_ideal *ideal, size_t variables, const char *last,
                       int64_t characteristic, int32_t ambient) {
    projdeg_ring *ring;
    size_t count;
    const char *name;
    int64_t p;
    int32_t kind;
    OK(projdeg_ideal_ring(ideal, &ring));
    CHECK(projdeg_ring_variable_count(ring, &count) == PROJDEG_OK && count == variables);
    CHECK(projdeg_ring_variable(ring, count - 1, &name) == PROJDEG_OK && strcmp(name, last) == 0);
    CHECK(projdeg_ring_characteristic(ring, &p) == PROJDEG_OK && p == characteristic);
    CHECK(projdeg_ring_ambient(ring, &kind) == PROJDEG_OK && kind == ambient);
    projdeg_ring_free(ring);
}

static void from_files(void) {
    const char *file = "R = ZZ/32749[x,y,z]\nI = ideal(x^3 + x^2*z - y^2*z)\n";
    const char *list = "a*b - 1 and what follows is not read";
    projdeg_ideal *ideal;

    OK(projdeg_ideal_read(file, strlen(file), NULL, PROJDEG_AS_WRITTEN, PROJDEG_AS_WRITTEN, NULL,
                          &ideal));
    check_ring(ideal, 3, "z", 32749, PROJDEG_AMBIENT_PROJECTIVE);
    check_and_free(ideal, "0 3 1");

    OK(projdeg_ideal_read(list, 7, "a, b, c", 101, PROJDEG_AMBIENT_AFFINE, NULL, &ideal));
    check_ring(ideal, 3, "c", 101, PROJDEG_AMBIENT_AFFINE);
    projdeg_ideal_free(ideal);
}

static void check_version(void) {
    const unsigned number = projdeg_version_number();
    char text[32];
    CHECK(number == PROJDEG_VERSION_NUMBER);
    sprintf(text, "%u.%u.%u", number / 1000000, number / 1000 % 1000, number % 1000);
    CHECK(strcmp(projdeg_version(), text) == 0);
}

int main(void) {
    projdeg_ring *plane = new_ring(3, 0, PROJDEG_AMBIENT_PROJECTIVE);
    check_version();
    from_arrays(plane);
    from_texts(plane);
    from_files();
    projdeg_ring_free(plane);
    return 0;
}
