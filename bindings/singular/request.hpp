// From the text that projdeg.lib sends to the text that it executes. Nothing here knows Singular.
//
// A request is lines of "name value". The answer is an expression in Singular's language: a list of
// the result, and of whether it is certified.

#pragma once

#include <algorithm>
#include <cctype>
#include <charconv>
#include <map>
#include <sstream>
#include <string_view>
#include <vector>

#include "library.hpp"

class Request {
  public:
    explicit Request(const char *text) {
        std::istringstream lines(text);
        for (std::string name, value; std::getline(lines, name, ' ') && std::getline(lines, value);)
            fields[name] = value;
    }

    bool has(const std::string &name) const { return fields.count(name) != 0; }

    const std::string &text(const std::string &name) const {
        if (!has(name)) throw std::runtime_error("the option \"" + name + "\" is missing");
        return fields.at(name);
    }

    std::vector<std::string> texts(const std::string &name) const {
        std::vector<std::string> all;
        std::istringstream items(text(name));
        for (std::string item; std::getline(items, item, ',');) all.push_back(item);
        return all;
    }

    template <class T> std::vector<T> numbers(const std::string &name) const {
        std::vector<T> all;
        for (const std::string &item : texts(name)) {
            const char *end = item.data() + item.size();
            const auto read = std::from_chars(item.data(), end, all.emplace_back());
            if (read.ec != std::errc() || read.ptr != end) throw bad_value(name);
        }
        return all;
    }

    template <class T> T number(const std::string &name) const {
        const std::vector<T> all = numbers<T>(name);
        if (all.size() != 1) throw bad_value(name);
        return all[0];
    }

    // A number of bytes, with one of the command's units if any, as in "500M" or "1.5 GiB".
    uint64_t bytes(const std::string &name) const {
        const std::string &size = text(name);
        double count = 0;
        const char *rest = std::from_chars(size.data(), size.data() + size.size(), count).ptr;
        std::string unit;
        for (; *rest; rest++)
            if (*rest != ' ') unit += static_cast<char>(std::toupper(static_cast<unsigned char>(*rest)));
        for (const std::string prefix : {"", "K", "M", "G", "T"}) {
            const bool is_named = unit == prefix || unit == prefix + "B" || unit == prefix + "IB";
            if (is_named && count >= 1 && count < 0x1p64) return static_cast<uint64_t>(count);
            count *= 1024;
        }
        throw std::runtime_error(bad_value(name).what() +
                                 std::string("; give a size such as \"500M\" or \"8G\""));
    }

    int32_t choice(const std::string &name, const std::map<std::string, int32_t> &choices) const {
        const auto found = choices.find(text(name));
        if (found == choices.end()) throw bad_value(name);
        return found->second;
    }

  private:
    std::runtime_error bad_value(const std::string &name) const {
        return std::runtime_error("the option \"" + name + "\" cannot be " + text(name));
    }

    std::map<std::string, std::string> fields;
};

struct Answer {
    std::string expression;
    std::vector<std::string> warnings;
};

namespace request {

using library::check, library::fetch, library::Handle, library::make;

// They last as long as the texts.
inline std::vector<const char *> pointers(const std::vector<std::string> &texts) {
    std::vector<const char *> all;
    for (const std::string &text : texts) all.push_back(text.c_str());
    return all;
}

template <class T>
void set(const Request &request, const char *name, projdeg_options *options,
         projdeg_status (*setter)(projdeg_options *, T)) {
    if (request.has(name)) check(setter(options, request.number<T>(name)));
}

inline Handle<projdeg_options> options(const Request &request) {
    auto options = make(PROJDEG(options_free), PROJDEG(options_new));
    check(PROJDEG(options_set_interruptible)(options.get(), 1));
    set(request, "seed", options.get(), PROJDEG(options_set_seed));
    set(request, "threads", options.get(), PROJDEG(options_set_threads));
    set(request, "timeout", options.get(), PROJDEG(options_set_timeout));
    if (request.has("memory"))
        check(PROJDEG(options_set_memory_limit)(options.get(), request.bytes("memory")));
    set(request, "trials", options.get(), PROJDEG(options_set_trials));
    set(request, "smooth", options.get(), PROJDEG(options_set_assume_smooth));
    set(request, "complement", options.get(), PROJDEG(options_set_complement));
    set(request, "decimals", options.get(), PROJDEG(options_set_exact_decimals));
    set(request, "certify", options.get(), PROJDEG(options_set_certify));
    if (request.has("method")) {
        const int32_t method = request.choice("method", {{"auto", PROJDEG_METHOD_AUTO},
                                                         {"paper", PROJDEG_METHOD_PAPER},
                                                         {"numerical", PROJDEG_METHOD_NUMERICAL}});
        check(PROJDEG(options_set_method)(options.get(), method));
    }
    return options;
}

inline std::vector<std::string> variable_names(const Request &request) {
    std::vector<std::string> names(request.number<size_t>("variables"));
    for (size_t k = 0; k < names.size(); k++) names[k] = "var(" + std::to_string(k + 1) + ")";
    return names;
}

// The library reads a name of letters and digits as it is. Singular has others, such as @t and a(-1).
inline std::string parameter_name(const std::string &name, size_t position) {
    const auto is_plain = [](unsigned char letter) { return std::isalnum(letter); };
    if (std::all_of(name.begin(), name.end(), is_plain)) return name;
    return "par(" + std::to_string(position + 1) + ")";
}

// A polynomial's text, with each parameter under the name that the library knows. In Singular's text
// a name is a whole factor, so it ends at the next operator, or at a bracket that it did not open.
inline std::string with_plain_names(const Request &request, const std::string &text) {
    if (!request.has("parameters")) return text;
    const auto names = request.texts("parameters");
    const std::string_view operators = "+-*/^()";
    std::string plain;
    for (size_t start = 0, end = 0; start < text.size(); start = end) {
        end = std::min(text.find_first_of(operators, start), text.size());
        while (end > start && end < text.size() && text[end] == '(')
            end = std::min(text.find(')', end), text.size() - 1) + 1;
        end = std::max(end, start + 1);
        const std::string word = text.substr(start, end - start);
        const auto found = std::find(names.begin(), names.end(), word);
        plain += found == names.end() ? word : parameter_name(word, found - names.begin());
    }
    return plain;
}

inline Handle<projdeg_ring> over_prime_field(const Request &request) {
    const auto count = request.number<size_t>("variables");
    const auto characteristic = request.number<int64_t>("characteristic");
    const auto spelled = variable_names(request);
    const auto names = pointers(spelled);

    const auto release = PROJDEG(ring_free);
    if (request.has("factors")) {
        const auto factors = request.numbers<size_t>("factors");
        if (factors.size() != count) throw std::runtime_error("each variable needs a factor");
        return make(release, PROJDEG(ring_new_multiprojective), names.data(), count, characteristic,
                    factors.data());
    }
    if (request.has("rays")) {
        const auto rays = request.numbers<int64_t>("rays");
        const auto cones = request.numbers<size_t>("cones");
        const auto dimension = request.number<size_t>("dimension");
        if (dimension == 0 || rays.size() != count * dimension)
            throw std::runtime_error("\"rays\" needs a row for each variable");
        return make(release, PROJDEG(ring_new_toric), names.data(), count, characteristic,
                    dimension, rays.data(), cones.data(), cones.size() / dimension);
    }
    const int32_t ambient = request.choice("ambient", {{"projective", PROJDEG_AMBIENT_PROJECTIVE},
                                                       {"affine", PROJDEG_AMBIENT_AFFINE},
                                                       {"torus", PROJDEG_AMBIENT_TORUS}});
    return make(release, PROJDEG(ring_new), names.data(), count, characteristic, ambient);
}

inline Handle<projdeg_ring> ring(const Request &request) {
    auto plain = over_prime_field(request);
    if (!request.has("parameters")) return plain;
    auto names = request.texts("parameters");
    for (size_t k = 0; k < names.size(); k++) names[k] = parameter_name(names[k], k);
    const bool is_algebraic = request.has("minpoly");
    const auto minimal = is_algebraic ? with_plain_names(request, request.text("minpoly")) : "";
    return make(PROJDEG(ring_free), PROJDEG(ring_with_parameters), plain.get(),
                pointers(names).data(), names.size(), is_algebraic ? minimal.c_str() : nullptr);
}

inline Handle<projdeg_ideal> ideal(const Request &request, const projdeg_options *options) {
    const auto ambient = ring(request);
    const auto release = PROJDEG(ideal_free);
    // What `function` makes of `owner` and the texts of the request's line `name`.
    const auto with = [&](auto function, const auto &owner, const char *name, auto... more) {
        auto texts = request.texts(name);
        for (std::string &text : texts) text = with_plain_names(request, text);
        return make(release, function, owner.get(), pointers(texts).data(), texts.size(), more...);
    };
    const auto parse = [&](const char *name) {
        return with(PROJDEG(ideal_parse), ambient, name, options);
    };
    auto scheme = request.has("parametrization")
                      ? with(PROJDEG(ideal_parametrized), ambient, "parametrization", options)
                      : parse("generators");
    if (request.has("inside"))
        scheme = make(release, PROJDEG(ideal_inside), scheme.get(), parse("inside").get());
    if (request.has("nonzero")) scheme = with(PROJDEG(ideal_nonzero), scheme, "nonzero", options);
    if (request.has("point")) scheme = with(PROJDEG(ideal_at_point), scheme, "point");
    if (request.has("metric")) scheme = with(PROJDEG(ideal_with_metric), scheme, "metric");
    return scheme;
}

// "TYPE(item(0), .., item(count - 1))"
template <class Item> std::string listed(const char *type, size_t count, Item item) {
    std::string text = std::string(type) + "(";
    for (size_t k = 0; k < count; k++) text += (k ? "," : "") + item(k);
    return text + ")";
}

// One of a result's values, written by its shape. No name of the user's goes into the text.
class Value {
  public:
    Value(const Request &request, const projdeg_result *result, const std::string &key)
        : request(request), result(result) {
        const auto count = fetch<size_t>(PROJDEG(result_value_count), result);
        while (position < count && get<const char *>(PROJDEG(result_value_key)) != key) position++;
        if (position == count) throw std::runtime_error("the result has no " + key);
    }

    std::string expression() const {
        const auto count = get<size_t>(PROJDEG(result_value_term_count));
        const auto coefficients = [&] {
            return listed("list", count, [&](size_t k) { return coefficient(k); });
        };
        const auto terms = [&] { return listed("list", count, [&](size_t k) { return term(k); }); };
        switch (get<int32_t>(PROJDEG(result_value_shape))) {
        case PROJDEG_SHAPE_NUMBER: return coefficient(0);
        case PROJDEG_SHAPE_LIST: return coefficients();
        case PROJDEG_SHAPE_CLASS:
            return request.has("factors") || request.has("rays") ? terms() : coefficients();
        case PROJDEG_SHAPE_POLYNOMIAL: return "polynomialOf(" + terms() + ")";
        case PROJDEG_SHAPE_FACTORS:
            return listed("list", get<size_t>(PROJDEG(result_value_factor_count)),
                          [&](size_t k) { return factor(k); });
        default: throw std::runtime_error("a value has a shape that this module lacks");
        }
    }

  private:
    Value(const Request &request, const projdeg_result *result, size_t position)
        : request(request), result(result), position(position) {}

    template <class T, class Getter, class... Indices> T get(Getter getter, Indices... at) const {
        return fetch<T>(getter, result, position, at...);
    }

    // A bare literal is an int if it fits, and otherwise a bigint.
    std::string coefficient(size_t k) const {
        const std::string digits = get<const char *>(PROJDEG(result_value_coefficient_text), k);
        return request.text("integers") == "int" ? digits : "bigint(" + digits + ")";
    }

    std::string term(size_t k) const {
        const auto width = get<size_t>(PROJDEG(result_value_exponent_count));
        const auto exponent = [&](size_t j) {
            return std::to_string(get<uint32_t>(PROJDEG(result_value_exponent), k, j));
        };
        const std::string exponents = width == 0 ? "intvec(0)" : listed("intvec", width, exponent);
        return "list(" + coefficient(k) + "," + exponents + ")";
    }

    // A factor of a discriminant, and the Euler characteristic at its general point.
    std::string factor(size_t k) const {
        const Value polynomial(request, result, get<size_t>(PROJDEG(result_value_factor), k));
        const auto euler = get<int64_t>(PROJDEG(result_value_factor_euler), k);
        return "list(" + polynomial.expression() + ",bigint(" + std::to_string(euler) + "))";
    }

    const Request &request;
    const projdeg_result *result;
    size_t position = 0;
};

// The value with the request's one key, or the list of those with its several keys.
inline std::string expression(const Request &request, const projdeg_result *result) {
    const auto keys = request.texts("keys");
    const auto value = [&](size_t k) { return Value(request, result, keys[k]).expression(); };
    return keys.size() == 1 ? value(0) : listed("list", keys.size(), value);
}

inline Answer answer(const Request &request, const projdeg_result *result) {
    const int32_t is_certified = fetch<int32_t>(PROJDEG(result_certified), result);
    Answer answer{"list(" + expression(request, result) + (is_certified ? ",1)" : ",0)"), {}};
    const bool may_be_empty = request.has("empty") && request.number<int>("empty") != 0;
    for (size_t k = 0; k < fetch<size_t>(PROJDEG(result_warning_count), result); k++) {
        const std::string warning = fetch<const char *>(PROJDEG(result_warning), result, k);
        if (!may_be_empty || warning.rfind("the scheme is empty", 0) != 0)
            answer.warnings.push_back(warning);
    }
    return answer;
}

} // namespace request
