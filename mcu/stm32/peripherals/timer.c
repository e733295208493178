#include "mcu/stm32/peripherals/timer.h"

#include "mcu/stm32/doubt.h"
#include "mcu/stm32/idle.h"
#include "mcu/stm32/peripherals/dma.h"
#include "mcu/stm32/peripherals/rcc.h"
#include "mcu/stm32/pins.h"

enum { CR1, CR2, SMCR, DIER, SR, EGR, CCMR1, CCMR2, CCER, CNT, PSC, ARR, RCR, CCR1, BDTR = 17 };
enum { CEN = 1, UDIS = 2, URS = 4, OPM = 8, DIR = 1 << 4, CMS = 3 << 5, ARPE = 1 << 7 };
enum { SMS = 7, ECE = 1 << 14, LAST_ENCODER_MODE = 3, MOE = 1 << 15 };
/* In SR, EGR and DIER, the update is bit 0 and the channels follow. DIER has them again for DMA. */
enum { UPDATE = 1, CHANNEL_FLAGS = 0x1e, DMA_SHIFT = 8, OVERCAPTURE_SHIFT = 8, CHANNELS = 4 };
enum { CCS = 3, OCPE = 8 };          /* in a channel's byte of CCMR */
enum { CCE = 1, CCP = 2, CCNP = 8 }; /* in its four bits of CCER */
enum { FROZEN, SET_ON_MATCH, CLEAR_ON_MATCH, TOGGLE, FORCED_LOW, FORCED_HIGH, PWM_1, PWM_2 };

typedef struct timer_size {
    uint32_t top;
    bool is_advanced;
} timer_size;

typedef struct timer {
    cycle_count counted;   /* CNT took its value in this cycle */
    unsigned clock_cycles; /* before the prescaler; 0 while it has no clock */

    /* The registers' values that are in effect */
    uint32_t prescaler, reload, repetitions, compares[CHANNELS];

    bool references[CHANNELS], inputs[CHANNELS];
} timer;

static const timer_size *size_of(const peripheral *unit)
{
    return unit->kind->variant;
}

static uint32_t mode_of(const peripheral *unit, unsigned channel)
{
    return field(unit->registers[CCMR1 + channel / 2], channel % 2 * 8, 8);
}

static uint32_t enables_of(const peripheral *unit, unsigned channel)
{
    return field(unit->registers[CCER], 4 * channel, 4);
}

static bool is_output(const peripheral *unit, unsigned channel)
{
    return !(mode_of(unit, channel) & CCS);
}

static unsigned encoder_mode(const peripheral *unit)
{
    unsigned mode = unit->registers[SMCR] & SMS;
    return mode <= LAST_ENCODER_MODE ? mode : 0;
}

/* 0 while it does not count by itself. */
static cycle_count tick_cycles(const peripheral *unit)
{
    const timer *self = unit->state;
    bool counts = (unit->registers[CR1] & CEN) && self->reload && !encoder_mode(unit);
    return counts ? (cycle_count)(self->prescaler + 1) * self->clock_cycles : 0;
}

/* Events */

static void flag(peripheral *unit, unsigned number)
{
    unit->registers[SR] |= BIT(number);
    if (unit->registers[DIER] & BIT(DMA_SHIFT + number))
        dma_request(unit, (int)number, true);
}

static void load_registers(peripheral *unit)
{
    timer *self = unit->state;
    self->prescaler = unit->registers[PSC] & UINT16_MAX;
    self->reload = unit->registers[ARR];
    self->repetitions = size_of(unit)->is_advanced ? unit->registers[RCR] & UINT8_MAX : 0;
    for (unsigned channel = 0; channel < CHANNELS; channel++)
        self->compares[channel] = unit->registers[CCR1 + channel];
}

static void wrap(peripheral *unit)
{
    timer *self = unit->state;
    if (self->repetitions > 0) {
        self->repetitions--;
    } else if (!(unit->registers[CR1] & UDIS)) {
        load_registers(unit);
        flag(unit, 0);
        if (unit->registers[CR1] & OPM)
            unit->registers[CR1] &= ~(uint32_t)CEN;
    }
}

static void match(peripheral *unit, unsigned channel)
{
    bool *reference = &((timer *)unit->state)->references[channel];
    unsigned mode = field(mode_of(unit, channel), 4, 3), sides = field(unit->registers[CR1], 5, 2);
    if (mode >= SET_ON_MATCH && mode <= TOGGLE)
        *reference = mode == TOGGLE ? !*reference : mode == SET_ON_MATCH;
    if (!sides || (sides & (unit->registers[CR1] & DIR ? 1 : 2)))
        flag(unit, 1 + channel);
}

/* Counting. A point is where the counter matches a channel, wraps or turns. */

static cycle_count ticks_to_point(const peripheral *unit)
{
    const timer *self = unit->state;
    uint32_t count = unit->registers[CNT], cr1 = unit->registers[CR1];
    uint32_t end = count <= self->reload ? self->reload : size_of(unit)->top;
    cycle_count ticks = cr1 & DIR ? count : end - count;
    ticks += !(cr1 & CMS) || ticks == 0;
    for (unsigned channel = 0; channel < CHANNELS; channel++) {
        uint32_t compare = self->compares[channel];
        if (is_output(unit, channel) && (cr1 & DIR ? compare < count : compare > count))
            ticks = sooner(ticks, cr1 & DIR ? count - compare : compare - count);
    }
    return ticks;
}

/* No further than the next point. */
static void count_on(peripheral *unit, cycle_count ticks)
{
    const timer *self = unit->state;
    uint32_t *count = &unit->registers[CNT], *cr1 = &unit->registers[CR1];
    bool is_down = *cr1 & DIR, turns = *cr1 & CMS;
    uint32_t end = *count <= self->reload ? self->reload : size_of(unit)->top;
    cycle_count room = is_down ? *count : end - *count;
    if (ticks < room || (ticks == room && !turns)) {
        *count = (uint32_t)(is_down ? *count - ticks : *count + ticks);
    } else {
        wrap(unit);
        *count = is_down != turns ? self->reload : 0;
        *cr1 ^= turns ? DIR : 0;
    }
    for (unsigned channel = 0; channel < CHANNELS; channel++)
        if (is_output(unit, channel) && self->compares[channel] == *count)
            match(unit, channel);
}

static void catch_up(peripheral *unit)
{
    enum { POINTS_TO_SETTLE = 2 * 256 * (CHANNELS + 1) };
    timer *self = unit->state;
    cycle_count now = schedule_now(), tick = 0;
    for (int points = 0; (tick = tick_cycles(unit)) && now - self->counted >= tick; points++) {
        /* By now every flag is set, and each two rounds leave all as it was. */
        if (points == POINTS_TO_SETTLE) {
            cycle_count round = (cycle_count)self->reload + !(unit->registers[CR1] & CMS);
            cycle_count same_again = 4 * round * tick * ((unit->registers[RCR] & UINT8_MAX) + 1);
            self->counted += (now - self->counted - tick) / same_again * same_again;
        }
        cycle_count ticks = sooner((now - self->counted) / tick, ticks_to_point(unit));
        self->counted += ticks * tick;
        count_on(unit, ticks);
    }
    if (!tick)
        self->counted = now;
}

static cycle_count cycle_after(const peripheral *unit, cycle_count ticks)
{
    const timer *self = unit->state;
    return tick_cycles(unit) ? self->counted + ticks * tick_cycles(unit) : NEVER;
}

/* Outputs */

static line_level output_level(peripheral *unit, unsigned channel)
{
    timer *self = unit->state;
    uint32_t count = unit->registers[CNT], compare = self->compares[channel];
    unsigned mode = field(mode_of(unit, channel), 4, 3);
    bool is_early = unit->registers[CR1] & DIR ? count <= compare && compare : count < compare;
    if (mode >= FORCED_LOW)
        self->references[channel] =
            mode >= PWM_1 ? is_early == (mode == PWM_1) : mode == FORCED_HIGH;
    if (size_of(unit)->is_advanced && !(unit->registers[BDTR] & MOE))
        return LINE_OFF;
    return line_at(self->references[channel] != ((enables_of(unit, channel) & CCP) != 0));
}

/* Only a pin that something is wired to is moved. Returns whether there is one. */
static bool drive_outputs(peripheral *unit)
{
    bool drives = false;
    for (unsigned channel = 0; channel < CHANNELS; channel++) {
        bool is_on = is_output(unit, channel) && (enables_of(unit, channel) & CCE);
        int pin = is_on ? pins_output_of(unit, (int)channel) : NO_PIN;
        bool is_wired = pin != NO_PIN && segsim_guest_is_wired(pin);
        pins_drive_line(unit, (int)channel, is_wired ? output_level(unit, channel) : LINE_OFF);
        drives |= is_wired;
    }
    return drives;
}

static void update(peripheral *unit)
{
    const uint32_t *registers = unit->registers;
    bool has_listener = drive_outputs(unit) || registers[DIER];
    schedule_at(&unit->event, has_listener ? cycle_after(unit, ticks_to_point(unit)) : NEVER);
    peripheral_raise(unit, 0, registers[SR] & registers[DIER] & UPDATE);
    peripheral_raise(unit, 1, registers[SR] & registers[DIER] & CHANNEL_FLAGS);
}

static void fire(peripheral *unit)
{
    catch_up(unit);
    update(unit);
}

static void retime(peripheral *unit)
{
    timer *self = unit->state;
    catch_up(unit);
    self->clock_cycles = unit->is_clocked ? rcc_timer_divider(unit->place.bus) : 0;
    update(unit);
}

/* Inputs */

static void capture(peripheral *unit, unsigned channel)
{
    unit->registers[SR] |= (unit->registers[SR] & BIT(1 + channel)) << OVERCAPTURE_SHIFT;
    unit->registers[CCR1 + channel] = unit->registers[CNT];
    flag(unit, 1 + channel);
}

static void see_edge(peripheral *unit, unsigned input)
{
    const timer *self = unit->state;
    if (input < 2 && (encoder_mode(unit) & BIT(input)) && (unit->registers[CR1] & CEN)) {
        bool is_inverted = (enables_of(unit, 0) ^ enables_of(unit, 1)) & CCP;
        bool differ = (self->inputs[0] != self->inputs[1]) != is_inverted;
        unit->registers[CR1] = with_bits(unit->registers[CR1], DIR, differ == (input == 1));
        count_on(unit, 1);
    }
    for (unsigned channel = input & 2; channel <= (input | 1); channel++) {
        uint32_t enables = enables_of(unit, channel);
        bool takes_edge = (enables & CCNP) || self->inputs[input] == !(enables & CCP);
        if ((mode_of(unit, channel) & CCS) == (channel == input ? 1 : 2) && (enables & CCE) &&
            takes_edge)
            capture(unit, channel);
    }
}

static void read_inputs(peripheral *unit, bool sees_edges)
{
    timer *self = unit->state;
    for (unsigned input = 0; unit->watches_pins && input < CHANNELS; input++) {
        int pin = pins_input_of(unit, (int)input);
        if (pin == NO_PIN || pins_level(pin) == self->inputs[input])
            continue;
        self->inputs[input] ^= true;
        if (sees_edges)
            see_edge(unit, input);
    }
}

static void note_inputs(peripheral *unit)
{
    catch_up(unit);
    read_inputs(unit, true);
    update(unit);
}

/* Registers */

static uint32_t read_register(peripheral *unit, unsigned index)
{
    catch_up(unit);
    unit->may_change |= unit->watches_pins;
    if (index == CNT || index == SR || index == CR1) {
        doubt_note_clock_read();
        peripheral_note_change(unit, cycle_after(unit, index == CNT ? 1 : ticks_to_point(unit)));
    }
    unsigned channel = index - CCR1;
    if (channel < CHANNELS && !is_output(unit, channel) &&
        (unit->registers[SR] & BIT(1 + channel))) {
        unit->registers[SR] &= ~BIT(1 + channel);
        idle_disturb();
        update(unit);
    }
    return unit->registers[index];
}

static void generate(peripheral *unit, uint32_t events)
{
    timer *self = unit->state;
    uint32_t *registers = unit->registers;
    if (events & UPDATE) {
        if (!(registers[CR1] & UDIS))
            load_registers(unit);
        if (!(registers[CR1] & (UDIS | URS)))
            flag(unit, 0);
        registers[CR1] &= registers[CR1] & CMS ? ~(uint32_t)DIR : UINT32_MAX;
        registers[CNT] = registers[CR1] & DIR ? self->reload : 0;
        self->counted = schedule_now();
    }
    for (unsigned channel = 0; channel < CHANNELS; channel++)
        if ((events & BIT(1 + channel)) && is_output(unit, channel))
            flag(unit, 1 + channel);
        else if (events & BIT(1 + channel))
            capture(unit, channel);
}

static void write_register(peripheral *unit, unsigned index, uint32_t value)
{
    timer *self = unit->state;
    uint32_t *registers = unit->registers;
    catch_up(unit);
    if (index == EGR)
        generate(unit, value);
    else
        registers[index] = value & (index == SR ? registers[SR] : size_of(unit)->top);

    if (!(registers[CR1] & ARPE))
        self->reload = registers[ARR];
    if (index - CCR1 < CHANNELS && !(mode_of(unit, index - CCR1) & OCPE))
        self->compares[index - CCR1] = registers[index];
    if (index == SMCR && ((value & SMS) > LAST_ENCODER_MODE || (value & ECE)))
        peripheral_stand_in(unit, "slave mode");
    unit->requests &= (uint8_t)(registers[DIER] >> DMA_SHIFT);
    pins_watch(unit,
               (registers[CCMR1] | registers[CCMR2]) & (CCS | CCS << 8) || encoder_mode(unit));
    if (index <= CCER && index != SR)
        read_inputs(unit, false);
    update(unit);
}

static void reset(peripheral *unit)
{
    unit->registers[ARR] = size_of(unit)->top;
    load_registers(unit);
}

#define TIMER_KIND(top, is_advanced)                                                               \
    {                                                                                              \
        .names = "CR1 CR2 SMCR DIER SR EGR CCMR1 CCMR2 CCER CNT PSC ARR RCR CCR1 CCR2 CCR3 CCR4 "  \
                 "BDTR ?DCR ?DMAR ?OR",                                                            \
        .state_size = sizeof(timer), .variant = &(const timer_size){top, is_advanced},             \
        .answers_soon = true, .expects_handler = true, .requests_in_pulses = true, .reset = reset, \
        .read = read_register, .write = write_register, .fire = fire, .retime = retime,            \
        .note_inputs = note_inputs,                                                                \
    }

const peripheral_kind timer_kind = TIMER_KIND(UINT16_MAX, false);
const peripheral_kind wide_timer_kind = TIMER_KIND(UINT32_MAX, false);
const peripheral_kind advanced_timer_kind = TIMER_KIND(UINT16_MAX, true);
