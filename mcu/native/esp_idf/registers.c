/* The firmware is handed plain memory. What it has stored there is taken up afterwards. */
#include <soc/gpio_struct.h>

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/pins.h"

enum { BANK_PINS = 32, UPPER_PINS = 8, PINS = BANK_PINS + UPPER_PINS };

static volatile gpio_dev_t registers;
static uint64_t shown_out, shown_enable, site;

/* Which member of `GPIO` is used cannot be seen, so a use that stores nothing is taken as a read.
 */
static bool may_sample;

#define BOTH_BANKS(name, suffix) \
    (registers.name##suffix | (uint64_t)registers.name##1##suffix.val << BANK_PINS)

static void stage(uint64_t shown, uint64_t value, uint64_t set, uint64_t clear, unsigned flag)
{
    value = (value | set) & ~clear;
    for (int pin = 0; pin < PINS; pin++)
        if ((((value ^ shown) | set | clear) & segsim_esp.output_pins) >> pin & 1)
            segsim_vmcu_stage_pin(pin, flag, value >> pin & 1 ? flag : 0);
}

static uint64_t pins_with(unsigned flag)
{
    uint64_t pins = 0;
    for (int pin = 0; pin < PINS; pin++)
        pins |= (uint64_t)((segsim_vmcu_pin_flags(pin) & flag) != 0) << pin;
    return pins;
}

static bool has_stored(void)
{
    return BOTH_BANKS(out, ) != shown_out || BOTH_BANKS(enable, ) != shown_enable ||
           BOTH_BANKS(out, _w1ts) || BOTH_BANKS(out, _w1tc) || BOTH_BANKS(enable, _w1ts) ||
           BOTH_BANKS(enable, _w1tc);
}

static void take_up_stores(void)
{
    segsim_vmcu.before_time = NULL;
    if (may_sample && !has_stored())
        for (int first = 0; first < PINS; first += BANK_PINS)
            segsim_vmcu_read_port(first, first ? UPPER_PINS : BANK_PINS, site);
    stage(shown_out, BOTH_BANKS(out, ), BOTH_BANKS(out, _w1ts), BOTH_BANKS(out, _w1tc), VMCU_LATCH);
    stage(shown_enable, BOTH_BANKS(enable, ), BOTH_BANKS(enable, _w1ts), BOTH_BANKS(enable, _w1tc),
          VMCU_OUTPUT);
    segsim_vmcu_commit_pins(site);
}

static void show(uint64_t caller)
{
    /* The peripheral bus runs at 80 MHz, and an access takes some of its cycles. */
    static vmcu_cost cost = {.what = "a GPIO register's use", .cycles = {4, 24}};
    segsim_vmcu_pay(&cost);
    uint64_t levels = 0;
    for (int pin = 0; pin < PINS; pin++)
        if (!(segsim_vmcu_pin_flags(pin) & VMCU_DEAF))
            levels |= (uint64_t)segsim_vmcu_peek_pin(pin) << pin;
    shown_out = pins_with(VMCU_LATCH);
    shown_enable = pins_with(VMCU_OUTPUT);
    registers = (gpio_dev_t){.out = (uint32_t)shown_out,
                             .out1 = {(uint32_t)(shown_out >> BANK_PINS)},
                             .enable = (uint32_t)shown_enable,
                             .enable1 = {(uint32_t)(shown_enable >> BANK_PINS)},
                             .in = (uint32_t)levels,
                             .in1 = {(uint32_t)(levels >> BANK_PINS)}};
    site = caller;
    segsim_vmcu.before_time = take_up_stores;
    segsim_vmcu.due_ps = 0;
}

volatile gpio_dev_t *segsim_gpio_registers(void)
{
    show(GUEST_CALLER);
    may_sample = true;
    return &registers;
}

volatile uint32_t *segsim_register(uint32_t address)
{
    static const struct {
        uint32_t address;
        volatile uint32_t *memory;
    } map[] = {
        {GPIO_OUT_REG, &registers.out},
        {GPIO_OUT_W1TS_REG, &registers.out_w1ts},
        {GPIO_OUT_W1TC_REG, &registers.out_w1tc},
        {GPIO_OUT1_REG, &registers.out1.val},
        {GPIO_OUT1_W1TS_REG, &registers.out1_w1ts.val},
        {GPIO_OUT1_W1TC_REG, &registers.out1_w1tc.val},
        {GPIO_ENABLE_REG, &registers.enable},
        {GPIO_ENABLE_W1TS_REG, &registers.enable_w1ts},
        {GPIO_ENABLE_W1TC_REG, &registers.enable_w1tc},
        {GPIO_ENABLE1_REG, &registers.enable1.val},
        {GPIO_ENABLE1_W1TS_REG, &registers.enable1_w1ts.val},
        {GPIO_ENABLE1_W1TC_REG, &registers.enable1_w1tc.val},
        {GPIO_IN_REG, &registers.in},
        {GPIO_IN1_REG, &registers.in1.val},
    };
    static volatile uint32_t nowhere;
    show(GUEST_CALLER);
    may_sample = address == GPIO_IN_REG || address == GPIO_IN1_REG;
    for (size_t index = 0; index < sizeof map / sizeof *map; index++)
        if (map[index].address == address)
            return map[index].memory;
    segsim_vmcu_stand_in("register %08" PRIX32, address);
    nowhere = 0;
    return &nowhere;
}
