// A call on one thread does not keep a signal from another: the host's handler runs at once, on the
// thread that got the signal, and never on a thread of the library.
#include "host.h"

#include <semaphore.h>
#include <setjmp.h>

static volatile sig_atomic_t heard, heard_elsewhere, sender;
static pthread_t main_thread;
static sigjmp_buf top_level;
static projdeg_ideal *hopeless;

static void hear(int signal) {
    (void)signal;
    if (pthread_equal(pthread_self(), main_thread)) heard++;
    else heard_elsewhere++;
}

static void hear_with_info(int signal, siginfo_t *info, void *context) {
    (void)context;
    sender = info->si_pid;
    hear(signal);
}

static void jump_to_top_level(int signal) { siglongjmp(top_level, signal); }

// A call on its own thread, which waits in its first report until it is let go.
typedef struct {
    pthread_t thread;
    sem_t running, let_go;
    int reports;
} Background;

static void wait_for(sem_t *semaphore) {
    while (sem_wait(semaphore) != 0) continue;
}

static int32_t wait_once(void *context, uint64_t done, uint64_t total) {
    Background *call = context;
    (void)done, (void)total;
    if (call->reports++ == 0) {
        CHECK(sem_post(&call->running) == 0);
        wait_for(&call->let_go);
    }
    return 0;
}

static void *compute_until_interrupted(void *call) {
    projdeg_options *options = new_options();
    projdeg_result *result;
    OK(projdeg_options_set_interruptible(options, 1));
    OK(projdeg_options_set_threads(options, 1));
    OK(projdeg_options_set_timeout(options, PATIENCE));
    OK(projdeg_options_set_progress(options, wait_once, call));
    CHECK(projdeg_compute(hopeless, PROJDEG_TASK_CSM, options, &result) == PROJDEG_ERROR_CANCELLED);
    projdeg_options_free(options);
    return NULL;
}

static void start(Background *call) {
    heard = heard_elsewhere = call->reports = 0;
    CHECK(sem_init(&call->running, 0, 0) == 0 && sem_init(&call->let_go, 0, 0) == 0);
    CHECK(pthread_create(&call->thread, NULL, compute_until_interrupted, call) == 0);
    wait_for(&call->running);
}

static void finish(Background *call) {
    CHECK(sem_post(&call->let_go) == 0 && pthread_join(call->thread, NULL) == 0);
}

static void the_main_thread_hears_at_once(int signal) {
    Background call;
    projdeg_ideal *example = new_example();
    projdeg_options *options = new_options();
    struct sigaction action = {.sa_sigaction = hear_with_info, .sa_flags = SA_SIGINFO};
    CHECK(sigaction(signal, &action, NULL) == 0);
    start(&call);
    sender = 0;
    CHECK(raise(signal) == 0 && heard == 1 && sender == getpid());

    // A call that starts later is not ended, though the first one still runs.
    OK(projdeg_options_set_interruptible(options, 1));
    GIVES(example, PROJDEG_TASK_CSM, options, EXAMPLE_CSM);
    finish(&call);
    CHECK(heard == 1 && heard_elsewhere == 0 && has_handler(signal, action.sa_handler));
    projdeg_options_free(options);
    projdeg_ideal_free(example);
}

static void the_handler_may_jump(int signal) {
    static Background call;
    set_handler(signal, jump_to_top_level);
    start(&call);
    if (sigsetjmp(top_level, 1) == 0) {
        raise(signal);
        CHECK(!"the host's handler ran");
    }
    finish(&call);
    CHECK(has_handler(signal, jump_to_top_level));
}

static void a_handler_for_one_signal_is_reset(int signal) {
    Background call;
    struct sigaction action = {.sa_handler = hear, .sa_flags = SA_RESETHAND};
    CHECK(sigaction(signal, &action, NULL) == 0);
    start(&call);
    CHECK(raise(signal) == 0 && heard == 1);
    finish(&call);
    CHECK(has_handler(signal, SIG_DFL));
}

// Though the other call ends first, the signal waits for the one whose thread got it.
static void each_call_keeps_its_own(int signal) {
    Background first, second;
    set_handler(signal, hear);
    start(&first);
    start(&second);
    CHECK(pthread_kill(second.thread, signal) == 0);
    CHECK(pthread_kill(main_thread, signal) == 0);
    finish(&first);
    CHECK(heard == 1 && heard_elsewhere == 0);
    finish(&second);
    CHECK(heard == 1 && heard_elsewhere == 1 && has_handler(signal, hear));
}

// Sends a signal to the process as soon as the library has a thread, and ends the call later on.
static int32_t signal_the_workers(void *context, uint64_t done, uint64_t total) {
    int *sent = context;
    sigset_t blocked;
    (void)done, (void)total;
    if (*sent == 0 && process_status("Threads:") == 1) return 0;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGUSR1);
    CHECK(pthread_sigmask(SIG_BLOCK, &blocked, NULL) == 0 && kill(getpid(), SIGUSR1) == 0);
    return ++*sent > 3;
}

static void the_workers_hear_nothing(void) {
    projdeg_options *options = new_options();
    projdeg_result *result;
    sigset_t none;
    int sent = 0;
    heard = heard_elsewhere = 0;
    set_handler(SIGUSR1, hear);
    OK(projdeg_options_set_threads(options, 2));
    OK(projdeg_options_set_progress(options, signal_the_workers, &sent));
    CHECK(projdeg_compute(hopeless, PROJDEG_TASK_CSM, options, &result) == PROJDEG_ERROR_CANCELLED);
    sigemptyset(&none);
    CHECK(pthread_sigmask(SIG_SETMASK, &none, NULL) == 0);
    CHECK(heard == 1 && heard_elsewhere == 0);
    projdeg_options_free(options);
}

int main(void) {
    const int signals[] = {SIGINT, SIGALRM};
    main_thread = pthread_self();
    hopeless = new_hopeless();
    the_workers_hear_nothing();
    for (size_t k = 0; k < LENGTH(signals); k++) {
        the_main_thread_hears_at_once(signals[k]);
        the_handler_may_jump(signals[k]);
        a_handler_for_one_signal_is_reset(signals[k]);
        each_call_keeps_its_own(signals[k]);
    }
    projdeg_ideal_free(hopeless);
    return 0;
}
