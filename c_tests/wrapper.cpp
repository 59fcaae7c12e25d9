// The C++ wrapper: values, exceptions and callbacks.
#include <projdeg.hpp>

#include "hopeless.h"

using namespace projdeg;
using namespace std::chrono_literals;
using namespace std::string_literals;
using Integers = std::vector<std::int64_t>;
using Texts = std::vector<std::string>;

template <class Call> static bool fails(Call call, projdeg_status status, std::string_view words) {
    try {
        call();
    } catch (const Error &error) {
        return error.status() == status && std::string_view(error.what()).find(words) != words.npos;
    }
    return false;
}

static Ideal example() { return {Ring({"x0", "x1", "x2", "x3", "x4"}), {EXAMPLE_F, EXAMPLE_G}}; }

static void values() {
    const Result csm = example().compute(Task::csm, Options().seed(7).threads(2).trials(3));
    CHECK((csm.coefficients() == Integers{0, 0, 12, 8, 5}));
    CHECK((csm.coefficients_text() == Texts{"0", "0", "12", "8", "5"}));
    CHECK((csm.sectional_euler() == Integers{5, -4, 12}));
    CHECK((csm.sectional_euler_text() == Texts{"5", "-4", "12"}));
    CHECK(csm.exponents(3) == std::vector<std::uint32_t>{3});
    CHECK(csm.euler() == 5 && csm.euler_text() == "5");
    CHECK(csm.seed() == 7 && csm.trials() >= 3 && csm.seconds() > 0 && csm.warnings().empty());
    const Result segre = example().compute(Task::segre, Options().method(Method::paper));
    CHECK((segre.coefficients() == Integers{0, 0, 16, -128, 768}));
    CHECK(segre.completeness() == Completeness::none);
}

static void named_values() {
    const Result triangle = Ideal(Ring({"x", "y", "z"}), {"x*y*z"}).compute(Task::csm);
    const std::vector<Value> all = triangle.values();
    CHECK(all.size() == 3 && !triangle.routes().empty());
    CHECK(all[0].key == "csm" && all[0].shape == Shape::chow_class);
    CHECK(all[0].terms.at(2).coefficient == "3" && all[0].terms.at(2).exponents.at(0) == 2);
    CHECK(all[1].key == "euler" && all[1].shape == Shape::number);
    CHECK(all[2].key == "sectional_euler" && all[2].shape == Shape::list);
    CHECK(fails([&] { triangle.factors(); }, PROJDEG_ERROR_INVALID_ARGUMENT, "discriminant"));
}

static void discriminants() {
    // Two points of the affine line become one where they meet.
    const Ring line = Ring({"x"}, 0, Ambient::affine).with_parameters({"b", "c"});
    const Result found = Ideal(line, {"x^2 + b*x + c"}).compute(Task::discriminant);
    CHECK(found.euler() == 2 && found.values().at(0).shape == Shape::factors);
    const std::vector<Factor> factors = found.factors();
    CHECK(factors.size() == 1);
    const auto &[text, terms, variables, degree, euler] = factors[0];
    CHECK((text == "b^2 - 4*c" && variables == Texts{"b", "c"} && degree == 2 && euler == 1));
    CHECK(terms.size() == 2 && terms[1].coefficient == "-4");
    CHECK((terms[1].exponents == std::vector<std::uint32_t>{0, 1}));
    CHECK(Ideal(line, {"x - b*c"}).compute(Task::discriminant).factors().empty());
}

static void constructors() {
    const Ring plane({"x", "y", "z"});
    const Ideal cusp = Ideal::from_terms(plane, {{{"1", {3, 0, 0}}, {"-1", {0, 2, 1}}}});
    CHECK(cusp.compute(Task::euler).euler() == 2);
    CHECK(cusp.compute(Task::euler, Options().complement()).euler() == 1);
    CHECK(cusp.compute(Task::euler, Options().assume_smooth()).euler() == 0);
    const Ideal tip = Ideal(plane, {"x", "y"}).inside(cusp);
    CHECK(tip.compute(Task::multiplicity).number() == 2);

    const Ring read = Ideal::read("a*b - 1", {"b, a", 101, Ambient::torus}).ring();
    CHECK((read.variables() == Texts{"b", "a"}));
    CHECK(read.characteristic() == 101 && read.ambient() == Ambient::torus);

    // The diagonal of P^1 x P^1, in both descriptions of that surface.
    const Ring product = Ring::multiprojective({{"a", "b"}, {"c", "d"}});
    const Ring toric = Ring::toric({"a", "b", "c", "d"}, {{1, 0}, {-1, 0}, {0, 1}, {0, -1}},
                                   {{0, 2}, {0, 3}, {1, 2}, {1, 3}});
    for (const Ring &ring : {product, toric}) {
        CHECK(Ideal(ring, {"a*d - b*c"}).compute(Task::euler).euler() == 2);
    }
}

static void invariants() {
    const Ring plane({"x", "y", "z"});
    const Ideal cusp(plane, {"x^3 - y^2*z"});
    CHECK((cusp.compute(Task::conormal).coefficients() == Integers{3, 3}));
    CHECK(cusp.at({"0", "0", "1/2"}).compute(Task::obstruction).number() == 2);
    CHECK((cusp.at({"0", "0", "1"}).compute(Task::milnor).coefficients() == Integers{1, 1, 2}));
    CHECK(Ideal(plane, {"y^2 - 4*x*z"}).compute(Task::ml_degree).number() == 1);
    const Ideal projection = Ideal(plane, {"x", "z"}).inside(cusp);
    CHECK((projection.compute(Task::map).coefficients() == Integers{2, 1, 1}));

    const Result proved = example().compute(Task::euler, Options().certify());
    CHECK(proved.number() == 5 && proved.certified());
    CHECK(!example().compute(Task::euler).certified());
}

static void parametrizations_and_conditions() {
    // A binary quadric has two eigenvectors (Draisma and others, arXiv:1309.0049).
    const Ideal squares = Ideal::parametrized(Ring({"s", "t"}), {"s^2", "s*t", "t^2"});
    CHECK(squares.with_metric({"1", "2", "1"}).compute(Task::ed_degree).number() == 2);
    CHECK(squares.compute(Task::generic_ed_degree).number() == 4);
    CHECK(fails([&] { squares.nonzero({"s"}); }, PROJDEG_ERROR_UNSUPPORTED, "`nonzero`"));
    const Ideal line(Ring({"x", "y", "z"}), {"x"});
    CHECK(line.nonzero({"y", "z"}).compute(Task::euler).number() == 0);
}

static void decimals() {
    const Ring line({"x", "y"});
    const Ideal square(line, {"x^2 + 0.74*x*y + 0.1369*y^2"}, Options().exact_decimals());
    CHECK(square.compute(Task::euler).number() == 1);
}

static void fields() {
    // (x + iy)^2 is one point where i^2 = -1, and two for a general i.
    const Ring line({"x", "y"});
    const std::vector<Term> square{{"1", {2, 0, 0}}, {"2", {1, 1, 1}}, {"-1", {0, 2, 0}}};
    const Ring general = line.with_parameters({"i"});
    const Ring gaussian = line.with_parameters({"i"}, "i^2 + 1");
    CHECK(gaussian.parameters() == Texts{"i"});
    CHECK(Ideal::from_terms(general, {square}).compute(Task::euler).number() == 2);
    CHECK(Ideal::from_terms(gaussian, {square}).compute(Task::euler).number() == 1);
}

static void errors() {
    const Ring line({"x", "y"});
    const projdeg_status invalid = PROJDEG_ERROR_INVALID_ARGUMENT;
    CHECK(fails([] { Ring({"x", "y"}, 4); }, PROJDEG_ERROR_CHARACTERISTIC, "not a prime"));
    CHECK(fails([&] { Ideal(line, {"x + w"}); }, PROJDEG_ERROR_UNKNOWN_VARIABLE, "w"));
    CHECK(fails([&] { Ideal(line, {"x\0 + y"s}); }, invalid, "zero byte"));
    CHECK(fails([&] { Ideal::from_terms(line, {{{"1", {1}}}}); }, invalid, "exponent"));
    CHECK(fails([] { Ring::toric({"x", "y"}, {{1}, {-1}}, {{0}, {}}); }, invalid, "length"));
    CHECK(fails([] { Ring::toric({"x", "y"}, {{1}}, {{0}}); }, invalid, "a ray for each"));
    CHECK(fails([] { example().compute(Task::segre).number(); }, invalid, "not one number"));
    CHECK(fails([] { Ring::multiprojective({{"x", "y"}, {}}); }, invalid, "no variables"));
}

struct Enough {};

static bool throws_enough(const Ideal &ideal, const Options &options) {
    try {
        ideal.compute(Task::csm, options);
    } catch (Enough) {
        return true;
    }
    return false;
}

static void stopping() {
    const std::unique_ptr<char, void (*)(void *)> text(dense_text(8, HOPELESS_FORM), free);
    const Ideal hopeless = Ideal::read(text.get());
    Options options;
    const auto run = [&] { hopeless.compute(Task::csm, options); };

    options.timeout(10ms).interruptible();
    CHECK(fails(run, PROJDEG_ERROR_TIMEOUT, "0.01 s"));
    options.timeout(0s).memory_limit(100000);
    CHECK(fails(run, PROJDEG_ERROR_MEMORY_LIMIT, "memory"));
    options.memory_limit(0).on_progress([&](auto, auto) { options.cancel(); });
    CHECK(fails(run, PROJDEG_ERROR_CANCELLED, "cancelled"));

    CHECK(throws_enough(hopeless, options.on_progress([](auto, auto) { throw Enough(); })));
    CHECK(throws_enough(example(), options.on_progress({}).on_log([](auto) { throw Enough(); })));
    CHECK(example().compute(Task::csm, options.on_log({})).euler() == 5);
}

int main() {
    values();
    named_values();
    discriminants();
    constructors();
    invariants();
    parametrizations_and_conditions();
    decimals();
    fields();
    errors();
    stopping();
}
