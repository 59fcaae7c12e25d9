// projdeg: projective degrees, Segre and Chern-Schwartz-MacPherson classes and Euler
// characteristics of a scheme, from its ideal. Licence: MIT OR Apache-2.0.
//
// Make a ring, make an ideal in it, call projdeg_compute, and read the result.
//
// - A function that can fail returns a status. It writes to `out` only with PROJDEG_OK, and
//   otherwise projdeg_last_error names the cause. Every handle stays valid after a failure.
// - You own each handle that you are given, and free it once. No handle depends on another, so
//   you may free them in any order. Freeing NULL does nothing.
// - No argument is kept after the call returns. Texts are UTF-8 and end with a zero byte.
// - NULL options mean the defaults, and an empty array may be NULL. Any other NULL is refused,
//   unless the function says what it means.
// - Rings, ideals and results never change, so any number of threads may use one. Options may be
//   shared too, as long as no thread is calling a setter.
// - The library does not print, exit or unwind into the caller, and no thread outlives a call.

#ifndef PROJDEG_H
#define PROJDEG_H

// Generated from src/capi by cbindgen. To refresh it: PROJDEG_BLESS=1 cargo test --test c header

#include <stddef.h>
#include <stdint.h>

// This header's version, as projdeg_version_number counts.
#define PROJDEG_VERSION_NUMBER 1000

// P^n, for n + 1 variables.
#define PROJDEG_AMBIENT_PROJECTIVE 0

// A^n, for n variables.
#define PROJDEG_AMBIENT_AFFINE 1

// The torus of dimension n, for n variables. Exponents may be negative.
#define PROJDEG_AMBIENT_TORUS 2

// A product of projective spaces, from `projdeg_ring_new_multiprojective`.
#define PROJDEG_AMBIENT_MULTIPROJECTIVE 3

// A toric variety, from `projdeg_ring_new_toric`.
#define PROJDEG_AMBIENT_TORIC 4

// Finds the cheapest way to the result by itself. This is the default.
#define PROJDEG_METHOD_AUTO 0

// Algorithms 1 to 3 of Helmer's paper (arXiv:1402.2930) as they are printed. They are slow, and
// serve as a reference.
#define PROJDEG_METHOD_PAPER 1

// Finds solutions numerically, by monodromy. It may miss some, so a count is in general only a
// lower bound. It works over QQ, in P^n, affine space and the torus.
#define PROJDEG_METHOD_NUMERICAL 2

// For `projdeg_ideal_read`: take the characteristic or the ambient space from the file.
#define PROJDEG_AS_WRITTEN -1

// The projective degrees of the rational map given by the ideal's forms of degree d, the highest
// degree of a generator. In a product or a toric variety they are multidegrees. With an enclosing
// scheme Y, the map is restricted to Y.
#define PROJDEG_TASK_DEGREES 0

// The projective degrees of the gradient map of a hypersurface, given by one generator.
#define PROJDEG_TASK_POLAR_DEGREES 1

// The Segre class of the scheme X, pushed forward to the ambient space. With an enclosing scheme Y
// it is s(X, Y).
#define PROJDEG_TASK_SEGRE 2

// The Chern-Fulton class. For a smooth scheme it is the Chern class.
#define PROJDEG_TASK_FULTON 3

// The Chern-Schwartz-MacPherson class. It also gives the Euler characteristic, and in P^n those of
// general linear sections.
#define PROJDEG_TASK_CSM 4

// The topological Euler characteristic. This can be far cheaper than the whole CSM class.
#define PROJDEG_TASK_EULER 5

// The multiplicity of an enclosing scheme Y along the subvariety X that the generators cut out of
// it.
#define PROJDEG_TASK_MULTIPLICITY 6

// The number of solutions in affine space or the torus, counted with multiplicity. If a point is
// given, it is the multiplicity of that solution: the length of the local ring.
#define PROJDEG_TASK_COUNT 7

// The maximum likelihood degree of a statistical model. In P^n the coordinates are scaled to add
// up to 1. In affine space and the torus no such equation is added.
#define PROJDEG_TASK_ML_DEGREE 8

// The Euclidean distance degree of an affine variety, or of the cone over a projective one.
#define PROJDEG_TASK_ED_DEGREE 9

// The Euclidean distance degree with a general weight for each coordinate.
#define PROJDEG_TASK_GENERIC_ED_DEGREE 10

// The n multidegrees of the conormal variety of a variety in P^n. Of those that are not zero, the
// first is the degree of the dual variety, and the last is the degree of the variety itself.
#define PROJDEG_TASK_CONORMAL 11

// The Chern-Mather class. For a smooth variety it is the Chern class.
#define PROJDEG_TASK_MATHER 12

// The local Euler obstruction at a point. It is 1 at a smooth point, and 0 off the variety.
#define PROJDEG_TASK_OBSTRUCTION 13

// The degree of a rational map, and the degree and dimension of its image. The map is given by a
// parametrization, or else its coordinates are the generators and its source is P^n or an
// enclosing variety. Its degree is 0 if the fibres are not finite.
#define PROJDEG_TASK_MAP 14

// The Milnor numbers of an isolated complete intersection singularity at a point. The list has 1,
// then the Milnor numbers of general linear sections of rising dimension, and last that of the
// singularity itself.
#define PROJDEG_TASK_MILNOR 15

// The Le numbers lambda^0, .., lambda^(n-1) at a point of a hypersurface, given by one generator.
// They are taken in general coordinates, and the singularity need not be isolated.
#define PROJDEG_TASK_LE 16

// The Segre numbers e_1, .., e_n of the ideal at a point. At an isolated zero the last is the
// Hilbert-Samuel multiplicity.
#define PROJDEG_TASK_SEGRE_NUMBERS 17

// The Euler discriminant: each irreducible polynomial in the parameters on whose zeros the Euler
// characteristic differs from its general value, with the value there.
#define PROJDEG_TASK_DISCRIMINANT 18

// No count was numerical.
#define PROJDEG_COMPLETENESS_NONE 0

// Each numerical count reached a proved upper bound, so no solution is missing.
#define PROJDEG_COMPLETENESS_UPPER_BOUND 1

// A trace test found no solution missing. That is no proof, so a count is only a lower bound.
#define PROJDEG_COMPLETENESS_TRACE_TEST 2

// The search ended because it found no new solutions, so a count is only a lower bound.
#define PROJDEG_COMPLETENESS_STOPPING_RULE 3

// An integer. It has one term, without exponents.
#define PROJDEG_SHAPE_NUMBER 0

// A list of integers. Each entry is a term, whose one exponent is its position in the list.
#define PROJDEG_SHAPE_LIST 1

// A class, by rising codimension. In P^n it has the n + 1 terms for h^0, .., h^n, zeros included.
// Elsewhere it has the terms that are not zero, with an exponent for each factor or ray.
#define PROJDEG_SHAPE_CLASS 2

// A polynomial: the terms that are not zero, with an exponent for each of its variables.
#define PROJDEG_SHAPE_POLYNOMIAL 3

// The factors of a discriminant, by rising degree. The value has no terms of its own: read it with
// `projdeg_result_value_factor_count` and the functions after it.
#define PROJDEG_SHAPE_FACTORS 4

// The ideal of a scheme in its ring's ambient space.
typedef struct projdeg_ideal projdeg_ideal;

// The settings of a call. One set can serve any number of calls.
typedef struct projdeg_options projdeg_options;

// The result of a computation. It can be read as a list of terms, each of which is a coefficient
// and a row of exponents.
//
// A number is one term without exponents. In P^n, a class or a list of degrees has n + 1 terms,
// for h^0, .., h^n, zeros included. In a product or a toric variety, a class has the terms that
// are not zero, by rising codimension. Their exponents are those of the factors' hyperplane
// classes, or of the rays' divisors.
//
// There are three exceptions. The conormal degrees are n terms. The projective degrees of a map on
// Y are dim Y + 1 terms. `PROJDEG_TASK_MAP` gives three terms: the degree of the map, and the
// degree and the dimension of its image.
//
// The `projdeg_result_value_` functions read a result in another way, which serves for every task.
// They give a list of values, each with a key that names it and a shape that tells its kind. The
// list also has whatever the task found along the way.
typedef struct projdeg_result projdeg_result;

// Variables, a field of coefficients and an ambient space.
typedef struct projdeg_ring projdeg_ring;

// `PROJDEG_OK`, or why a call failed. Later versions may add numbers, and change none.
typedef int32_t projdeg_status;

// Is told that `done` of the `total` steps known so far are finished. It returns 0 to go on, and
// anything else to cancel the call. It must not throw an exception or call `longjmp`.
typedef int32_t (*projdeg_progress_callback)(void *context, uint64_t done, uint64_t total);

// Is given one line of the log, which is valid until it returns. It must not throw an exception or
// call `longjmp`.
typedef void (*projdeg_log_callback)(void *context, const char *line);

// Success.
#define PROJDEG_OK 0

// A pointer that is required is NULL.
#define PROJDEG_ERROR_NULL_ARGUMENT 1

// An argument is out of range, or does not fit the others.
#define PROJDEG_ERROR_INVALID_ARGUMENT 2

// The text is not an ideal, or could be read in more than one way.
#define PROJDEG_ERROR_SYNTAX 3

// The text names a variable that the ring does not have.
#define PROJDEG_ERROR_UNKNOWN_VARIABLE 4

// A generator is not homogeneous for the ambient space's grading.
#define PROJDEG_ERROR_NOT_HOMOGENEOUS 5

// The characteristic is neither 0 nor a prime below 2^31, or is too small for the task.
#define PROJDEG_ERROR_CHARACTERISTIC 6

// The input makes sense, but no method here applies to it.
#define PROJDEG_ERROR_UNSUPPORTED 7

// The input is past a stated limit on size, nesting, degree or terms.
#define PROJDEG_ERROR_INPUT_LIMIT 8

// The call was cancelled or interrupted.
#define PROJDEG_ERROR_CANCELLED 9

// The call ran past its time limit.
#define PROJDEG_ERROR_TIMEOUT 10

// The call would have gone past its memory budget.
#define PROJDEG_ERROR_MEMORY_LIMIT 11

// The random trials did not settle on an answer, or no proof was found.
#define PROJDEG_ERROR_INCONCLUSIVE 12

// An exponent, an index or a count grew past what the library can hold.
#define PROJDEG_ERROR_OVERFLOW 13

// The integer asked for does not fit `int64_t`. Read it as text.
#define PROJDEG_ERROR_INT64_OVERFLOW 14

// A fault in this library.
#define PROJDEG_ERROR_INTERNAL 15

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The library's version, such as "0.1.0". The text is static.
const char *projdeg_version(void);

// The library's version as 1000000 * major + 1000 * minor + patch.
uint32_t projdeg_version_number(void);

// The message of the last call that failed on this thread, or "" if none has. A call that succeeds
// does not change it. The library owns the text, which is valid until another call fails on this
// thread, or the thread ends.
const char *projdeg_last_error(void);

// Makes a ring over QQ if `characteristic` is 0, and otherwise over ZZ/p for a prime below 2^31.
// `ambient` is `PROJDEG_AMBIENT_PROJECTIVE`, `PROJDEG_AMBIENT_AFFINE` or `PROJDEG_AMBIENT_TORUS`.
// Free the ring with `projdeg_ring_free`.
projdeg_status projdeg_ring_new(const char *const *variables,
                                size_t variable_count,
                                int64_t characteristic,
                                int32_t ambient,
                                projdeg_ring **out);

// Makes the ring of a product of projective spaces. `factors` has one entry for each variable:
// the factor, counted from 0, of which it is a coordinate. P^1 x P^2 is {0, 0, 1, 1, 1}.
// Free the ring with `projdeg_ring_free`.
projdeg_status projdeg_ring_new_multiprojective(const char *const *variables,
                                                size_t variable_count,
                                                int64_t characteristic,
                                                const size_t *factors,
                                                projdeg_ring **out);

// Makes the Cox ring of a smooth projective toric variety. `rays` has a row of `dimension`
// integers for each variable. `cones` has a row of `dimension` positions of rays, counted from 0,
// for each of the `cone_count` maximal cones. Free the ring with `projdeg_ring_free`.
projdeg_status projdeg_ring_new_toric(const char *const *variables,
                                      size_t variable_count,
                                      int64_t characteristic,
                                      size_t dimension,
                                      const int64_t *rays,
                                      const size_t *cones,
                                      size_t cone_count,
                                      projdeg_ring **out);

// Makes a ring with the same variables and space, whose coefficients may hold the `count`
// parameters in `names`. Results then hold for general values of the parameters.
//
// To make one parameter an algebraic number, give its `minimal_polynomial`, such as "i^2 + 1".
// This must be irreducible, and hold no other parameter. Otherwise pass NULL. Free the ring with
// `projdeg_ring_free`.
projdeg_status projdeg_ring_with_parameters(const projdeg_ring *ring,
                                            const char *const *names,
                                            size_t count,
                                            const char *minimal_polynomial,
                                            projdeg_ring **out);

// Frees a ring. Ideals made in it stay valid.
void projdeg_ring_free(projdeg_ring *ring);

// The number of variables.
projdeg_status projdeg_ring_variable_count(const projdeg_ring *ring, size_t *out);

// The name of a variable, counted from 0. The ring owns the text.
projdeg_status projdeg_ring_variable(const projdeg_ring *ring, size_t index, const char **out);

// The number of parameters. An algebraic number counts as one.
projdeg_status projdeg_ring_parameter_count(const projdeg_ring *ring, size_t *out);

// The name of a parameter, counted from 0. The ring owns the text.
projdeg_status projdeg_ring_parameter(const projdeg_ring *ring, size_t index, const char **out);

// 0 for QQ, and p for ZZ/p.
projdeg_status projdeg_ring_characteristic(const projdeg_ring *ring, int64_t *out);

// The kind of ambient space: one of the `PROJDEG_AMBIENT_` numbers.
projdeg_status projdeg_ring_ambient(const projdeg_ring *ring, int32_t *out);

// Makes the default options. Free them with `projdeg_options_free`.
projdeg_status projdeg_options_new(projdeg_options **out);

// Frees options. No running call may be using them.
void projdeg_options_free(projdeg_options *options);

// Fixes every random choice. Without a seed each call draws its own, and `projdeg_result_seed`
// gives it.
projdeg_status projdeg_options_set_seed(projdeg_options *options, uint64_t seed);

// The most threads to use, the caller's included. The default, 0, means one for each core.
projdeg_status projdeg_options_set_threads(projdeg_options *options, uint32_t threads);

// Which algorithms to use: one of the `PROJDEG_METHOD_` numbers.
projdeg_status projdeg_options_set_method(projdeg_options *options, int32_t method);

// If `assume` is not 0, the scheme is taken to be smooth without proof. If it is not smooth, the
// result may be wrong.
projdeg_status projdeg_options_set_assume_smooth(projdeg_options *options, int32_t assume);

// If `certify` is not 0, results are proved, so that chance can affect only the time. A call fails
// if its task or its input is not covered, or if it finds no proof within its limits.
projdeg_status projdeg_options_set_certify(projdeg_options *options, int32_t certify);

// If `complement` is not 0, a CSM class, an Euler characteristic or a discriminant is that of the
// ambient space less the scheme.
projdeg_status projdeg_options_set_complement(projdeg_options *options, int32_t complement);

// If `exact` is not 0, each decimal in a text is taken as written, so that 0.333 is 333/1000. By
// default, a decimal that may have been rounded is refused.
projdeg_status projdeg_options_set_exact_decimals(projdeg_options *options, int32_t exact);

// Repeats each random count at least this often, unless one trial proves it. More trials are still
// made if they are needed to bring the chance of a wrong result below one in a million.
projdeg_status projdeg_options_set_trials(projdeg_options *options, uint32_t at_least);

// Ends each call that runs longer than this. The default, 0, means no limit.
projdeg_status projdeg_options_set_timeout(projdeg_options *options, double seconds);

// The memory budget of each call. With the default, 0, the calls that run at one time share half
// of the memory that is available.
projdeg_status projdeg_options_set_memory_limit(projdeg_options *options, uint64_t bytes);

// Sets a callback that reports progress. It runs on the calling thread, about 20 times a second.
// NULL turns it off. `context` is passed on to it, and may be NULL.
projdeg_status projdeg_options_set_progress(projdeg_options *options,
                                            projdeg_progress_callback callback,
                                            void *context);

// Sets a callback that receives the log, on the calling thread. A few lines tell the method, the
// counts and the time, and indented lines give details. Their wording may change. NULL turns the
// log off. `context` is passed on to the callback, and may be NULL.
projdeg_status projdeg_options_set_log(projdeg_options *options,
                                       projdeg_log_callback callback,
                                       void *context);

// If `interruptible` is not 0, Ctrl-C and alarms end a call with `PROJDEG_ERROR_CANCELLED`. This
// is off by default.
//
// While such a call runs, the library replaces the program's handlers of SIGINT and SIGALRM. The
// program's handler still runs, on the thread that got the signal. If that thread is in an
// interruptible call, the handler runs as the call ends, and otherwise at once. A signal that the
// program ignores or leaves at its default action is not touched. On Windows, Ctrl-C and
// Ctrl-Break cancel the call, and then go on to the program's console handlers.
projdeg_status projdeg_options_set_interruptible(projdeg_options *options, int32_t interruptible);

// Ends the calls that are running with these options, with `PROJDEG_ERROR_CANCELLED`. Calls that
// start later are not affected. Any thread may call this, but a signal handler may not.
projdeg_status projdeg_options_cancel(const projdeg_options *options);

// Makes the ideal of the polynomials in `texts`. Each text holds one polynomial or a list, such
// as "x*y - z^2/2, (x + y)^3". Free the ideal with `projdeg_ideal_free`.
projdeg_status projdeg_ideal_parse(const projdeg_ring *ring,
                                   const char *const *texts,
                                   size_t text_count,
                                   const projdeg_options *options,
                                   projdeg_ideal **out);

// Makes the variety that is the closure of the image of a map. Each of `texts` holds one rational
// function of the ring's variables, or a list of them. These are the map's coordinates. The ring's
// ambient space tells whether the target is projective, affine or the torus. For a projective
// target the functions matter only up to a common factor, and need not be homogeneous. Free the
// ideal with `projdeg_ideal_free`.
projdeg_status projdeg_ideal_parametrized(const projdeg_ring *ring,
                                          const char *const *texts,
                                          size_t text_count,
                                          const projdeg_options *options,
                                          projdeg_ideal **out);

// Reads an ideal and its ring from the `size` bytes of a file, in any format that the `projdeg`
// command reads. Free the ideal with `projdeg_ideal_free`.
//
// Three arguments can take the place of what the file says. `variables` is a list such as "x0..x4,
// y", or NULL to use the file's. Semicolons in it, as in "x0..x2; y0, y1", make a product of
// projective spaces. `characteristic` and `ambient` are as for `projdeg_ring_new`, or
// `PROJDEG_AS_WRITTEN` to use the file's.
projdeg_status projdeg_ideal_read(const void *contents,
                                  size_t size,
                                  const char *variables,
                                  int64_t characteristic,
                                  int32_t ambient,
                                  const projdeg_options *options,
                                  projdeg_ideal **out);

// Makes an ideal from flat arrays. Generator k has `term_counts[k]` terms, and the terms of all
// generators follow each other in the arrays. Each term has one entry in `coefficients`, and one
// row in `exponents`. A row has the exponents of the variables, and then those of the parameters.
// Free the ideal with `projdeg_ideal_free`.
projdeg_status projdeg_ideal_from_terms(const projdeg_ring *ring,
                                        const size_t *term_counts,
                                        size_t generator_count,
                                        const int64_t *coefficients,
                                        const int32_t *exponents,
                                        const projdeg_options *options,
                                        projdeg_ideal **out);

// As `projdeg_ideal_from_terms`, with coefficients of any size: each is a text of decimal digits,
// with an optional sign. Clear denominators first.
projdeg_status projdeg_ideal_from_terms_text(const projdeg_ring *ring,
                                             const size_t *term_counts,
                                             size_t generator_count,
                                             const char *const *coefficients,
                                             const int32_t *exponents,
                                             const projdeg_options *options,
                                             projdeg_ideal **out);

// Makes the subscheme X that `ideal` cuts out of the enclosing scheme Y, whose ideal is
// `enclosing`. `PROJDEG_TASK_SEGRE` then gives s(X, Y), and `PROJDEG_TASK_MULTIPLICITY` the
// multiplicity of Y along X. Free it with `projdeg_ideal_free`.
projdeg_status projdeg_ideal_inside(const projdeg_ideal *ideal,
                                    const projdeg_ideal *enclosing,
                                    projdeg_ideal **out);

// Makes the same scheme with a marked point, for the tasks that take one. There is a coordinate
// for each variable: an integer, or a fraction such as "-2/3". Free it with `projdeg_ideal_free`.
projdeg_status projdeg_ideal_at_point(const projdeg_ideal *ideal,
                                      const char *const *coordinates,
                                      size_t count,
                                      projdeg_ideal **out);

// Makes the same scheme less the zeros of each polynomial in `texts`, for a count, an Euler
// characteristic, a CSM class or a discriminant. Free it with `projdeg_ideal_free`.
projdeg_status projdeg_ideal_nonzero(const projdeg_ideal *ideal,
                                     const char *const *texts,
                                     size_t text_count,
                                     const projdeg_options *options,
                                     projdeg_ideal **out);

// Makes the same variety with the metric w_1 x_1^2 + .. + w_n x_n^2, for `PROJDEG_TASK_ED_DEGREE`. There
// is a weight for each coordinate: an integer or a fraction, and not zero. Free it with
// `projdeg_ideal_free`.
projdeg_status projdeg_ideal_with_metric(const projdeg_ideal *ideal,
                                         const char *const *weights,
                                         size_t count,
                                         projdeg_ideal **out);

// Makes a new handle of the ideal's ring. Free it with `projdeg_ring_free`.
projdeg_status projdeg_ideal_ring(const projdeg_ideal *ideal, projdeg_ring **out);

// Frees an ideal. No running call may be using it.
void projdeg_ideal_free(projdeg_ideal *ideal);

// Carries out a task, one of the `PROJDEG_TASK_` numbers, on the scheme of `ideal`. Free the
// result with `projdeg_result_free`.
projdeg_status projdeg_compute(const projdeg_ideal *ideal,
                               int32_t task,
                               const projdeg_options *options,
                               projdeg_result **out);

// Frees a result, and the texts that were read from it.
void projdeg_result_free(projdeg_result *result);

// The number of terms.
projdeg_status projdeg_result_term_count(const projdeg_result *result, size_t *out);

// The coefficient of a term, counted from 0, or `PROJDEG_ERROR_INT64_OVERFLOW`.
projdeg_status projdeg_result_coefficient(const projdeg_result *result, size_t term, int64_t *out);

// The coefficient of a term, in decimal. The result owns the text.
projdeg_status projdeg_result_coefficient_text(const projdeg_result *result,
                                               size_t term,
                                               const char **out);

// The number of exponents in each term: 1 in P^n, and elsewhere one for each factor or ray. It is
// 0 for a number, and for a result without terms.
projdeg_status projdeg_result_exponent_count(const projdeg_result *result, size_t *out);

// One exponent of a term, both counted from 0.
projdeg_status projdeg_result_exponent(const projdeg_result *result,
                                       size_t term,
                                       size_t index,
                                       uint32_t *out);

// The Euler characteristic, after `PROJDEG_TASK_CSM` or `PROJDEG_TASK_EULER`; its general value,
// after `PROJDEG_TASK_DISCRIMINANT`; or `PROJDEG_ERROR_INT64_OVERFLOW`.
projdeg_status projdeg_result_euler(const projdeg_result *result, int64_t *out);

// The Euler characteristic, in decimal. The result owns the text.
projdeg_status projdeg_result_euler_text(const projdeg_result *result, const char **out);

// The number of sectional Euler characteristics, which are those of the set cut by 0, 1, ..
// general hyperplanes. After `PROJDEG_TASK_CSM` in P^n it is one more than the dimension of the
// set. Otherwise it is 0.
projdeg_status projdeg_result_sectional_euler_count(const projdeg_result *result, size_t *out);

// The Euler characteristic of the set cut by this many general hyperplanes, or
// `PROJDEG_ERROR_INT64_OVERFLOW`.
projdeg_status projdeg_result_sectional_euler(const projdeg_result *result,
                                              size_t hyperplanes,
                                              int64_t *out);

// A sectional Euler characteristic, in decimal. The result owns the text.
projdeg_status projdeg_result_sectional_euler_text(const projdeg_result *result,
                                                   size_t hyperplanes,
                                                   const char **out);

// The seed that repeats this run.
projdeg_status projdeg_result_seed(const projdeg_result *result, uint64_t *out);

// The random trials made, over all counts. It is 0 if formulas alone gave the result.
projdeg_status projdeg_result_trials(const projdeg_result *result, uint64_t *out);

// 1 if the result is proved, as `projdeg_options_set_certify` asks, and otherwise 0.
projdeg_status projdeg_result_certified(const projdeg_result *result, int32_t *out);

// Why the numerical search for solutions ended: one of the `PROJDEG_COMPLETENESS_` numbers. If
// there were several numerical counts, it is the reason that proves least.
projdeg_status projdeg_result_completeness(const projdeg_result *result, int32_t *out);

// The computation's wall time.
projdeg_status projdeg_result_seconds(const projdeg_result *result, double *out);

// The number of warnings. Show them to your user, who should know them before quoting the result.
projdeg_status projdeg_result_warning_count(const projdeg_result *result, size_t *out);

// A warning, counted from 0. The result owns the text.
projdeg_status projdeg_result_warning(const projdeg_result *result, size_t index, const char **out);

// The number of routes that the computation took. A route is a method or a shortcut.
projdeg_status projdeg_result_route_count(const projdeg_result *result, size_t *out);

// The name of a route, counted from 0. Its wording may change. The result owns the text.
projdeg_status projdeg_result_route(const projdeg_result *result, size_t index, const char **out);

// The number of values: the task's own, and then any by-products. Later releases may add
// by-products. Values, terms, exponents and variables are all counted from 0.
projdeg_status projdeg_result_value_count(const projdeg_result *result, size_t *out);

// A value's key, such as `euler`, as in the command's JSON output. The result owns the text.
projdeg_status projdeg_result_value_key(const projdeg_result *result,
                                        size_t value,
                                        const char **out);

// A value's shape: one of the `PROJDEG_SHAPE_` numbers. Later tasks may bring other shapes.
projdeg_status projdeg_result_value_shape(const projdeg_result *result, size_t value, int32_t *out);

// The number of a value's terms.
projdeg_status projdeg_result_value_term_count(const projdeg_result *result,
                                               size_t value,
                                               size_t *out);

// The coefficient of a value's term, or `PROJDEG_ERROR_INT64_OVERFLOW`.
projdeg_status projdeg_result_value_coefficient(const projdeg_result *result,
                                                size_t value,
                                                size_t term,
                                                int64_t *out);

// The coefficient of a value's term, in decimal. The result owns the text.
projdeg_status projdeg_result_value_coefficient_text(const projdeg_result *result,
                                                     size_t value,
                                                     size_t term,
                                                     const char **out);

// The number of exponents in each of a value's terms. It is 0 for a class without terms.
projdeg_status projdeg_result_value_exponent_count(const projdeg_result *result,
                                                   size_t value,
                                                   size_t *out);

// One exponent of a value's term.
projdeg_status projdeg_result_value_exponent(const projdeg_result *result,
                                             size_t value,
                                             size_t term,
                                             size_t index,
                                             uint32_t *out);

// The number of a polynomial's variables. It is 0 for the other shapes.
projdeg_status projdeg_result_value_variable_count(const projdeg_result *result,
                                                   size_t value,
                                                   size_t *out);

// The name of a polynomial's variable, which is a variable or a parameter of the ring. The result
// owns the text.
projdeg_status projdeg_result_value_variable(const projdeg_result *result,
                                             size_t value,
                                             size_t index,
                                             const char **out);

// A polynomial as expanded text, such as `b^2 - 4*a*c`. The result owns the text.
projdeg_status projdeg_result_value_text(const projdeg_result *result,
                                         size_t value,
                                         const char **out);

// The number of a discriminant's factors. It is 0 for the other shapes.
projdeg_status projdeg_result_value_factor_count(const projdeg_result *result,
                                                 size_t value,
                                                 size_t *out);

// A factor's polynomial, as the number of a further value that the functions above can read. Such values
// come after those that `projdeg_result_value_count` counts.
//
// The variables are the ring's parameters. Over QQ the coefficients are coprime, and the first is
// positive. Over ZZ/p they lie between -p/2 and p/2, and the first is 1.
projdeg_status projdeg_result_value_factor(const projdeg_result *result,
                                           size_t value,
                                           size_t factor,
                                           size_t *out);

// A factor's total degree.
projdeg_status projdeg_result_value_factor_degree(const projdeg_result *result,
                                                  size_t value,
                                                  size_t factor,
                                                  uint32_t *out);

// The Euler characteristic at a general point of a factor's zeros, or `PROJDEG_ERROR_INT64_OVERFLOW`.
projdeg_status projdeg_result_value_factor_euler(const projdeg_result *result,
                                                 size_t value,
                                                 size_t factor,
                                                 int64_t *out);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* PROJDEG_H */
