// Counts large enough for the vector kernels, in each size of field. On another processor, this is
// the test of its kernel.
#include "hopeless.h"

// By Bezout's theorem.
static void dense_system(int64_t characteristic) {
    char *text = dense_text(6, "3+2+1, 3+2+1, 3+2+1, 3+2+1, 2+1, 2+1");
    projdeg_ideal *ideal = new_ideal(6, characteristic, PROJDEG_AMBIENT_AFFINE, text);
    GIVES(ideal, PROJDEG_TASK_COUNT, NULL, "324");
    projdeg_ideal_free(ideal);
    free(text);
}

// A small field is extended. The twisted cubic has Segre class 3h^2 - 10h^3 over every field.
static void twisted_cubic(int64_t characteristic) {
    const char *minors = "x0*x2 - x1^2, x1*x3 - x2^2, x0*x3 - x1*x2";
    projdeg_ideal *ideal = new_ideal(4, characteristic, PROJDEG_AMBIENT_PROJECTIVE, minors);
    GIVES(ideal, PROJDEG_TASK_SEGRE, NULL, "0 0 3 -10");
    projdeg_ideal_free(ideal);
}

int main(void) {
    const int64_t large[] = {0, 32749, 16777213, 2147483647}, small[] = {2, 3, 101, 32749};
    for (size_t k = 0; k < LENGTH(large); k++) dense_system(large[k]);
    for (size_t k = 0; k < LENGTH(small); k++) twisted_cubic(small[k]);
    return 0;
}
