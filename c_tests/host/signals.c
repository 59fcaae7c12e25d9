// Signals stay the host's: it hears each one once, and keeps its handlers.
#include "host.h"

#include <setjmp.h>

static volatile sig_atomic_t heard;
static sigjmp_buf top_level;
static projdeg_ideal *hopeless;

static void hear(int signal) { heard += signal > 0; }

static void jump_to_top_level(int signal) { siglongjmp(top_level, signal); }

typedef struct {
    int signal, reports, heard_in_call;
} Sender;

// Sends the signal in the middle of a call. If the call goes on, the next report ends it.
static int32_t send_signal(void *context, uint64_t done, uint64_t total) {
    Sender *sender = context;
    (void)done, (void)total;
    if (sender->reports++ > 0) return 1;
    CHECK(raise(sender->signal) == 0);
    sender->heard_in_call = heard;
    return 0;
}

// Whether the signal ended the call. With one thread, no report can follow a cancel.
static int ends_call(int signal, projdeg_options *options, int heard_in_call) {
    Sender sender = {signal, 0, 0};
    projdeg_result *result;
    heard = 0;
    OK(projdeg_options_set_progress(options, send_signal, &sender));
    CHECK(projdeg_compute(hopeless, PROJDEG_TASK_CSM, options, &result) == PROJDEG_ERROR_CANCELLED);
    CHECK(sender.heard_in_call == heard_in_call);
    return sender.reports == 1;
}

static void check_signal(int signal, projdeg_options *options) {
    set_handler(signal, hear);
    OK(projdeg_options_set_interruptible(options, 1));
    CHECK(ends_call(signal, options, 0) && heard == 1 && has_handler(signal, hear));

    set_handler(signal, SIG_IGN);
    CHECK(!ends_call(signal, options, 0) && has_handler(signal, SIG_IGN));

    // Macaulay2's and Sage's handlers can leave by a jump.
    set_handler(signal, jump_to_top_level);
    if (sigsetjmp(top_level, 1) == 0) {
        ends_call(signal, options, 0);
        CHECK(!"the host's handler ran");
    }
    CHECK(has_handler(signal, jump_to_top_level));
}

int main(void) {
    projdeg_options *options = new_options();
    projdeg_ideal *example = new_example();
    hopeless = new_hopeless();
    OK(projdeg_options_set_threads(options, 1));

    // By default the library leaves signals alone.
    set_handler(SIGINT, hear);
    CHECK(!ends_call(SIGINT, options, 1) && heard == 1);

    check_signal(SIGINT, options);
    check_signal(SIGALRM, options);

    OK(projdeg_options_set_progress(options, NULL, NULL));
    GIVES(example, PROJDEG_TASK_CSM, options, EXAMPLE_CSM);
    projdeg_ideal_free(hopeless);
    projdeg_ideal_free(example);
    projdeg_options_free(options);
    return 0;
}
