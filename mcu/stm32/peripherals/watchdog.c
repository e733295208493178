#include "mcu/stm32/peripherals/watchdog.h"

#include "mcu/stm32/cpu.h"
#include "mcu/stm32/peripherals/rcc.h"

enum { KR, PR, RLR, SR };
enum { KEY_UNLOCK = 0x5555, KEY_RELOAD = 0xaaaa, KEY_START = 0xcccc, LONGEST_COUNT = 0xfff };

typedef struct watchdog {
    bool is_unlocked, runs;
    segsim_ps due_ps;
} watchdog;

static void retime(peripheral *unit)
{
    const watchdog *dog = unit->state;
    schedule_at_time(&unit->event, dog->runs ? dog->due_ps : SEGSIM_NEVER);
}

static void count_from(peripheral *unit, uint32_t count)
{
    watchdog *dog = unit->state;
    double lsi_cycles = (count + 1.0) * (4U << sooner(unit->registers[PR], 6));
    dog->due_ps = schedule_now_ps() + (segsim_ps)(lsi_cycles * 1e12 / rcc_lsi_hertz());
    retime(unit);
}

static void write_register(peripheral *unit, unsigned index, uint32_t value)
{
    watchdog *dog = unit->state;
    if (index == KR) {
        dog->is_unlocked = value == KEY_UNLOCK;
        if (value == KEY_START && !dog->runs) {
            dog->runs = true;
            count_from(unit, LONGEST_COUNT);
        } else if (value == KEY_RELOAD) {
            count_from(unit, unit->registers[RLR]);
        }
    } else if (index != SR && dog->is_unlocked) {
        unit->registers[index] = value & (index == PR ? 7 : LONGEST_COUNT);
    }
}

static void fire(peripheral *unit)
{
    ((watchdog *)unit->state)->runs = false;
    schedule_reach();
    if (!cpu_is_in_deep_sleep()) /* there it serves as an alarm */
        segsim_guest_report(SEGSIM_CRASH, unit->site,
                            "the watchdog reset the MCU: it was not refreshed in time");
    cpu_ask_reset(RESET_BY_WATCHDOG);
}

static void reset(peripheral *unit)
{
    unit->registers[RLR] = LONGEST_COUNT;
}

const peripheral_kind watchdog_kind = {
    .names = "KR PR RLR SR",
    .state_size = sizeof(watchdog),
    .reset = reset,
    .write = write_register,
    .fire = fire,
    .retime = retime,
};
