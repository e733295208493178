#include "mcu/avr/power.h"

#include "mcu/avr/adc.h"
#include "mcu/avr/events.h"
#include "mcu/avr/pins.h"
#include "mcu/avr/registers.h"
#include "mcu/avr/timers.h"

enum { CLKPS = 0x0f, CLKPCE = 0x80, UNLOCKED_CYCLES = 4, LONGEST_DIVISION = 8 };
enum { PLOCK = 0x01, PLLE = 0x02 };
enum { STANDBY_WAKE_CYCLES = 6 };

#define PLL_LOCK_PS SEGSIM_US(100)

/* By their SM bits. In the last two, the standby modes, the oscillator runs on. */
static const sleep_depth depths[8] = {SLEEP_IDLE, SLEEP_ADC,  SLEEP_DOWN, SLEEP_SAVE,
                                      SLEEP_IDLE, SLEEP_IDLE, SLEEP_DOWN, SLEEP_SAVE};
enum { FIRST_STANDBY_MODE = 6 };

static const device_family *device;
static event prescaler_locks, pll_locks;

static void on_prescaler_lock(cycle_count cycle, void *context)
{
    (void)cycle;
    (void)context;
    core->data[device->controls->clock_prescaler] &= (uint8_t)~CLKPCE;
}

static void on_prescaler_write(unsigned address, uint8_t value, void *context)
{
    (void)context;
    cycle_count cycle = register_access_end();
    bool is_unlocked = core->data[address] & CLKPCE;
    if (value == CLKPCE && !is_unlocked) {
        core->data[address] |= CLKPCE;
        event_set(&prescaler_locks, cycle + UNLOCKED_CYCLES + 1);
    } else if (is_unlocked && !(value & CLKPCE) && (value & CLKPS) <= LONGEST_DIVISION) {
        core->data[address] = value & CLKPS;
        timers_catch_up(cycle);
        clock_divide(cycle, value & CLKPS);
        events_follow_clock();
        timers_plan();
        pins_plan_visit();
        segsim_guest_assume("The firmware sets the clock prescaler, and the clock before that "
                            "divider was taken to be %g MHz; --mcu-clock sets it.",
                            core->frequency / 1e6);
    }
}

static void on_pll_lock(cycle_count cycle, void *context)
{
    (void)cycle;
    (void)context;
    core->data[device->pll_control] |= PLOCK;
}

static void on_pll_write(unsigned address, uint8_t value, void *context)
{
    (void)context;
    uint8_t before = core->data[address];
    core->data[address] = (uint8_t)((value & ~PLOCK) | (value & PLLE ? before & PLOCK : 0));
    if (!(value & PLLE))
        event_cancel(&pll_locks);
    else if (!(before & PLLE))
        event_set_time(&pll_locks, clock_time_of(register_access_end()) + PLL_LOCK_PS);
}

void power_attach(const device_family *family)
{
    device = family;
    prescaler_locks.happen = on_prescaler_lock;
    pll_locks.happen = on_pll_lock;
    register_on_write(family->controls->clock_prescaler, on_prescaler_write, NULL);
    register_on_write(family->pll_control, on_pll_write, NULL);
}

static void pass_cycles(cycle_count cycles)
{
    core->cycle += cycles;
    events_run(core->cycle);
}

void power_sleep(void)
{
    const device_controls *controls = device->controls;
    unsigned mode = core_gather_bits(controls->sleep_mode, 3);
    sleep_depth depth = depths[mode];
    if (controls->sleep_enable.reg && !core_bits(controls->sleep_enable)) {
        core->state = cpu_Running;
        return;
    }
    timers_set_sleep(depth, core->cycle);
    if (depth <= SLEEP_ADC)
        adc_start(core->cycle);

    /* An interrupt that is enabled wakes the core even while the I flag keeps it from running. */
    while (core->state == cpu_Sleeping && !interrupts_pending(depth)) {
        pass_cycles(events_next() - core->cycle);
        pins_show_life();
    }
    if (core->state != cpu_Sleeping)
        return;
    core->state = cpu_Running;
    if (depth >= SLEEP_SAVE)
        pass_cycles(mode >= FIRST_STANDBY_MODE ? STANDBY_WAKE_CYCLES : controls->start_up_cycles);
    timers_set_sleep(SLEEP_IDLE, core->cycle);
    pass_cycles(2U + core->address_size);
}
