#include "mcu/native/esp_idf/network.h"

#include "mcu/native/esp_idf/timer.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/loops.h"

/* Far quicker than the real things, so that a short run gets past them. */
#define JOIN_PS SEGSIM_MS(100)
#define FAIL_PS SEGSIM_MS(20)

static bool is_up;
static void (*watchers[NETWORK_WATCHERS])(void);

static void come_up(void *unused)
{
    (void)unused;
    is_up = true;
    for (int index = 0; index < NETWORK_WATCHERS; index++)
        if (watchers[index])
            watchers[index]();
}

static vmcu_timer joining = {.callback = come_up};

void segsim_network_join(void)
{
    segsim_vmcu_stand_in("Wi-Fi");
    if (!is_up && !joining.is_running)
        segsim_vmcu_timer_start(segsim_esp_timer_task(), &joining, segsim_vmcu_after(1, JOIN_PS),
                                0);
}

void segsim_network_leave(void)
{
    segsim_vmcu_timer_stop(segsim_esp_timer_task(), &joining);
    is_up = false;
}

bool segsim_network_is_up(void)
{
    segsim_vmcu_turn();
    return is_up;
}

void segsim_network_watch(network_watcher watcher, void (*on_up)(void))
{
    watchers[watcher] = on_up;
}

void segsim_network_fail(const char *stand_in)
{
    segsim_vmcu_stand_in("%s", stand_in);
    segsim_vmcu_task_sleep_until(segsim_vmcu_after(1, FAIL_PS));
}
