// From the text that projdeg.lib sends to the text that it executes. Nothing here knows Singular.
//
// A request is lines of "name value". The answer is an expression in Singular's language.

#pragma once

#include <charconv>
#include <map>
#include <sstream>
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

    template <class T> std::vector<T> numbers(const std::string &name) const {
        std::vector<T> all;
        std::istringstream items(text(name));
        for (std::string item; std::getline(items, item, ',');) {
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
    set(request, "memory", options.get(), PROJDEG(options_set_memory_limit));
    set(request, "trials", options.get(), PROJDEG(options_set_trials));
    set(request, "smooth", options.get(), PROJDEG(options_set_assume_smooth));
    set(request, "complement", options.get(), PROJDEG(options_set_complement));
    if (request.has("method")) {
        const int32_t method = request.choice("method", {{"auto", PROJDEG_METHOD_AUTO},
                                                         {"paper", PROJDEG_METHOD_PAPER},
                                                         {"numerical", PROJDEG_METHOD_NUMERICAL}});
        check(PROJDEG(options_set_method)(options.get(), method));
    }
    return options;
}

inline Handle<projdeg_ring> ring(const Request &request) {
    const auto count = request.number<size_t>("variables");
    const auto characteristic = request.number<int64_t>("characteristic");
    std::vector<std::string> spelled;
    std::vector<const char *> names;
    for (size_t k = 1; k <= count; k++) spelled.push_back("var(" + std::to_string(k) + ")");
    for (const std::string &name : spelled) names.push_back(name.c_str());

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

inline Handle<projdeg_ideal> ideal(const Request &request, const projdeg_options *options) {
    const auto ambient = ring(request);
    const auto release = PROJDEG(ideal_free);
    const auto parse = [&](const char *name) {
        const char *text = request.text(name).c_str();
        return make(release, PROJDEG(ideal_parse), ambient.get(), &text, size_t{1}, options);
    };
    auto scheme = parse("generators");
    if (!request.has("inside")) return scheme;
    return make(release, PROJDEG(ideal_inside), scheme.get(), parse("inside").get());
}

inline int32_t task(const Request &request) {
    return request.choice("task", {{"degrees", PROJDEG_TASK_DEGREES},
                                   {"polar", PROJDEG_TASK_POLAR_DEGREES},
                                   {"segre", PROJDEG_TASK_SEGRE},
                                   {"fulton", PROJDEG_TASK_FULTON},
                                   {"csm", PROJDEG_TASK_CSM},
                                   {"sections", PROJDEG_TASK_CSM},
                                   {"euler", PROJDEG_TASK_EULER},
                                   {"multiplicity", PROJDEG_TASK_MULTIPLICITY}});
}

// "TYPE(item(0), .., item(count - 1))"
template <class Item> std::string listed(const char *type, size_t count, Item item) {
    std::string text = std::string(type) + "(";
    for (size_t k = 0; k < count; k++) text += (k ? "," : "") + item(k);
    return text + ")";
}

inline std::string expression(const Request &request, const projdeg_result *result) {
    const std::string &task = request.text("task");
    // As in chern.lib. A bare literal is an int if it fits, and otherwise a bigint.
    const bool is_bare = task == "segre" || task == "fulton";
    const auto integer = [&](auto getter, size_t k) {
        const std::string digits = fetch<const char *>(getter, result, k);
        return is_bare ? digits : "bigint(" + digits + ")";
    };
    const auto coefficient = [&](size_t k) { return integer(PROJDEG(result_coefficient_text), k); };
    if (task == "euler" || task == "multiplicity") return coefficient(0);
    if (task == "sections")
        return listed("list", fetch<size_t>(PROJDEG(result_sectional_euler_count), result),
                      [&](size_t k) { return integer(PROJDEG(result_sectional_euler_text), k); });

    const auto count = fetch<size_t>(PROJDEG(result_term_count), result);
    if (!request.has("factors") && !request.has("rays")) return listed("list", count, coefficient);
    const auto width = fetch<size_t>(PROJDEG(result_exponent_count), result);
    return listed("list", count, [&](size_t k) {
        const auto exponent = [&](size_t j) {
            return std::to_string(fetch<uint32_t>(PROJDEG(result_exponent), result, k, j));
        };
        return "list(" + coefficient(k) + "," + listed("intvec", width, exponent) + ")";
    });
}

inline Answer answer(const Request &request, const projdeg_result *result) {
    Answer answer{expression(request, result), {}};
    for (size_t k = 0; k < fetch<size_t>(PROJDEG(result_warning_count), result); k++)
        answer.warnings.emplace_back(fetch<const char *>(PROJDEG(result_warning), result, k));
    return answer;
}

} // namespace request
