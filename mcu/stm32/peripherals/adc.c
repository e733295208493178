#include "mcu/stm32/peripherals/adc.h"

#include <math.h>

#include "mcu/stm32/idle.h"
#include "mcu/stm32/peripherals/dma.h"
#include "mcu/stm32/peripherals/rcc.h"
#include "mcu/stm32/pins.h"

enum { SR, CR1, CR2, SMPR1, SMPR2, HTR = 9, LTR, SQR1, SQR2, SQR3, DR = 19, F4_CCR = 0x304 / 4 };
enum { AWD = 1, EOC = 2, STRT = 1 << 4 };
enum { EOCIE = 1 << 5, AWDIE = 1 << 6, SCAN = 1 << 8, AWDSGL = 1 << 9, DISCEN = 1 << 11 };
enum { AWDEN = 1 << 23 };
enum { ADON = 1, CONT = 2, DMA = 1 << 8, EOCS = 1 << 10, ALIGN = 1 << 11 };
enum { F1_CALIBRATE = 3 << 2, F1_EXTSEL = 7 << 17, F1_EXTTRIG = 1 << 20, F1_SWSTART = 1 << 22 };
enum { F4_EXTEN = 3 << 28, F4_SWSTART = 1 << 30 };
enum { FIRST_INNER_CHANNEL = 16, REFERENCE_CHANNEL = 17, FULL_SCALE = 4095 };

#define TRIGGER_GAP_PS SEGSIM_MS(1)

typedef struct adc_layout {
    uint16_t conversion_cycles[8]; /* for each sampling time */
    double thermometer_volts, reference_volts;
    uint32_t commands; /* the bits of CR2 that clear themselves */
    bool (*starts)(uint32_t before, uint32_t cr2);
    bool (*awaits_trigger)(uint32_t cr2);
    unsigned (*prescaler)(const peripheral *unit);
} adc_layout;

typedef struct adc {
    unsigned rank;   /* in the sequence, of the next conversion */
    bool is_resting; /* it converts on and on, but nothing would see that until DR is read */
} adc;

static unsigned channel_at(const peripheral *unit, unsigned rank)
{
    return field(unit->registers[SQR3 - rank / 6], rank % 6 * 5, 5);
}

static uint32_t measure(const peripheral *unit, unsigned channel)
{
    const adc_layout *layout = unit->kind->variant;
    double volts =
        channel == REFERENCE_CHANNEL ? layout->reference_volts : layout->thermometer_volts;
    if (channel < FIRST_INNER_CHANNEL) { /* PA0 to PA7, PB0, PB1, and PC0 to PC5 */
        unsigned pin = channel < 8    ? channel
                       : channel < 10 ? PORT_PINS + channel - 8
                                      : 2 * PORT_PINS + channel - 10;
        schedule_reach();
        volts = segsim_guest_pin_volts((int)pin);
    }
    return (uint32_t)lround(fmin(fmax(volts / core.volts, 0), 1) * FULL_SCALE);
}

static void convert(peripheral *unit, unsigned channel)
{
    uint32_t *registers = unit->registers, cr1 = registers[CR1], value = measure(unit, channel);
    if ((cr1 & AWDEN) && (!(cr1 & AWDSGL) || field(cr1, 0, 5) == channel) &&
        (value > registers[HTR] || value < registers[LTR]))
        registers[SR] |= AWD;
    unsigned dropped_bits = 2 * field(cr1, 24, 2);
    value >>= dropped_bits;
    registers[DR] = registers[CR2] & ALIGN ? value << (4 + dropped_bits) : value;
}

static void begin(peripheral *unit)
{
    const adc_layout *layout = unit->kind->variant;
    unsigned channel = channel_at(unit, ((adc *)unit->state)->rank) % 20;
    unsigned sampling = field(unit->registers[SMPR2 - channel / 10], channel % 10 * 3, 3);
    unit->registers[SR] |= STRT;
    peripheral_wait(unit, (cycle_count)layout->conversion_cycles[sampling] * 2 *
                              (layout->prescaler(unit) + 1));
}

static void await_trigger(peripheral *unit)
{
    const adc_layout *layout = unit->kind->variant;
    if (layout->awaits_trigger(unit->registers[CR2])) {
        peripheral_stand_in(unit, "trigger");
        schedule_at_time(&unit->event, schedule_now_ps() + TRIGGER_GAP_PS);
    }
}

static void raise_flags(peripheral *unit)
{
    uint32_t status = unit->registers[SR], cr1 = unit->registers[CR1];
    peripheral_raise(unit, 0,
                     ((cr1 & EOCIE) && (status & EOC)) || ((cr1 & AWDIE) && (status & AWD)));
}

static void fire(peripheral *unit)
{
    adc *self = unit->state;
    uint32_t *registers = unit->registers, cr1 = registers[CR1], cr2 = registers[CR2];
    unsigned ranks = cr1 & SCAN ? field(registers[SQR1], 20, 4) + 1 : 1;
    convert(unit, channel_at(unit, self->rank));
    self->rank = (self->rank + 1) % ranks;
    bool ends = self->rank == 0 || ((cr1 & DISCEN) && self->rank % (field(cr1, 13, 3) + 1) == 0);
    if (ends || (cr2 & EOCS))
        registers[SR] |= EOC;
    dma_request(unit, 0, cr2 & DMA);
    raise_flags(unit);

    self->is_resting = (cr2 & CONT) && ranks == 1 && !(cr2 & DMA) && !(cr1 & AWDEN);
    if (!ends || ((cr2 & CONT) && !self->is_resting))
        begin(unit);
    else if (!(cr2 & CONT))
        await_trigger(unit);
}

static void stop_resting(peripheral *unit)
{
    adc *self = unit->state;
    if (self->is_resting) {
        self->is_resting = false;
        convert(unit, channel_at(unit, 0));
        begin(unit);
    }
}

static uint32_t read_register(peripheral *unit, unsigned index)
{
    if (index == DR && (unit->requests || (unit->registers[SR] & EOC))) {
        stop_resting(unit);
        unit->registers[SR] &= ~(uint32_t)EOC;
        dma_request(unit, 0, false);
        raise_flags(unit);
        idle_disturb();
    }
    return unit->registers[index];
}

static void write_cr2(peripheral *unit, uint32_t value)
{
    const adc_layout *layout = unit->kind->variant;
    uint32_t before = unit->registers[CR2];
    unit->registers[CR2] = value & ~layout->commands;
    if (!(value & ADON)) {
        *(adc *)unit->state = (adc){0};
        dma_request(unit, 0, false);
        schedule_at(&unit->event, NEVER);
    } else if (layout->starts(before, value)) {
        begin(unit);
    } else if (unit->event.due == NEVER) {
        await_trigger(unit);
    }
}

static void write_register(peripheral *unit, unsigned index, uint32_t value)
{
    stop_resting(unit);
    if (index == CR2)
        write_cr2(unit, value);
    else if (index != DR)
        unit->registers[index] = index == SR ? unit->registers[SR] & value : value;
    raise_flags(unit);
}

static void reset(peripheral *unit)
{
    unit->registers[HTR] = FULL_SCALE;
}

/* The families */

/* Setting ADON again, with no other change, also starts it. */
static bool f1_starts(uint32_t before, uint32_t cr2)
{
    enum { BY_SOFTWARE = F1_EXTSEL | F1_EXTTRIG | F1_SWSTART };
    return (before & ADON) && (cr2 == before || (cr2 & BY_SOFTWARE) == BY_SOFTWARE);
}

static bool f1_awaits_trigger(uint32_t cr2)
{
    return (cr2 & F1_EXTTRIG) && (cr2 & F1_EXTSEL) != F1_EXTSEL;
}

static unsigned f1_prescaler(const peripheral *unit)
{
    (void)unit;
    return rcc_adc_prescaler();
}

static bool f4_starts(uint32_t before, uint32_t cr2)
{
    return (before & ADON) && (cr2 & F4_SWSTART);
}

static bool f4_awaits_trigger(uint32_t cr2)
{
    return cr2 & F4_EXTEN;
}

static unsigned f4_prescaler(const peripheral *unit)
{
    return field(unit->registers[F4_CCR], 16, 2);
}

/* clang-format off */
static const adc_layout f1_layout = {
    {14, 20, 26, 41, 54, 68, 84, 252}, 1.43, 1.20, F1_CALIBRATE | F1_SWSTART,
    f1_starts, f1_awaits_trigger, f1_prescaler,
};

static const adc_layout f4_layout = {
    {15, 27, 40, 68, 96, 124, 156, 492}, 0.76, 1.21, F4_SWSTART,
    f4_starts, f4_awaits_trigger, f4_prescaler,
};
/* clang-format on */

#define ADC_KIND(layout)                                                                       \
    {                                                                                          \
        .names =                                                                               \
            "SR CR1 CR2 SMPR1 SMPR2 ?JOFR1 ?JOFR2 ?JOFR3 ?JOFR4 HTR LTR SQR1 SQR2 SQR3 ?JSQR " \
            "?JDR1 ?JDR2 ?JDR3 ?JDR4 DR",                                                      \
        .state_size = sizeof(adc), .variant = &(layout), .models_unnamed = true,               \
        .answers_soon = true, .reset = reset, .read = read_register, .write = write_register,  \
        .fire = fire,                                                                          \
    }

const peripheral_kind f1_adc_kind = ADC_KIND(f1_layout);
const peripheral_kind f4_adc_kind = ADC_KIND(f4_layout);
