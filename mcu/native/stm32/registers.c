#include "mcu/native/stm32/registers.h"

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/loops.h"

/* A loop that polls a counter takes about so long at its quickest. */
enum { POLL_CYCLES = 4, MOST_UNITS = 8 };

/* Waits that are shorter than this are followed turn by turn. */
#define SHORT_WAIT_PS SEGSIM_US(5)

static void (*units[MOST_UNITS + 1])(void);

static void take_up_all(void)
{
    for (int index = 0; units[index]; index++)
        units[index]();
}

static void watch(void (*take_up)(void))
{
    int index = 0;
    while (units[index] && units[index] != take_up)
        index++;
    units[index] = take_up;
    segsim_vmcu.before_time = take_up_all;
    segsim_vmcu.due_ps = 0;
}

void segsim_stm32_access(void (*take_up)(void))
{
    static vmcu_cost cost = {.what = "a register access", .cycles = {1, 11}};
    watch(take_up);
    segsim_vmcu_pay(&cost);
}

void segsim_stm32_access_counter(void (*take_up)(void))
{
    if (take_up)
        watch(take_up);
    if (segsim_vmcu.now_ps - segsim_vmcu.idle.since_ps >= SHORT_WAIT_PS) {
        segsim_vmcu_read_clock(1);
        return;
    }
    segsim_vmcu.calls++;
    segsim_vmcu_spend(segsim_vmcu_cycles(POLL_CYCLES));
}
