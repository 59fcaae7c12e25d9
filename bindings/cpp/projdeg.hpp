// projdeg for C++17: the C interface with RAII and exceptions. Licence: MIT OR Apache-2.0.
//
// Rings, ideals and results never change, so copies share one handle and any thread may use them.
// projdeg.h documents each function that is wrapped here.
#ifndef PROJDEG_HPP
#define PROJDEG_HPP

#include <projdeg.h>

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace projdeg {

// A failure, with the library's message.
class Error : public std::runtime_error {
  public:
    Error(projdeg_status status, const std::string &message)
        : std::runtime_error(message), status_(status) {}

    // One of the PROJDEG_ERROR_ numbers.
    projdeg_status status() const noexcept { return status_; }

  private:
    projdeg_status status_;
};

enum class Ambient : std::int32_t {
    projective = PROJDEG_AMBIENT_PROJECTIVE,
    affine = PROJDEG_AMBIENT_AFFINE,
    torus = PROJDEG_AMBIENT_TORUS,
    multiprojective = PROJDEG_AMBIENT_MULTIPROJECTIVE,
    toric = PROJDEG_AMBIENT_TORIC,
};

enum class Method : std::int32_t {
    automatic = PROJDEG_METHOD_AUTO,
    paper = PROJDEG_METHOD_PAPER,
    numerical = PROJDEG_METHOD_NUMERICAL,
};

enum class Completeness : std::int32_t {
    none = PROJDEG_COMPLETENESS_NONE,
    upper_bound = PROJDEG_COMPLETENESS_UPPER_BOUND,
    trace_test = PROJDEG_COMPLETENESS_TRACE_TEST,
    stopping_rule = PROJDEG_COMPLETENESS_STOPPING_RULE,
};

enum class Shape : std::int32_t {
    number = PROJDEG_SHAPE_NUMBER,
    list = PROJDEG_SHAPE_LIST,
    chow_class = PROJDEG_SHAPE_CLASS,
    polynomial = PROJDEG_SHAPE_POLYNOMIAL,
    factors = PROJDEG_SHAPE_FACTORS,
};

enum class Task : std::int32_t {
    // BEGIN generated: tasks
    // The projective degrees of the rational map given by the ideal's forms of degree d, the
    // highest degree of a generator. In a product or a toric variety they are multidegrees. With an
    // enclosing scheme Y, the map is restricted to Y. Read it with `coefficients`.
    degrees = PROJDEG_TASK_DEGREES,
    // The projective degrees of the gradient map of a hypersurface, given by one generator. Read it
    // with `coefficients`.
    polar_degrees = PROJDEG_TASK_POLAR_DEGREES,
    // The Segre class of the scheme X, pushed forward to the ambient space. With an enclosing
    // scheme Y it is s(X, Y). Read it with `coefficients`.
    segre = PROJDEG_TASK_SEGRE,
    // The Chern-Fulton class. For a smooth scheme it is the Chern class. Read it with
    // `coefficients`.
    fulton = PROJDEG_TASK_FULTON,
    // The Chern-Schwartz-MacPherson class. It also gives the Euler characteristic, and in P^n those
    // of general linear sections. Read it with `coefficients`.
    csm = PROJDEG_TASK_CSM,
    // The topological Euler characteristic. This can be far cheaper than the whole CSM class. Read
    // it with `number`.
    euler = PROJDEG_TASK_EULER,
    // The multiplicity of an enclosing scheme Y along the subvariety X that the generators cut out
    // of it. Read it with `number`.
    multiplicity = PROJDEG_TASK_MULTIPLICITY,
    // The number of solutions in affine space or the torus, counted with multiplicity. If a point
    // is given, it is the multiplicity of that solution: the length of the local ring. Read it with
    // `number`.
    count = PROJDEG_TASK_COUNT,
    // The maximum likelihood degree of a statistical model. In P^n the coordinates are scaled to
    // add up to 1. In affine space and the torus no such equation is added. Read it with `number`.
    ml_degree = PROJDEG_TASK_ML_DEGREE,
    // The Euclidean distance degree of an affine variety, or of the cone over a projective one.
    // Read it with `number`.
    ed_degree = PROJDEG_TASK_ED_DEGREE,
    // The Euclidean distance degree with a general weight for each coordinate. Read it with
    // `number`.
    generic_ed_degree = PROJDEG_TASK_GENERIC_ED_DEGREE,
    // The n multidegrees of the conormal variety of a variety in P^n. Of those that are not zero,
    // the first is the degree of the dual variety, and the last is the degree of the variety
    // itself. Read it with `coefficients`.
    conormal = PROJDEG_TASK_CONORMAL,
    // The Chern-Mather class. For a smooth variety it is the Chern class. Read it with
    // `coefficients`.
    mather = PROJDEG_TASK_MATHER,
    // The local Euler obstruction at a point. It is 1 at a smooth point, and 0 off the variety.
    // Read it with `number`.
    obstruction = PROJDEG_TASK_OBSTRUCTION,
    // The degree of a rational map, and the degree and dimension of its image. The map is given by
    // a parametrization, or else its coordinates are the generators and its source is P^n or an
    // enclosing variety. Its degree is 0 if the fibres are not finite. The `coefficients` are:
    // degree of the map, image's degree, image's dimension.
    map = PROJDEG_TASK_MAP,
    // The Milnor numbers of an isolated complete intersection singularity at a point. The list has
    // 1, then the Milnor numbers of general linear sections of rising dimension, and last that of
    // the singularity itself. Read it with `coefficients`.
    milnor = PROJDEG_TASK_MILNOR,
    // The Le numbers lambda^0, .., lambda^(n-1) at a point of a hypersurface, given by one
    // generator. They are taken in general coordinates, and the singularity need not be isolated.
    // Read it with `coefficients`.
    le = PROJDEG_TASK_LE,
    // The Segre numbers e_1, .., e_n of the ideal at a point. At an isolated zero the last is the
    // Hilbert-Samuel multiplicity. Read it with `coefficients`.
    segre_numbers = PROJDEG_TASK_SEGRE_NUMBERS,
    // The Euler discriminant: each irreducible polynomial in the parameters on whose zeros the
    // Euler characteristic differs from its general value, with the value there. Read it with
    // `factors` and `euler`.
    discriminant = PROJDEG_TASK_DISCRIMINANT,
    // END generated
};

// One term: a decimal integer, and an exponent for each variable and then for each parameter.
struct Term {
    std::string coefficient;
    std::vector<std::int32_t> exponents;
};

// One of a result's named values. projdeg.h says what the terms of each shape are.
struct Value {
    struct Term {
        std::string coefficient;
        std::vector<std::uint32_t> exponents;
    };

    std::string key;
    Shape shape;
    std::vector<Term> terms;
};

// An irreducible polynomial in the parameters, on whose zeros the Euler characteristic differs.
struct Factor {
    // The polynomial, expanded, as in b^2 - 4*a*c.
    std::string text;
    // Its terms, each with an exponent for each of the `variables`, which are the ring's parameters.
    std::vector<Value::Term> terms;
    std::vector<std::string> variables;
    std::uint32_t degree;
    // The Euler characteristic at a general zero of the polynomial.
    std::int64_t euler;
};

// What to take in place of a file's own declarations.
struct Overrides {
    std::optional<std::string> variables;
    std::optional<std::int64_t> characteristic;
    std::optional<Ambient> ambient;
};

namespace detail {

// An exception must not cross the library, so one from a callback waits here for the call's end.
inline thread_local std::exception_ptr thrown_by_callback;

template <class Call> void shield(Call call) noexcept {
    try {
        if (!thrown_by_callback) call();
    } catch (...) {
        thrown_by_callback = std::current_exception();
    }
}

inline void check(projdeg_status status) {
    if (thrown_by_callback) std::rethrow_exception(std::exchange(thrown_by_callback, nullptr));
    if (status != PROJDEG_OK) throw Error(status, projdeg_last_error());
}

inline void require(bool holds, const char *fault) {
    if (!holds) throw Error(PROJDEG_ERROR_INVALID_ARGUMENT, fault);
}

struct Free {
    void operator()(projdeg_ring *ring) const noexcept { projdeg_ring_free(ring); }
    void operator()(projdeg_options *options) const noexcept { projdeg_options_free(options); }
    void operator()(projdeg_ideal *ideal) const noexcept { projdeg_ideal_free(ideal); }
    void operator()(projdeg_result *result) const noexcept { projdeg_result_free(result); }
};

template <class Handle, class Function, class... Arguments>
std::unique_ptr<Handle, Free> make(Function function, Arguments... arguments) {
    Handle *handle = nullptr;
    const projdeg_status status = function(arguments..., &handle);
    std::unique_ptr<Handle, Free> owned(handle);
    check(status);
    return owned;
}

template <class Value, class Function, class... Arguments>
Value get(Function function, Arguments... arguments) {
    Value value{};
    check(function(arguments..., &value));
    return value;
}

// The entries, each read as a `Raw`, of a list whose length `count` gives.
template <class Value, class Raw = Value, class Handle, class Count, class Entry, class... Place>
std::vector<Value> list(const Handle *handle, Count count, Entry entry, Place... place) {
    std::vector<Value> values(get<std::size_t>(count, handle));
    for (std::size_t k = 0; k < values.size(); k++) {
        values[k] = get<Raw>(entry, handle, place..., k);
    }
    return values;
}

// C would read only up to a zero byte, and so read something else.
inline const char *c_text(const std::string &text) {
    require(text.find('\0') == std::string::npos, "a text holds a zero byte");
    return text.c_str();
}

inline std::vector<const char *> c_texts(const std::vector<std::string> &texts) {
    std::vector<const char *> pointers;
    for (const auto &text : texts) pointers.push_back(c_text(text));
    return pointers;
}

template <class Entry>
std::vector<Entry> flat(const std::vector<std::vector<Entry>> &rows, std::size_t dimension) {
    std::vector<Entry> entries;
    for (const auto &row : rows) {
        require(row.size() == dimension, "the rays and the cones must all have one length");
        entries.insert(entries.end(), row.begin(), row.end());
    }
    return entries;
}

} // namespace detail

// The settings of a call. Setters chain: Options().seed(1).threads(4).
class Options {
  public:
    using Progress = std::function<void(std::uint64_t done, std::uint64_t total)>;
    using Log = std::function<void(std::string_view line)>;

    Options() : handle_(detail::make<projdeg_options>(projdeg_options_new)) {}

    Options &seed(std::uint64_t seed) { return set(projdeg_options_set_seed, seed); }
    Options &threads(std::uint32_t most) { return set(projdeg_options_set_threads, most); }
    Options &method(Method method) { return set(projdeg_options_set_method, std::int32_t(method)); }
    Options &assume_smooth(bool on = true) { return set(projdeg_options_set_assume_smooth, on); }
    Options &complement(bool on = true) { return set(projdeg_options_set_complement, on); }
    Options &certify(bool on = true) { return set(projdeg_options_set_certify, on); }
    Options &exact_decimals(bool on = true) { return set(projdeg_options_set_exact_decimals, on); }
    Options &trials(std::uint32_t at_least) { return set(projdeg_options_set_trials, at_least); }
    Options &memory_limit(std::uint64_t bytes) {
        return set(projdeg_options_set_memory_limit, bytes);
    }
    Options &timeout(std::chrono::duration<double> limit) {
        return set(projdeg_options_set_timeout, limit.count());
    }
    Options &interruptible(bool on = true) { return set(projdeg_options_set_interruptible, on); }

    // To end the call, throw: the exception comes out of the call.
    Options &on_progress(Progress callback) {
        progress_ = std::make_unique<Progress>(std::move(callback));
        return set(projdeg_options_set_progress, *progress_ ? report : nullptr, progress_.get());
    }

    // An exception silences the log, and comes out of the call when that ends.
    Options &on_log(Log callback) {
        log_ = std::make_unique<Log>(std::move(callback));
        return set(projdeg_options_set_log, *log_ ? write : nullptr, log_.get());
    }

    // Ends the calls that are running with these options. Any thread may call this.
    void cancel() const { detail::check(projdeg_options_cancel(get())); }

    const projdeg_options *get() const noexcept { return handle_.get(); }

  private:
    template <class Setter, class... Values> Options &set(Setter setter, Values... values) {
        detail::check(setter(handle_.get(), values...));
        return *this;
    }

    static std::int32_t report(void *callback, std::uint64_t done, std::uint64_t total) {
        detail::shield([&] { (*static_cast<Progress *>(callback))(done, total); });
        return detail::thrown_by_callback != nullptr;
    }

    static void write(void *callback, const char *line) {
        detail::shield([&] { (*static_cast<Log *>(callback))(line); });
    }

    std::unique_ptr<projdeg_options, detail::Free> handle_;
    std::unique_ptr<Progress> progress_;
    std::unique_ptr<Log> log_;
};

// Variables, a field of coefficients and an ambient space. Characteristic 0 is QQ.
class Ring {
  public:
    explicit Ring(const std::vector<std::string> &variables, std::int64_t characteristic = 0,
                  Ambient ambient = Ambient::projective)
        : handle_(detail::make<projdeg_ring>(projdeg_ring_new, detail::c_texts(variables).data(),
                                             variables.size(), characteristic,
                                             std::int32_t(ambient))) {}

    // Each block holds the coordinates of one factor.
    static Ring multiprojective(const std::vector<std::vector<std::string>> &blocks,
                                std::int64_t characteristic = 0) {
        std::vector<const char *> names;
        std::vector<std::size_t> factors;
        for (std::size_t factor = 0; factor < blocks.size(); factor++) {
            detail::require(!blocks[factor].empty(), "a block has no variables");
            for (const auto &name : blocks[factor]) names.push_back(detail::c_text(name));
            factors.resize(names.size(), factor);
        }
        return made_by(projdeg_ring_new_multiprojective, names.data(), names.size(), characteristic,
                       factors.data());
    }

    // Each maximal cone is the positions of its rays, counted from 0.
    static Ring toric(const std::vector<std::string> &variables,
                      const std::vector<std::vector<std::int64_t>> &rays,
                      const std::vector<std::vector<std::size_t>> &cones,
                      std::int64_t characteristic = 0) {
        detail::require(rays.size() == variables.size(), "a fan needs a ray for each variable");
        const std::size_t dimension = rays.empty() ? 0 : rays[0].size();
        return made_by(projdeg_ring_new_toric, detail::c_texts(variables).data(), variables.size(),
                       characteristic, dimension, detail::flat(rays, dimension).data(),
                       detail::flat(cones, dimension).data(), cones.size());
    }

    // This ring with general constants. One that the minimal polynomial holds is its root.
    Ring with_parameters(const std::vector<std::string> &names,
                         const std::optional<std::string> &minimal_polynomial = {}) const {
        return made_by(projdeg_ring_with_parameters, get(), detail::c_texts(names).data(),
                       names.size(),
                       minimal_polynomial ? detail::c_text(*minimal_polynomial) : nullptr);
    }

    std::vector<std::string> variables() const {
        return detail::list<std::string, const char *>(get(), projdeg_ring_variable_count,
                                                       projdeg_ring_variable);
    }
    std::vector<std::string> parameters() const {
        return detail::list<std::string, const char *>(get(), projdeg_ring_parameter_count,
                                                       projdeg_ring_parameter);
    }
    std::int64_t characteristic() const {
        return detail::get<std::int64_t>(projdeg_ring_characteristic, get());
    }
    Ambient ambient() const {
        return Ambient(detail::get<std::int32_t>(projdeg_ring_ambient, get()));
    }

    const projdeg_ring *get() const noexcept { return handle_.get(); }

  private:
    friend class Ideal;
    Ring() = default;

    template <class... Call> static Ring made_by(Call... call) {
        Ring ring;
        ring.handle_ = detail::make<projdeg_ring>(call...);
        return ring;
    }

    std::shared_ptr<const projdeg_ring> handle_;
};

// What a computation found. An integer that does not fit 64 bits throws; its text never does.
class Result {
  public:
    // All that the task found: its own values, and then any by-products.
    std::vector<Value> values() const {
        std::vector<Value> all(detail::get<std::size_t>(projdeg_result_value_count, get()));
        for (std::size_t position = 0; position < all.size(); position++) {
            const auto key = detail::get<const char *>(projdeg_result_value_key, get(), position);
            const auto shape =
                detail::get<std::int32_t>(projdeg_result_value_shape, get(), position);
            all[position] = {key, Shape(shape), terms_at(position)};
        }
        return all;
    }

    // The factors of a discriminant, by rising degree. `euler` gives the general value.
    std::vector<Factor> factors() const {
        const auto shape = detail::get<std::int32_t>(projdeg_result_value_shape, get(), own);
        detail::require(Shape(shape) == Shape::factors, "the result is not a discriminant");
        const auto count = detail::get<std::size_t>(projdeg_result_value_factor_count, get(), own);
        std::vector<Factor> all;
        for (std::size_t index = 0; index < count; index++) all.push_back(factor_at(index));
        return all;
    }

    // The value of a task that finds one number.
    std::int64_t number() const {
        const auto terms = coefficients();
        detail::require(terms.size() == 1 && exponents(0).empty(), "the result is not one number");
        return terms[0];
    }
    std::vector<std::int64_t> coefficients() const {
        return detail::list<std::int64_t>(get(), projdeg_result_term_count,
                                          projdeg_result_coefficient);
    }
    std::vector<std::string> coefficients_text() const {
        return texts(projdeg_result_term_count, projdeg_result_coefficient_text);
    }
    std::vector<std::uint32_t> exponents(std::size_t term) const {
        return detail::list<std::uint32_t>(get(), projdeg_result_exponent_count,
                                           projdeg_result_exponent, term);
    }

    std::int64_t euler() const { return detail::get<std::int64_t>(projdeg_result_euler, get()); }
    std::string euler_text() const {
        return detail::get<const char *>(projdeg_result_euler_text, get());
    }
    std::vector<std::int64_t> sectional_euler() const {
        return detail::list<std::int64_t>(get(), projdeg_result_sectional_euler_count,
                                          projdeg_result_sectional_euler);
    }
    std::vector<std::string> sectional_euler_text() const {
        return texts(projdeg_result_sectional_euler_count, projdeg_result_sectional_euler_text);
    }

    std::uint64_t seed() const { return detail::get<std::uint64_t>(projdeg_result_seed, get()); }
    std::uint64_t trials() const {
        return detail::get<std::uint64_t>(projdeg_result_trials, get());
    }
    Completeness completeness() const {
        return Completeness(detail::get<std::int32_t>(projdeg_result_completeness, get()));
    }
    bool certified() const { return detail::get<std::int32_t>(projdeg_result_certified, get()); }
    double seconds() const { return detail::get<double>(projdeg_result_seconds, get()); }
    std::vector<std::string> warnings() const {
        return texts(projdeg_result_warning_count, projdeg_result_warning);
    }
    std::vector<std::string> routes() const {
        return texts(projdeg_result_route_count, projdeg_result_route);
    }

    const projdeg_result *get() const noexcept { return handle_.get(); }

  private:
    friend class Ideal;
    explicit Result(std::shared_ptr<const projdeg_result> handle) : handle_(std::move(handle)) {}

    // The position of the task's own value.
    static constexpr std::size_t own = 0;

    std::vector<Value::Term> terms_at(std::size_t position) const {
        const auto at = [&](auto counter) {
            return detail::get<std::size_t>(counter, get(), position);
        };
        std::vector<Value::Term> terms(at(projdeg_result_value_term_count));
        for (std::size_t term = 0; term < terms.size(); term++) {
            terms[term].coefficient = detail::get<const char *>(
                projdeg_result_value_coefficient_text, get(), position, term);
            for (std::size_t k = 0; k < at(projdeg_result_value_exponent_count); k++) {
                terms[term].exponents.push_back(detail::get<std::uint32_t>(
                    projdeg_result_value_exponent, get(), position, term, k));
            }
        }
        return terms;
    }

    Factor factor_at(std::size_t index) const {
        const auto position =
            detail::get<std::size_t>(projdeg_result_value_factor, get(), own, index);
        std::vector<std::string> variables(
            detail::get<std::size_t>(projdeg_result_value_variable_count, get(), position));
        for (std::size_t k = 0; k < variables.size(); k++) {
            variables[k] =
                detail::get<const char *>(projdeg_result_value_variable, get(), position, k);
        }
        return {detail::get<const char *>(projdeg_result_value_text, get(), position),
                terms_at(position), variables,
                detail::get<std::uint32_t>(projdeg_result_value_factor_degree, get(), own, index),
                detail::get<std::int64_t>(projdeg_result_value_factor_euler, get(), own, index)};
    }

    template <class Count, class Entry>
    std::vector<std::string> texts(Count count, Entry entry) const {
        return detail::list<std::string, const char *>(get(), count, entry);
    }

    std::shared_ptr<const projdeg_result> handle_;
};

// The ideal of a scheme in its ring's ambient space, or that of a parametrization's image.
class Ideal {
  public:
    // Each text holds one polynomial or a list.
    Ideal(const Ring &ring, const std::vector<std::string> &texts, const Options &options = {})
        : handle_(detail::make<projdeg_ideal>(projdeg_ideal_parse, ring.get(),
                                              detail::c_texts(texts).data(), texts.size(),
                                              options.get())) {}

    static Ideal from_terms(const Ring &ring, const std::vector<std::vector<Term>> &generators,
                            const Options &options = {}) {
        const std::size_t width = ring.variables().size() + ring.parameters().size();
        std::vector<std::size_t> counts;
        std::vector<const char *> coefficients;
        std::vector<std::int32_t> exponents;
        for (const auto &generator : generators) {
            counts.push_back(generator.size());
            for (const auto &[coefficient, row] : generator) {
                detail::require(row.size() == width,
                                "a term needs one exponent for each variable and parameter");
                coefficients.push_back(detail::c_text(coefficient));
                exponents.insert(exponents.end(), row.begin(), row.end());
            }
        }
        return made_by(projdeg_ideal_from_terms_text, ring.get(), counts.data(), counts.size(),
                       coefficients.data(), exponents.data(), options.get());
    }

    // The closure of an image. Each text holds one rational function of the ring's variables, or a
    // list. The ring's ambient space is the kind of the target.
    static Ideal parametrized(const Ring &ring, const std::vector<std::string> &coordinates,
                              const Options &options = {}) {
        return made_by(projdeg_ideal_parametrized, ring.get(), detail::c_texts(coordinates).data(),
                       coordinates.size(), options.get());
    }

    // The ideal, ring included, that a file's contents define.
    static Ideal read(std::string_view contents, const Overrides &overrides = {},
                      const Options &options = {}) {
        const auto &[variables, characteristic, ambient] = overrides;
        return made_by(projdeg_ideal_read, contents.data(), contents.size(),
                       variables ? detail::c_text(*variables) : nullptr,
                       characteristic.value_or(PROJDEG_AS_WRITTEN),
                       ambient ? std::int32_t(*ambient) : PROJDEG_AS_WRITTEN, options.get());
    }

    // The subscheme X that this ideal cuts out of Y, for s(X, Y) and the multiplicity; or the
    // map from Y that the generators give.
    Ideal inside(const Ideal &enclosing) const {
        return made_by(projdeg_ideal_inside, get(), enclosing.get());
    }

    // The scheme with a point, for the tasks at a point. Coordinates are integers or fractions.
    Ideal at(const std::vector<std::string> &point) const {
        return made_by(projdeg_ideal_at_point, get(), detail::c_texts(point).data(), point.size());
    }

    // The scheme where none of these polynomials is zero, for count, euler and csm.
    Ideal nonzero(const std::vector<std::string> &texts, const Options &options = {}) const {
        return made_by(projdeg_ideal_nonzero, get(), detail::c_texts(texts).data(), texts.size(),
                       options.get());
    }

    // The variety with a weight for each coordinate, for ed_degree. Each is an integer or a fraction.
    Ideal with_metric(const std::vector<std::string> &weights) const {
        return made_by(projdeg_ideal_with_metric, get(), detail::c_texts(weights).data(),
                       weights.size());
    }

    Ring ring() const { return Ring::made_by(projdeg_ideal_ring, get()); }

    Result compute(Task task, const Options &options = {}) const {
        return Result(detail::make<projdeg_result>(projdeg_compute, get(), std::int32_t(task),
                                                   options.get()));
    }

    const projdeg_ideal *get() const noexcept { return handle_.get(); }

  private:
    Ideal() = default;

    template <class... Call> static Ideal made_by(Call... call) {
        Ideal ideal;
        ideal.handle_ = detail::make<projdeg_ideal>(call...);
        return ideal;
    }

    std::shared_ptr<const projdeg_ideal> handle_;
};

} // namespace projdeg

#endif
