// The dynamic module behind projdeg.lib: one procedure that answers, from a string to a string, and
// one that raises an error.
//
// Singular renumbers its types from one version to the next. So this file takes no such number from
// the headers and uses none of their inline allocators, and one build serves 4.3 and 4.4.

#include <Singular/libsingular.h>

#include <Singular/blackbox.h>

#include <cinttypes>
#include <csignal>
#include <string_view>

#include "request.hpp"

extern int inerror; // The state of Singular's parser after an error.

namespace {

volatile std::sig_atomic_t interrupted = 0;

// Singular's own handler asks what to do, and may quit or jump over our frames. While an object of
// this class lives, Ctrl-C only ends the computation, which Singular then sees as an error.
class CtrlC {
  public:
    CtrlC() {
        interrupted = 0;
        sigaction(SIGINT, nullptr, &singulars);
        struct sigaction ours = {};
        ours.sa_handler = [](int) { interrupted = 1; };
        if (singulars.sa_handler != SIG_IGN) sigaction(SIGINT, &ours, nullptr);
    }
    CtrlC(const CtrlC &) = delete;
    ~CtrlC() { sigaction(SIGINT, &singulars, nullptr); }

    void check() const {
        if (interrupted) throw std::runtime_error("interrupted");
    }

  private:
    struct sigaction singulars = {};
};

const char *evidence(int32_t completeness) {
    switch (completeness) {
    case PROJDEG_COMPLETENESS_UPPER_BOUND: return ", complete by an upper bound";
    case PROJDEG_COMPLETENESS_TRACE_TEST: return ", complete by a trace test";
    case PROJDEG_COMPLETENESS_STOPPING_RULE: return ", complete by a stopping rule";
    default: return "";
    }
}

void describe_run(const projdeg_result *result) {
    using library::fetch;
    Print("// projdeg: seed %" PRIu64 ", %" PRIu64 " trials, %g seconds%s\n",
          fetch<uint64_t>(PROJDEG(result_seed), result),
          fetch<uint64_t>(PROJDEG(result_trials), result),
          fetch<double>(PROJDEG(result_seconds), result),
          evidence(fetch<int32_t>(PROJDEG(result_completeness), result)));
}

Answer compute(const Request &asked) {
    const CtrlC ctrl_c;
    const auto options = request::options(asked);
    const auto ideal = request::ideal(asked, options.get());
    ctrl_c.check();
    const auto result = library::make(PROJDEG(result_free), PROJDEG(compute), ideal.get(),
                                      asked.number<int32_t>("task"), options.get());
    ctrl_c.check();
    if (asked.has("verbose") && asked.number<int>("verbose") != 0) describe_run(result.get());
    return request::answer(asked, result.get());
}

int string_type() {
    int type = 0;
    IsCmd("string", type);
    return type;
}

const char *text_of(leftv argument) {
    if (!argument || argument->next || argument->Typ() != string_type())
        throw std::runtime_error("expected one string; use the procedures of projdeg.lib");
    return static_cast<const char *>(argument->Data());
}

// After an error, Singular reports each procedure that it leaves. This handler drops those reports
// for projdeg.lib, and retires at the first other message, which it passes on.
void (*former_handler)(const char *) = nullptr;

void drop_our_trace(const char *message) {
    if (std::string_view(message).rfind("leaving projdeg.lib::", 0) == 0) return;
    WerrorS_callback = former_handler;
    WerrorS(message);
}

BOOLEAN fail(const std::string &cause) {
    WerrorS(("projdeg: " + cause).c_str());
    inerror = 3; // As ERROR does: the parser then adds no complaint of its own.
    if (WerrorS_callback != drop_our_trace) former_handler = WerrorS_callback;
    WerrorS_callback = drop_our_trace;
    return TRUE;
}

BOOLEAN refuse(leftv, leftv argument) {
    try {
        return fail(text_of(argument));
    } catch (const std::exception &failure) {
        return fail(failure.what());
    }
}

BOOLEAN answer_request(leftv out, leftv argument) {
    try {
        Answer answer = compute(Request(text_of(argument)));
        for (const std::string &warning : answer.warnings) WarnS(("projdeg: " + warning).c_str());
        sleftv borrowed;
        borrowed.Init();
        borrowed.rtyp = string_type();
        borrowed.data = answer.expression.data();
        out->Copy(&borrowed);
        return FALSE;
    } catch (const std::exception &failure) {
        return fail(failure.what());
    }
}

// The running Singular's MAX_TOK, which a module must return. Its first added type comes next.
int last_built_in_type() {
    static const blackbox_list *const added = getBlackboxTypes();
    int first = MAX_TOK + 1;
    if (added->count > 0 && added->list[0])
        blackboxIsCmd(static_cast<const char *>(added->list[0]), first);
    return first - 1;
}

} // namespace

extern "C" __attribute__((visibility("default"))) int mod_init(SModulFunctions *singular) {
    singular->iiAddCproc("projdegmodule.so", "answerRequest", FALSE, answer_request);
    singular->iiAddCproc("projdegmodule.so", "refuse", FALSE, refuse);
    return last_built_in_type();
}
