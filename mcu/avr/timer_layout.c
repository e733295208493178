#include "mcu/avr/timer_layout.h"

#include <avr_timer.h>

#define BIT(address, bit)       AVR_IO_REGBIT(address, bit)
#define FIELD(address, low_bit) AVR_IO_REGBITS(address, low_bit, 3)
#define VECTOR(number, mask, flags, bit)                                        \
    {                                                                           \
        .vector = (number), .enable = BIT(mask, bit), .raised = BIT(flags, bit) \
    }

/* clang-format off */
const timer_layout tiny_timer_1 = {
    .name = '1', .max = 0xff, .is_high_speed = true, .count = 0x4f, .top_register = 0x4d,
    .clock = {BIT(0x50, 0), BIT(0x50, 1), BIT(0x50, 2), BIT(0x50, 3)},
    .clears_at_top = BIT(0x50, 7), .powered_down = BIT(0x40, 3),
    .overflow = VECTOR(4, 0x59, 0x58, 2),
    .channels = {
        /* OCR     COM             FOC           PWM */
        {'A', 0x4e, FIELD(0x50, 4), BIT(0x4c, 2), BIT(0x50, 6), .match = VECTOR(3, 0x59, 0x58, 6)},
        {'B', 0x4b, FIELD(0x4c, 4), BIT(0x4c, 3), BIT(0x4c, 6), .match = VECTOR(9, 0x59, 0x58, 5)},
    },
};

const timer_layout usb_timer_4 = {
    .name = '4', .max = 0x3ff, .is_high_speed = true, .count = 0xbe, .top_register = 0xd1,
    .high_bits = 0xbf, .mode = {BIT(0xc3, 0)}, .powered_down = BIT(0x65, 4),
    .clock = {BIT(0xc1, 0), BIT(0xc1, 1), BIT(0xc1, 2), BIT(0xc1, 3)},
    .overflow = VECTOR(41, 0x72, 0x39, 2),
    .channels = {
        {'A', 0xcf, FIELD(0xc0, 6), BIT(0xc0, 3), BIT(0xc0, 1), .match = VECTOR(38, 0x72, 0x39, 6)},
        {'B', 0xd0, FIELD(0xc0, 4), BIT(0xc0, 2), BIT(0xc0, 0), .match = VECTOR(39, 0x72, 0x39, 5)},
        {'D', 0xd2, FIELD(0xc2, 2), BIT(0xc2, 1), BIT(0xc2, 0), .match = VECTOR(40, 0x72, 0x39, 7)},
    },
};

/* By their WGM bits. The reserved ones count as the normal mode does. */
static const counter_mode narrow_modes[8] = {
    {WAVE_PLAIN, TOP_IS_FIXED, 0xff, false},    {WAVE_PHASE_CORRECT, TOP_IS_FIXED, 0xff, false},
    {WAVE_PLAIN, 0, 0, false},                  {WAVE_FAST, TOP_IS_FIXED, 0xff, false},
    {WAVE_PLAIN, TOP_IS_FIXED, 0xff, false},    {WAVE_PHASE_CORRECT, 0, 0, false},
    {WAVE_PLAIN, TOP_IS_FIXED, 0xff, false},    {WAVE_FAST, 0, 0, false},
};
static const counter_mode wide_modes[16] = {
    {WAVE_PLAIN, TOP_IS_FIXED, 0xffff, false},  {WAVE_PHASE_CORRECT, TOP_IS_FIXED, 0xff, false},
    {WAVE_PHASE_CORRECT, TOP_IS_FIXED, 0x1ff, false},
    {WAVE_PHASE_CORRECT, TOP_IS_FIXED, 0x3ff, false},
    {WAVE_PLAIN, 0, 0, false},                  {WAVE_FAST, TOP_IS_FIXED, 0xff, false},
    {WAVE_FAST, TOP_IS_FIXED, 0x1ff, false},    {WAVE_FAST, TOP_IS_FIXED, 0x3ff, false},
    {WAVE_FREQUENCY_CORRECT, TOP_REGISTER, 0, false},   {WAVE_FREQUENCY_CORRECT, 0, 0, false},
    {WAVE_PHASE_CORRECT, TOP_REGISTER, 0, false},       {WAVE_PHASE_CORRECT, 0, 0, false},
    {WAVE_PLAIN, TOP_REGISTER, 0, false},       {WAVE_PLAIN, TOP_IS_FIXED, 0xffff, false},
    {WAVE_FAST, TOP_REGISTER, 0, false},        {WAVE_FAST, 0, 0, false},
};
/* clang-format on */

static avr_regbit_t moved(avr_regbit_t bits, int places)
{
    bits.bit = (bits.bit + (unsigned)places) & 7U;
    return bits;
}

/* simavr leaves out some C channels. All of one follows from the B channel. */
static struct channel_layout channel_after(struct channel_layout before)
{
    before.name++;
    before.compare += 2;
    before.action = moved(before.action, -2);
    before.force = moved(before.force, -1);
    before.match.vector++;
    before.match.enable = moved(before.match.enable, 1);
    before.match.raised = moved(before.match.raised, 1);
    return before;
}

static avr_regbit_t force_bit(const avr_timer_t *known, const device_family *family, int channel)
{
    avr_regbit_t bit = BIT(known->cs[0].reg, 7);
    if (!known->r_tcnth)
        return moved(bit, -channel);
    bit.reg = family->controls->timer_forces[known->name != '1'] & 0x1ff;
    if (bit.reg == known->wgm[0].reg) /* it shares TCCR1A */
        return moved(bit, -4 - channel);
    if (!bit.reg)
        bit.reg = (known->cs[0].reg + 1) & 0x1ff;
    return moved(bit, -channel);
}

static timer_layout from_simavr(const avr_timer_t *known, const device_family *family)
{
    timer_layout layout = {.name = known->name,
                           .max = known->r_tcnth ? 0xffff : 0xff,
                           .count = known->r_tcnt,
                           .top_register = known->r_icr,
                           .asynchronous = known->as2,
                           .powered_down = known->disabled,
                           .captures_rises = known->ices,
                           .overflow = known->overflow,
                           .capture = known->icr};
    for (int i = 0; i < 4; i++) {
        layout.mode[i] = known->wgm[i];
        layout.clock[i] = known->cs[i];
    }
    for (int i = 0; i < CHANNELS && known->comp[i].r_ocr; i++)
        layout.channels[i] = (struct channel_layout){.name = (char)('A' + i),
                                                     .compare = known->comp[i].r_ocr,
                                                     .action = known->comp[i].com,
                                                     .force = force_bit(known, family, i),
                                                     .match = known->comp[i].interrupt};
    /* It also leaves out the ATtiny13's COM bits, and the mode bits of the ATmega16's timer 0. */
    for (int i = 0; i < CHANNELS; i++)
        if (layout.channels[i].compare && !layout.channels[i].action.reg)
            layout.channels[i].action = moved((avr_regbit_t)FIELD(layout.mode[0].reg, 6), -2 * i);
    if (!layout.mode[0].reg && layout.channels[0].compare) {
        layout.mode[0] = moved(layout.clock[0], 6);
        layout.mode[1] = moved(layout.clock[0], 3);
    }
    return layout;
}

/* simavr has many of these pins wrong, so they are the family's. */
static void find_pins(timer_layout *layout, const device_family *family)
{
    const char *pins = family->timers[(layout->name - '0') % MOST_TIMERS];
    layout->clock_pin = device_pin(pins, TIMER_CLOCK);
    layout->capture_pin = device_pin(pins, TIMER_CAPTURE);
    for (int i = 0; i < CHANNELS; i++) {
        struct channel_layout *channel = &layout->channels[i];
        if (i == 2 && !channel->compare && device_pin(pins, i) != DEVICE_NO_PIN)
            *channel = channel_after(channel[-1]);
        channel->pin = device_pin(pins, i);
    }
}

int timer_layouts(const device_family *family, timer_layout layouts[MOST_TIMERS])
{
    int count = 0;
    const timer_layout *own = family->high_speed_timer;
    if (own)
        layouts[count++] = *own;
    for (const avr_timer_t *known = NULL; (known = core_peripheral("timer", known));)
        if (count < MOST_TIMERS && !(own && own->name == known->name))
            layouts[count++] = from_simavr(known, family);
    for (int i = 0; i < count; i++)
        find_pins(&layouts[i], family);
    return count;
}

counter_mode timer_layout_mode(const timer_layout *layout)
{
    unsigned bits = core_gather_bits(layout->mode, 4);
    if (!layout->is_high_speed)
        return layout->max == 0xff ? narrow_modes[bits & 7] : wide_modes[bits];
    for (int i = 0; i < CHANNELS; i++)
        if (core_bits(layout->channels[i].pwm))
            return (counter_mode){bits ? WAVE_FREQUENCY_CORRECT : WAVE_FAST, TOP_REGISTER, 0, true};
    if (!layout->clears_at_top.reg)
        return (counter_mode){WAVE_PLAIN, TOP_REGISTER, 0, true};
    return (counter_mode){WAVE_PLAIN,
                          core_bits(layout->clears_at_top) ? TOP_REGISTER : TOP_IS_FIXED,
                          layout->max, false};
}

void timer_layout_output(const timer_layout *layout, int channel, struct output *output)
{
    counter_mode mode = timer_layout_mode(layout);
    output->is_pwm = layout->is_high_speed ? core_bits(layout->channels[channel].pwm)
                                           : mode.waveform != WAVE_PLAIN;
    output->action = (output_action)core_bits(layout->channels[channel].action);
    if (!output->is_pwm || output->action != OUTPUT_TOGGLE)
        return;
    /* In a PWM mode only channel A toggles, and only if TOP is a register. */
    if (layout->is_high_speed)
        output->action = OUTPUT_CLEAR;
    else if (channel > 0 || mode.top_from == TOP_IS_FIXED ||
             (mode.top_from == TOP_REGISTER && mode.waveform != WAVE_FAST))
        output->action = OUTPUT_OFF;
}

int timer_layout_clock(const timer_layout *layout)
{
    static const int usual[] = {CLOCK_STOPPED, 0, 3, 6, 8, 10, CLOCK_FALLS, CLOCK_RISES};
    static const int asynchronous[] = {CLOCK_STOPPED, 0, 3, 5, 6, 7, 8, 10};
    int bits = (int)core_gather_bits(layout->clock, 4);
    if (core_bits(layout->powered_down) && !core_bits(layout->asynchronous))
        return CLOCK_STOPPED;
    if (layout->is_high_speed)
        return bits ? bits - 1 : CLOCK_STOPPED;
    return (layout->asynchronous.reg ? asynchronous : usual)[bits & 7];
}
