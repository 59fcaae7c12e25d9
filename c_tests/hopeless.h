// Work that no method finishes, for the tests of limits.
#ifndef HOPELESS_H
#define HOPELESS_H

#include "check.h"

typedef struct {
    char *end;
    uint32_t random;
} Writer;

static inline void write_text(Writer *writer, const char *text) {
    writer->end += sprintf(writer->end, "%s", text);
}

// Writes each monomial of the degree in x_0, .., x_last, times `tail` and a random coefficient.
static inline void write_terms(Writer *writer, int last, int degree, const char *tail) {
    char monomial[128];
    for (int power = last ? 0 : degree; power <= degree; power++) {
        snprintf(monomial, sizeof monomial, "*x%d^%d%.100s", last, power, tail);
        if (power < degree) {
            write_terms(writer, last - 1, degree - power, power ? monomial : tail);
        } else {
            writer->random = writer->random * 1664525 + 1013904223;
            writer->end += sprintf(writer->end, "+%u%s", 1 + (writer->random >> 22), monomial);
        }
    }
}

// `pattern`, with each digit replaced by a dense form of that degree. Free the text.
static inline char *dense_text(int variables, const char *pattern) {
    char *text = (char *)malloc(1 << 20);
    Writer writer = {text, 1};
    CHECK(text != NULL);
    for (; *pattern; pattern++) {
        const char other[] = {*pattern, 0};
        if (*pattern < '1' || *pattern > '9') {
            write_text(&writer, other);
        } else {
            write_text(&writer, "(");
            write_terms(&writer, variables - 1, *pattern - '0', "");
            write_text(&writer, ")");
        }
    }
    return text;
}

static inline projdeg_ideal *dense_ideal(int variables, int32_t ambient, const char *pattern) {
    char *text = dense_text(variables, pattern);
    projdeg_ideal *ideal = new_ideal((size_t)variables, 0, ambient, text);
    free(text);
    return ideal;
}

// A hypersurface of degree 8 in P^7, singular along a threefold, for PROJDEG_TASK_CSM.
#define HOPELESS_FORM "4*4 + 4*4"

static inline projdeg_ideal *new_hopeless(void) {
    return dense_ideal(8, PROJDEG_AMBIENT_PROJECTIVE, HOPELESS_FORM);
}

// Eleven cubics in A^11, for PROJDEG_TASK_COUNT.
static inline projdeg_ideal *new_hopeless_system(void) {
    const char *cubics = "3+1, 3+1, 3+1, 3+1, 3+1, 3+1, 3+1, 3+1, 3+1, 3+1, 3+1";
    return dense_ideal(11, PROJDEG_AMBIENT_AFFINE, cubics);
}

#endif
