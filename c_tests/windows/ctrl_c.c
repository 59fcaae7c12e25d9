// On Windows, Ctrl-C cancels an interruptible call and goes on to the host's console handler.
#include <windows.h>

#include "../hopeless.h"

static HANDLE heard;

static BOOL WINAPI hear(DWORD event) { return event == CTRL_C_EVENT && SetEvent(heard); }

static int32_t press_ctrl_c(void *context, uint64_t done, uint64_t total) {
    (void)context, (void)done, (void)total;
    CHECK(GenerateConsoleCtrlEvent(CTRL_C_EVENT, 0));
    CHECK(WaitForSingleObject(heard, 20000) == WAIT_OBJECT_0);
    return 0;
}

int main(void) {
    projdeg_ideal *hopeless = new_hopeless(), *example = new_example();
    projdeg_options *options = new_options();
    projdeg_result *result;
    // The event goes to each process of a console, so the test takes one of its own.
    FreeConsole();
    CHECK(AllocConsole());
    heard = CreateEvent(NULL, FALSE, FALSE, NULL);
    CHECK(SetConsoleCtrlHandler(NULL, FALSE) && SetConsoleCtrlHandler(hear, TRUE));

    OK(projdeg_options_set_interruptible(options, 1));
    OK(projdeg_options_set_timeout(options, 30));
    OK(projdeg_options_set_progress(options, press_ctrl_c, NULL));
    FAILS(projdeg_compute(hopeless, PROJDEG_TASK_CSM, options, &result), PROJDEG_ERROR_CANCELLED,
          "cancelled");
    OK(projdeg_options_set_progress(options, NULL, NULL));
    GIVES(example, PROJDEG_TASK_CSM, options, EXAMPLE_CSM);
    return 0;
}
