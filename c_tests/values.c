// A result's named values, read by a program that knows no task.
#include "check.h"

#define APPEND(...) snprintf(found + strlen(found), sizeof found - strlen(found), __VA_ARGS__)

// Whether the values are `expected`: each a key, a shape, and terms such as 3^1^0.
static int has_values(const projdeg_ideal *ideal, int32_t task, const char *expected) {
    const char *const shapes[] = {[PROJDEG_SHAPE_NUMBER] = "number",
                                  [PROJDEG_SHAPE_LIST] = "list",
                                  [PROJDEG_SHAPE_CLASS] = "class",
                                  [PROJDEG_SHAPE_POLYNOMIAL] = "polynomial",
                                  [PROJDEG_SHAPE_FACTORS] = "factors"};
    projdeg_result *result = compute(ideal, task, NULL);
    char found[256] = "";
    size_t values, terms, width;
    OK(projdeg_result_value_count(result, &values));
    for (size_t value = 0; value < values; value++) {
        const char *text;
        int32_t shape;
        OK(projdeg_result_value_key(result, value, &text));
        OK(projdeg_result_value_shape(result, value, &shape));
        OK(projdeg_result_value_term_count(result, value, &terms));
        OK(projdeg_result_value_exponent_count(result, value, &width));
        APPEND("%s%s %s", value ? "; " : "", text, shapes[shape]);
        for (size_t term = 0; term < terms; term++) {
            OK(projdeg_result_value_coefficient_text(result, value, term, &text));
            APPEND(" %s", text);
            for (size_t index = 0; index < width; index++) {
                uint32_t exponent;
                OK(projdeg_result_value_exponent(result, value, term, index, &exponent));
                APPEND("^%u", (unsigned)exponent);
            }
        }
    }
    projdeg_result_free(result);
    if (strcmp(found, expected) == 0) return 1;
    fprintf(stderr, "found %s, expected %s\n", found, expected);
    return 0;
}

static void shapes(void) {
    projdeg_ideal *nodal = new_ideal(3, 0, PROJDEG_AMBIENT_PROJECTIVE, "x0^3 + x0^2*x2 - x1^2*x2");
    CHECK(has_values(nodal, PROJDEG_TASK_CSM,
                     "csm class 0^0 3^1 1^2; euler number 1; sectional_euler list 1^0 3^1"));
    projdeg_ideal_free(nodal);

    projdeg_ideal *cubic = new_ideal(2, 0, PROJDEG_AMBIENT_PROJECTIVE, "x0^3, x1^3");
    CHECK(has_values(cubic, PROJDEG_TASK_MAP,
                     "map_degree number 3; image_degree number 1; image_dimension number 1"));
    projdeg_ideal_free(cubic);

    // A product has no sectional Euler characteristics. This is a point of P^1 x P^1.
    const size_t factors[] = {0, 0, 1, 1};
    projdeg_ring *product;
    OK(projdeg_ring_new_multiprojective(variable_names(), 4, 0, factors, &product));
    projdeg_ideal *point = parse(product, "x0, x2");
    CHECK(has_values(point, PROJDEG_TASK_CSM, "csm class 1^1^1; euler number 1"));
    projdeg_ideal_free(point);
    projdeg_ring_free(product);
}

static void limits(void) {
    // A hypersurface of degree d has the Segre class dh / (1 + dh).
    projdeg_ideal *ideal = new_ideal(9, 0, PROJDEG_AMBIENT_PROJECTIVE, "x0^1000 + x1^1000");
    projdeg_result *result = compute(ideal, PROJDEG_TASK_SEGRE, NULL);
    const projdeg_status invalid = PROJDEG_ERROR_INVALID_ARGUMENT;
    int64_t small;
    uint32_t exponent;
    size_t count;
    const char *text;
    OK(projdeg_result_value_coefficient(result, 0, 2, &small));
    CHECK(small == -1000000);
    FAILS(projdeg_result_value_coefficient(result, 0, 7, &small), PROJDEG_ERROR_INT64_OVERFLOW,
          "1000000000000000000000 does not fit");
    OK(projdeg_result_value_variable_count(result, 0, &count));
    CHECK(count == 0);
    FAILS(projdeg_result_value_key(result, 1, &text), invalid, "no value 1");
    FAILS(projdeg_result_value_coefficient_text(result, 0, 9, &text), invalid, "no term 9");
    FAILS(projdeg_result_value_exponent(result, 0, 0, 1, &exponent), invalid, "no exponent 1");
    FAILS(projdeg_result_value_variable(result, 0, 0, &text), invalid, "no variable 0");
    projdeg_result_free(result);
    projdeg_ideal_free(ideal);
}

// A family on the affine line, with the parameters b and c.
static projdeg_ideal *new_family(const char *text) {
    const char *const parameters[] = {"b", "c"};
    projdeg_ring *line = new_ring(1, 0, PROJDEG_AMBIENT_AFFINE), *ring;
    OK(projdeg_ring_with_parameters(line, parameters, 2, NULL, &ring));
    projdeg_ideal *family = parse(ring, text);
    projdeg_ring_free(ring);
    projdeg_ring_free(line);
    return family;
}

// Whether a factor of the discriminant has this text, degree and Euler characteristic.
static int is_factor(const projdeg_result *result, size_t factor, const char *expected) {
    size_t polynomial;
    const char *text;
    uint32_t degree;
    int64_t euler;
    char found[256] = "";
    OK(projdeg_result_value_factor(result, 0, factor, &polynomial));
    OK(projdeg_result_value_text(result, polynomial, &text));
    OK(projdeg_result_value_factor_degree(result, 0, factor, &degree));
    OK(projdeg_result_value_factor_euler(result, 0, factor, &euler));
    APPEND("%s, %d, %d", text, (int)degree, (int)euler);
    return strcmp(found, expected) == 0;
}

static void factors(void) {
    // Of two roots, one goes to infinity where c = 0, and they meet where b^2 = 4c.
    projdeg_ideal *family = new_family("c*x0^2 + b*x0 + 1");
    CHECK(has_values(family, PROJDEG_TASK_DISCRIMINANT, "discriminant factors; euler number 2"));
    projdeg_result *result = compute(family, PROJDEG_TASK_DISCRIMINANT, NULL);
    projdeg_ideal_free(family);
    size_t count, conic;
    OK(projdeg_result_value_factor_count(result, 0, &count));
    CHECK(count == 2 && is_factor(result, 0, "c, 1, 1") && is_factor(result, 1, "b^2 - 4*c, 2, 1"));

    int32_t shape;
    int64_t number;
    uint32_t exponent;
    const char *text;
    OK(projdeg_result_value_factor(result, 0, 1, &conic));
    OK(projdeg_result_value_count(result, &count));
    OK(projdeg_result_value_shape(result, conic, &shape));
    CHECK(conic >= count && shape == PROJDEG_SHAPE_POLYNOMIAL);
    OK(projdeg_result_value_variable_count(result, conic, &count));
    OK(projdeg_result_value_variable(result, conic, 1, &text));
    CHECK(count == 2 && strcmp(text, "c") == 0);
    OK(projdeg_result_value_term_count(result, conic, &count));
    OK(projdeg_result_value_coefficient(result, conic, 1, &number));
    OK(projdeg_result_value_exponent(result, conic, 0, 0, &exponent));
    CHECK(count == 2 && number == -4 && exponent == 2);

    const projdeg_status invalid = PROJDEG_ERROR_INVALID_ARGUMENT;
    OK(projdeg_result_value_factor_count(result, 1, &count));
    CHECK(count == 0);
    FAILS(projdeg_result_value_factor_count(result, 99, &count), invalid, "no value 99");
    FAILS(projdeg_result_value_factor(result, 0, 2, &conic), invalid, "no factor 2");
    FAILS(projdeg_result_value_factor_degree(result, 0, 2, &exponent), invalid, "no factor 2");
    FAILS(projdeg_result_value_factor_euler(result, 1, 0, &number), invalid, "no factor 0");
    FAILS(projdeg_result_value_text(result, 0, &text), invalid, "polynomial");
    projdeg_result_free(result);
}

static void no_factors(void) {
    projdeg_ideal *family = new_family("x0 - b*c");
    projdeg_result *result = compute(family, PROJDEG_TASK_DISCRIMINANT, NULL);
    size_t count;
    int64_t euler;
    OK(projdeg_result_value_factor_count(result, 0, &count));
    OK(projdeg_result_euler(result, &euler));
    CHECK(count == 0 && euler == 1);
    projdeg_result_free(result);
    projdeg_ideal_free(family);
}

static void routes(void) {
    projdeg_ideal *triangle = new_ideal(3, 0, PROJDEG_AMBIENT_PROJECTIVE, "x0*x1*x2");
    projdeg_result *result = compute(triangle, PROJDEG_TASK_CSM, NULL);
    size_t count;
    const char *name;
    int is_arrangement = 0;
    OK(projdeg_result_route_count(result, &count));
    for (size_t k = 0; k < count; k++) {
        OK(projdeg_result_route(result, k, &name));
        is_arrangement |= strstr(name, "arrangement") != NULL;
    }
    CHECK(is_arrangement);
    FAILS(projdeg_result_route(result, count, &name), PROJDEG_ERROR_INVALID_ARGUMENT, "no route");
    projdeg_result_free(result);
    projdeg_ideal_free(triangle);
}

int main(void) {
    shapes();
    limits();
    factors();
    no_factors();
    routes();
    return 0;
}
