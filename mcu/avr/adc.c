#include "mcu/avr/adc.h"

#include <avr_adc.h>

#include "mcu/avr/events.h"
#include "mcu/avr/registers.h"
#include "mcu/avr/timers.h"

enum { ADPS = 0x07, ADIF = 0x10, ADATE = 0x20, ADSC = 0x40, ADEN = 0x80 };

/* In half periods of the ADC's clock */
enum { SAMPLE_AT = 3, FIRST_SAMPLE_AT = 27, TRIGGERED_SAMPLE_AT = 4, SAMPLE_TO_END = 23 };

enum { FULL_SCALE = 1024, SENSOR_MILLIVOLTS = 314 /* at 25 °C */ };

static const char *const trigger_names[] = {
    [avr_adts_external_interrupt_0] = "INT0",
    [avr_adts_timer_0_compare_match_a] = "TIMER0_COMPA",
    [avr_adts_timer_0_compare_match_b] = "TIMER0_COMPB",
    [avr_adts_timer_0_overflow] = "TIMER0_OVF",
    [avr_adts_timer_1_compare_match_b] = "TIMER1_COMPB",
    [avr_adts_timer_1_overflow] = "TIMER1_OVF",
    [avr_adts_timer_1_capture_event] = "TIMER1_CAPT",
};

static struct {
    const avr_adc_t *registers;
    const char *pins;
    interrupt *done, *trigger;
    event samples, ends;
    cycle_count clock_start;
    bool is_first, is_locked; /* between the reads of ADCL and ADCH */
    avr_adc_mux_t input;
    unsigned reference;
    int sampled, result;
} adc;

static uint8_t *control(void)
{
    return &core->data[adc.registers->r_adcsra];
}

static cycle_count half_period(void)
{
    unsigned bits = *control() & ADPS;
    return bits ? (cycle_count)1 << (bits - 1) : 1;
}

static avr_adts_type trigger_source(void)
{
    return adc.registers->r_adcsrb
               ? adc.registers->adts_op[core_gather_bits(adc.registers->adts, 4)]
               : avr_adts_free_running;
}

static double millivolts_on(unsigned channel)
{
    int pin = device_pin(adc.pins, (int)channel);
    return pin == DEVICE_NO_PIN ? 0 : 1000 * segsim_guest_pin_volts(pin);
}

static double input_millivolts(void)
{
    switch (adc.input.kind) {
    case ADC_MUX_SINGLE:
        return millivolts_on(adc.input.src);
    case ADC_MUX_DIFF:
        return (millivolts_on(adc.input.src) - millivolts_on(adc.input.diff)) * (int)adc.input.gain;
    case ADC_MUX_REF:
        return (int)adc.input.src;
    case ADC_MUX_TEMP:
        return SENSOR_MILLIVOLTS;
    default:
        return 0;
    }
}

static void on_sample(cycle_count cycle, void *context)
{
    (void)context;
    clock_reach(cycle);
    bool is_signed = adc.input.kind == ADC_MUX_DIFF &&
                     (!adc.registers->bin.reg || core_bits(adc.registers->bin));
    int steps = is_signed ? FULL_SCALE / 2 : FULL_SCALE;
    int lowest = is_signed ? -steps : 0;
    /* AREF is taken to be at the supply. */
    unsigned reference = adc.reference > ADC_VREF_AVCC ? adc.reference : core->vcc;
    double code = input_millivolts() * steps / reference;
    adc.sampled = code < lowest ? lowest : code >= steps ? steps - 1 : (int)code;
}

static void begin_conversion(cycle_count cycle, cycle_count sample_at)
{
    unsigned reference = core_gather_bits(adc.registers->ref, 3);
    bool is_listed = reference < ARRAY_SIZE(adc.registers->ref_values);
    adc.reference = is_listed ? adc.registers->ref_values[reference] : ADC_VREF_V256;
    adc.input = adc.registers->muxmode[core_gather_bits(adc.registers->mux, 6)];
    *control() |= ADSC;
    event_set(&adc.samples, cycle + (adc.is_first ? FIRST_SAMPLE_AT : sample_at) * half_period());
    event_set(&adc.ends, adc.samples.cycle + SAMPLE_TO_END * half_period());
    adc.is_first = false;
}

static void on_end(cycle_count cycle, void *context)
{
    (void)context;
    if (!adc.is_locked)
        adc.result = adc.sampled & (FULL_SCALE - 1);
    *control() &= (uint8_t)~ADSC;
    interrupt_raise(adc.done, cycle);
    if (*control() & ADATE && trigger_source() == avr_adts_free_running)
        begin_conversion(cycle, SAMPLE_AT);
}

static bool is_ready(void)
{
    return adc.registers && *control() & ADEN && !adc.ends.is_set;
}

void adc_start(cycle_count cycle)
{
    if (!is_ready())
        return;
    cycle_count period = 2 * half_period();
    begin_conversion(cycle + period - (cycle - adc.clock_start) % period, SAMPLE_AT);
}

/* A trigger resets the prescaler, and takes three cycles to get there. */
static void on_trigger(cycle_count cycle)
{
    if (!is_ready())
        return;
    adc.clock_start = cycle;
    begin_conversion(cycle + 3, TRIGGERED_SAMPLE_AT);
}

static void select_trigger(void *context)
{
    (void)context;
    avr_adts_type source = trigger_source();
    bool is_named = source < ARRAY_SIZE(trigger_names) && trigger_names[source];
    interrupt *trigger =
        *control() & ADATE && is_named ? interrupt_find(trigger_names[source]) : NULL;
    if (trigger == adc.trigger)
        return;
    timers_catch_up(register_access_end());
    if (adc.trigger)
        adc.trigger->on_rise = NULL;
    adc.trigger = trigger;
    if (trigger)
        trigger->on_rise = on_trigger;
    timers_plan();
}

static void on_control_write(unsigned address, uint8_t value, void *context)
{
    uint8_t before = core->data[address];
    if (!(before & value & ADEN)) {
        event_cancel(&adc.samples);
        event_cancel(&adc.ends);
        adc.clock_start = register_access_end();
        adc.is_first = true;
    }
    uint8_t flags = (before & ~value & ADIF) | (adc.ends.is_set ? ADSC : 0);
    core->data[address] = (value & (uint8_t) ~(ADIF | ADSC)) | flags;
    select_trigger(context);
    if (value & ADSC)
        adc_start(register_access_end());
}

static uint8_t on_result_read(unsigned address, void *context)
{
    (void)context;
    int result = core_bits(adc.registers->adlar) ? adc.result << 6 : adc.result;
    adc.is_locked = address == adc.registers->r_adcl;
    return (uint8_t)(adc.is_locked ? result : result >> 8);
}

void adc_attach(const device_family *family)
{
    adc.registers = core_peripheral("adc", NULL);
    if (!adc.registers)
        return;
    adc.pins = family->adc;
    adc.samples.happen = on_sample;
    adc.ends.happen = on_end;
    adc.done = interrupt_add(&adc.registers->adc, "ADC");
    adc.done->wakes_from = SLEEP_ADC;
    register_on_write(adc.registers->r_adcsra, on_control_write, NULL);
    register_on_change(adc.registers->r_adcsrb, select_trigger, NULL);
    register_on_read(adc.registers->r_adcl, on_result_read, NULL);
    register_on_read(adc.registers->r_adch, on_result_read, NULL);
}

void adc_restart(void)
{
    if (adc.trigger)
        adc.trigger->on_rise = NULL;
    adc.trigger = NULL;
    adc.is_locked = false;
    adc.result = 0;
}
