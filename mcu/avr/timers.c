#include "mcu/avr/timers.h"

#include "mcu/avr/calls.h"
#include "mcu/avr/events.h"
#include "mcu/avr/pins.h"
#include "mcu/avr/registers.h"
#include "mcu/avr/timer_layout.h"

/* A watch crystal's 32,768 Hz, as a whole number of periods in a whole number of picoseconds. */
enum { CRYSTAL_PERIODS = 8, CRYSTAL_PS = 244140625 };

enum { PSRSYNC = 0x01, PSRASY = 0x02, TSM = 0x80 };
enum { FLAGS = CHANNELS + 2, ALL_OUTPUTS = ((1 << CHANNELS) - 1) * TICK_MOVES_OUTPUT };

typedef struct timer {
    timer_layout layout;
    interrupt *flags[FLAGS]; /* in the order of a tick's deeds; NULL for none */
    event next_deed;

    cycle_count cycle;              /* that the counter has been brought to */
    cycle_count flags_steady_until; /* or 0, if that must be worked out */
    uint64_t prescaler_start;       /* in periods of its source, as source_at() counts them */
    uint64_t site;
    counter counter;
    pin_override shown[CHANNELS];
    int clock; /* as timer_layout_clock() gives it */
    bool on_crystal;
    uint8_t high_byte; /* TEMP */
} timer;

static timer timers[MOST_TIMERS], *timers_end = timers;
static unsigned prescaler_control;
static sleep_depth present_sleep;
static cycle_count sleep_start;

/* Time */

/* How many periods of the prescaler's source have ended when a cycle begins. */
static uint64_t source_at(const timer *unit, cycle_count cycle)
{
    if (!unit->on_crystal)
        return cycle;
    uint64_t time_ps = (uint64_t)clock_time_of(cycle);
    return time_ps / CRYSTAL_PS * CRYSTAL_PERIODS +
           time_ps % CRYSTAL_PS * CRYSTAL_PERIODS / CRYSTAL_PS;
}

static uint64_t ticks_at(const timer *unit, cycle_count cycle)
{
    return (source_at(unit, cycle) - unit->prescaler_start) >> unit->clock;
}

/* The cycle that begins with a tick that is to come, the next being 1. Tick 0 never comes. */
static cycle_count cycle_of_tick(const timer *unit, uint64_t tick)
{
    if (unit->clock < 0 || !tick)
        return CYCLE_NEVER;
    uint64_t source = unit->prescaler_start + ((ticks_at(unit, unit->cycle) + tick) << unit->clock);
    if (!unit->on_crystal)
        return source;
    uint64_t time_ps =
        source / CRYSTAL_PERIODS * CRYSTAL_PS +
        (source % CRYSTAL_PERIODS * CRYSTAL_PS + CRYSTAL_PERIODS - 1) / CRYSTAL_PERIODS;
    return clock_cycle_at((segsim_ps)time_ps);
}

/* Counting */

static void show_outputs(timer *unit)
{
    for (int channel = 0; channel < CHANNELS; channel++) {
        const struct output *output = &unit->counter.outputs[channel];
        pin_override shown = output->level ? PIN_ONE : PIN_ZERO;
        shown = output->action == OUTPUT_OFF ? PIN_FREE : shown;
        int pin = unit->layout.channels[channel].pin;
        if (shown != unit->shown[channel] && pin != DEVICE_NO_PIN)
            pins_override(pin, shown);
        unit->shown[channel] = shown;
    }
    pins_commit(unit->cycle, unit->site);
}

static void count(timer *unit, uint64_t ticks)
{
    unsigned deeds = counter_advance(&unit->counter, ticks);
    for (int flag = 0; deeds && flag < FLAGS; flag++)
        if (deeds >> flag & 1 && unit->flags[flag])
            interrupt_raise(unit->flags[flag], unit->cycle);
    if (deeds & ALL_OUTPUTS)
        show_outputs(unit);
}

static void catch_up(timer *unit, cycle_count cycle)
{
    if (cycle <= unit->cycle)
        return;
    uint64_t ticks = unit->clock < 0 ? 0 : ticks_at(unit, cycle) - ticks_at(unit, unit->cycle);
    unit->cycle = cycle;
    if (ticks)
        count(unit, ticks);
}

static cycle_count cycle_of_deed(const timer *unit, unsigned deeds)
{
    return unit->clock < 0 ? CYCLE_NEVER
                           : cycle_of_tick(unit, counter_ticks_until(&unit->counter, deeds));
}

static void plan(timer *unit)
{
    unsigned deeds = 0;
    for (int flag = 0; flag < FLAGS; flag++)
        if (unit->flags[flag] && interrupt_is_awaited(unit->flags[flag]))
            deeds |= 1U << flag;
    for (int channel = 0; channel < CHANNELS; channel++)
        if (unit->shown[channel] != PIN_FREE)
            deeds |= TICK_MOVES_OUTPUT << channel;
    event_set(&unit->next_deed, cycle_of_deed(unit, deeds));
    unit->flags_steady_until = 0;
}

static void on_deed(cycle_count cycle, void *unit)
{
    catch_up(unit, cycle);
    plan(unit);
}

static void on_edge(int pin, bool level, cycle_count cycle)
{
    for (timer *unit = timers; unit < timers_end; unit++) {
        const timer_layout *layout = &unit->layout;
        if (pin == layout->clock_pin && unit->clock == (level ? CLOCK_RISES : CLOCK_FALLS)) {
            catch_up(unit, cycle);
            count(unit, 1);
        }
        if (pin == layout->capture_pin && level == core_bits(layout->captures_rises) &&
            unit->counter.mode.top_from != TOP_REGISTER && present_sleep == SLEEP_IDLE) {
            catch_up(unit, cycle);
            unit->counter.compares[TOP_REGISTER] = unit->counter.count;
            unit->counter.buffers[TOP_REGISTER] = unit->counter.count;
            interrupt_raise(unit->flags[TOP_REGISTER], cycle);
        }
    }
}

/* Settings */

/* The bit of GTCCR that resets this timer's prescaler. */
static uint8_t prescaler_reset_of(const timer *unit)
{
    if (unit->layout.is_high_speed)
        return 0;
    return unit->layout.asynchronous.reg ? PSRASY : PSRSYNC;
}

static void select_clock(timer *unit)
{
    bool on_crystal = core_bits(unit->layout.asynchronous);
    if (on_crystal != unit->on_crystal) {
        unit->on_crystal = on_crystal;
        unit->prescaler_start = source_at(unit, unit->cycle);
    }
    unit->clock = timer_layout_clock(&unit->layout);
    bool is_held = prescaler_control && core->data[prescaler_control] & prescaler_reset_of(unit);
    if ((is_held && unit->clock > 0) || present_sleep > (on_crystal ? SLEEP_SAVE : SLEEP_IDLE))
        unit->clock = CLOCK_STOPPED;
}

static void take_settings(timer *unit)
{
    counter *state = &unit->counter;
    state->mode = timer_layout_mode(&unit->layout);
    for (int i = 0; state->mode.waveform == WAVE_PLAIN && i < COMPARES; i++)
        state->compares[i] = state->buffers[i];
    for (int channel = 0; channel < CHANNELS; channel++) {
        timer_layout_output(&unit->layout, channel, &state->outputs[channel]);
        if (core_bits(unit->layout.channels[channel].force))
            counter_force_match(state, channel);
        core_set_bit(unit->layout.channels[channel].force, false);
    }
    select_clock(unit);
    show_outputs(unit);
    plan(unit);
}

static void on_settings_change(void *context)
{
    timer *unit = context;
    catch_up(unit, register_access_end());
    unit->site = calls_site();
    take_settings(unit);
}

static void on_prescaler_control(unsigned address, uint8_t value, void *context)
{
    (void)context;
    timers_catch_up(register_access_end());
    uint8_t resets = (value | core->data[address]) & (PSRSYNC | PSRASY);
    core->data[address] = value & TSM ? value : value & (uint8_t) ~(PSRSYNC | PSRASY);
    for (timer *unit = timers; unit < timers_end; unit++) {
        if (resets & prescaler_reset_of(unit))
            unit->prescaler_start = source_at(unit, unit->cycle);
        take_settings(unit);
    }
}

/* Flags */

static bool has_flags_at(const timer *unit, unsigned address)
{
    return unit->layout.overflow.raised.reg == address;
}

static uint8_t on_flags_read(unsigned address, void *context)
{
    (void)context;
    cycle_count cycle = register_access_end() - 1;
    for (timer *unit = timers; unit < timers_end; unit++) {
        if (!has_flags_at(unit, address))
            continue;
        if (cycle >= unit->flags_steady_until) {
            catch_up(unit, cycle);
            unsigned deeds = 0;
            for (int flag = 0; flag < FLAGS; flag++)
                if (unit->flags[flag] && !core_bits(unit->flags[flag]->flag))
                    deeds |= 1U << flag;
            unit->flags_steady_until = cycle_of_deed(unit, deeds);
        }
        register_vouch(unit->flags_steady_until);
    }
    return core->data[address];
}

static void on_flags_write(unsigned address, uint8_t value, void *context)
{
    for (timer *unit = timers; unit < timers_end; unit++) {
        if (has_flags_at(unit, address)) {
            catch_up(unit, register_access_end());
            unit->flags_steady_until = 0;
        }
    }
    interrupts_clear_flags(address, value, context);
}

/* Counts. A high byte passes through TEMP, so that both bytes are of one instant. */

static uint8_t *high_byte_of(timer *unit)
{
    return unit->layout.high_bits ? &core->data[unit->layout.high_bits] : &unit->high_byte;
}

static uint8_t on_high_read(unsigned address, void *unit)
{
    (void)address;
    register_vouch(CYCLE_NEVER);
    return *high_byte_of(unit);
}

static void on_high_write(unsigned address, uint8_t value, void *unit)
{
    (void)address;
    *high_byte_of(unit) = value;
}

static uint8_t on_count_read(unsigned address, void *context)
{
    (void)address;
    timer *unit = context;
    catch_up(unit, register_access_end() - 1);
    cycle_count next_tick = cycle_of_tick(unit, 1);
    if (unit->layout.max == 0xff && !unit->on_crystal && unit->clock >= 0) {
        cycle_count period = (cycle_count)1 << unit->clock;
        register_vouch_for_count(next_tick + counter_plain_rise(&unit->counter) * period, next_tick,
                                 period);
    } else {
        register_vouch(next_tick);
    }
    *high_byte_of(unit) = (uint8_t)(unit->counter.count >> 8);
    return (uint8_t)unit->counter.count;
}

static uint16_t whole_value(timer *unit, uint8_t low_byte)
{
    return (uint16_t)(*high_byte_of(unit) << 8 | low_byte) & unit->layout.max;
}

static void on_count_write(unsigned address, uint8_t value, void *context)
{
    (void)address;
    timer *unit = context;
    catch_up(unit, register_access_end());
    unit->counter.count = whole_value(unit, value);
    unit->counter.was_written = true;
    plan(unit);
}

/* The channel whose OCR is there, or else TOP_REGISTER. */
static int compare_at(const timer *unit, unsigned address)
{
    int index = 0;
    while (index < CHANNELS && unit->layout.channels[index].compare != address)
        index++;
    return index;
}

static uint8_t on_compare_read(unsigned address, void *context)
{
    timer *unit = context;
    int index = compare_at(unit, address);
    uint16_t value = unit->counter.buffers[index];
    if (index == TOP_REGISTER || unit->layout.is_high_speed)
        *high_byte_of(unit) = (uint8_t)(value >> 8);
    register_vouch(CYCLE_NEVER);
    return (uint8_t)value;
}

static void on_compare_write(unsigned address, uint8_t low_byte, void *context)
{
    timer *unit = context;
    counter *state = &unit->counter;
    int index = compare_at(unit, address);
    uint16_t value = whole_value(unit, low_byte);
    if (value == state->buffers[index] && unit->layout.max == 0xff) {
        register_vouch(CYCLE_NEVER);
        return;
    }
    catch_up(unit, register_access_end());
    bool is_narrow_pwm = state->mode.waveform != WAVE_PLAIN && state->mode.top_from == TOP_IS_FIXED;
    if (is_narrow_pwm && index != TOP_REGISTER)
        value &= state->mode.fixed_top;
    state->buffers[index] = value;
    bool is_capture_register = index == TOP_REGISTER && !unit->layout.is_high_speed;
    if (state->mode.waveform == WAVE_PLAIN || is_capture_register)
        state->compares[index] = value;
    if (unit->layout.max == 0xffff)
        core->data[address + 1] = (uint8_t)(value >> 8);
    plan(unit);
}

/* The whole */

static void attach_value(timer *unit, unsigned address, register_reader *read,
                         register_writer *write)
{
    register_on_read(address, read, unit);
    register_on_write(address, write, unit);
    if (!address || unit->layout.max != 0xffff)
        return;
    register_on_write(address + 1, on_high_write, unit);
    /* An OCR's high byte is read directly. */
    if (address == unit->layout.count || address == unit->layout.top_register)
        register_on_read(address + 1, on_high_read, unit);
}

static void attach_timer(timer *unit)
{
    const timer_layout *layout = &unit->layout;
    unit->next_deed = (event){.happen = on_deed, .context = unit};
    attach_value(unit, layout->count, on_count_read, on_count_write);
    attach_value(unit, layout->top_register, on_compare_read, on_compare_write);
    register_on_read(layout->overflow.raised.reg, on_flags_read, NULL);
    register_on_write(layout->overflow.raised.reg, on_flags_write, NULL);

    for (int i = 0; i < CHANNELS && layout->channels[i].compare; i++) {
        const struct channel_layout *channel = &layout->channels[i];
        attach_value(unit, channel->compare, on_compare_read, on_compare_write);
        register_on_change(channel->action.reg, on_settings_change, unit);
        register_on_change(channel->force.reg, on_settings_change, unit);
        unit->flags[i] = interrupt_add(&channel->match, "TIMER%c_COMP%.*s", layout->name,
                                       layout->channels[1].compare ? 1 : 0, &channel->name);
    }
    if (!layout->is_high_speed && layout->top_register)
        unit->flags[TOP_REGISTER] = interrupt_add(&layout->capture, "TIMER%c_CAPT", layout->name);
    unit->flags[FLAGS - 1] = interrupt_add(&layout->overflow, "TIMER%c_OVF", layout->name);
    for (int flag = 0; flag < FLAGS; flag++) {
        if (unit->flags[flag]) {
            unit->flags[flag]->wakes_from = layout->asynchronous.reg ? SLEEP_SAVE : SLEEP_IDLE;
            register_on_change(unit->flags[flag]->enable.reg, on_settings_change, unit);
        }
    }

    const avr_regbit_t settings[] = {layout->mode[0], layout->clock[0], layout->asynchronous,
                                     layout->powered_down};
    for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
        register_on_change(settings[i].reg, on_settings_change, unit);
}

void timers_attach(const device_family *family)
{
    timer_layout layouts[MOST_TIMERS];
    timers_end = timers + timer_layouts(family, layouts);
    for (timer *unit = timers; unit < timers_end; unit++) {
        unit->layout = layouts[unit - timers];
        attach_timer(unit);
    }
    prescaler_control = family->controls->prescaler_control;
    register_on_write(prescaler_control, on_prescaler_control, NULL);
    pins_on_edge(on_edge);
}

void timers_restart(void)
{
    present_sleep = SLEEP_IDLE;
    for (timer *unit = timers; unit < timers_end; unit++) {
        unit->counter = (counter){.max = unit->layout.max};
        unit->counter.buffers[TOP_REGISTER] = unit->layout.is_high_speed ? 0xff : 0;
        unit->cycle = unit->prescaler_start = core->cycle;
        unit->on_crystal = false;
        unit->high_byte = 0;
        take_settings(unit);
    }
}

void timers_set_sleep(sleep_depth depth, cycle_count cycle)
{
    if (depth == present_sleep)
        return;
    timers_catch_up(cycle);
    cycle_count stopped_cycles = present_sleep == SLEEP_IDLE ? 0 : cycle - sleep_start;
    present_sleep = depth;
    sleep_start = cycle;
    for (timer *unit = timers; unit < timers_end; unit++) {
        unit->prescaler_start += unit->on_crystal ? 0 : stopped_cycles;
        select_clock(unit);
    }
    timers_plan();
}

void timers_catch_up(cycle_count cycle)
{
    for (timer *unit = timers; unit < timers_end; unit++)
        catch_up(unit, cycle);
}

void timers_plan(void)
{
    for (timer *unit = timers; unit < timers_end; unit++)
        plan(unit);
}
