#include "mcu/native/stm32/gpio.h"

#include <string.h>

#include "mcu/native/stm32/family.h"
#include "mcu/native/stm32/rcc.h"
#include "mcu/native/stm32/registers.h"
#include "mcu/native/stm32/setup.h"
#include "mcu/native/virtual_mcu/pins.h"

typedef struct pin_state {
    bool is_set_up, setup_was_lost;
} pin_state;

GPIO_TypeDef segsim_gpio_ports[SEGSIM_GPIO_PORTS];

/* What each port holds, and what the firmware last found in its structure. */
static GPIO_TypeDef held[SEGSIM_GPIO_PORTS], shown[SEGSIM_GPIO_PORTS];
static pin_state pins[SEGSIM_GPIO_PORTS * PORT_PINS];
static uint32_t remapping;
static uint64_t access_site;
static void (*on_routing)(uint64_t site);

/* Fields */

typedef struct field_place {
    volatile uint32_t *word;
    uint32_t shift, mask;
} field_place;

static field_place place_of(GPIO_TypeDef *port, int bit, pin_field field)
{
    static const uint32_t widths[PIN_FIELDS] = {4, 2, 1, 2, 2, 4};
    volatile uint32_t *const words[PIN_FIELDS] = {port->cr,      port->moder, port->otyper,
                                                  port->ospeedr, port->pupdr, port->afr[0]};
    uint32_t at = (uint32_t)bit * widths[field];
    return (field_place){words[field] + at / 32, at % 32, (1U << widths[field]) - 1};
}

static uint32_t field_in(GPIO_TypeDef *ports, int pin, pin_field field)
{
    field_place place = place_of(&ports[pin / PORT_PINS], pin % PORT_PINS, field);
    return *place.word >> place.shift & place.mask;
}

static void put_field(int pin, pin_field field, uint32_t value)
{
    field_place place = place_of(&held[pin / PORT_PINS], pin % PORT_PINS, field);
    MODIFY_REG(*place.word, place.mask << place.shift, (value & place.mask) << place.shift);
}

uint32_t segsim_stm32_field(int pin, pin_field field)
{
    return field_in(held, pin, field);
}

uint32_t segsim_stm32_latches(int port)
{
    return *held[port].odr;
}

int segsim_stm32_port_index(const GPIO_TypeDef *port, uint64_t site)
{
    int index = INDEX_IN(segsim_gpio_ports, port);
    if (index < 0)
        segsim_vmcu_fault(site, "the firmware passed the HAL something other than GPIOA to GPIOH");
    return index;
}

/* The older families come out of reset as inputs, and the others as analogue pins. */
void segsim_stm32_reset_pins(void)
{
    bool are_analog = segsim_stm32_is_like(SEGSIM_LIKE_L0) || segsim_stm32_is_like(SEGSIM_LIKE_L4);
    for (int pin = 0; pin < SEGSIM_GPIO_PORTS * PORT_PINS; pin++) {
        put_field(pin, FIELD_F1, F1_FLOATING);
        put_field(pin, FIELD_KIND, are_analog ? PIN_ANALOG : PIN_INPUT);
    }
}

/* What the fields make of a pin */

pin_kind segsim_stm32_pin_kind(int pin)
{
    if (!segsim_stm32_is_like(SEGSIM_LIKE_F1))
        return (pin_kind)segsim_stm32_field(pin, FIELD_KIND);
    uint32_t config = segsim_stm32_field(pin, FIELD_F1);
    if (config & F1_SPEED)
        return config & F1_ALTERNATE ? PIN_ALTERNATE : PIN_OUTPUT;
    return config ? PIN_INPUT : PIN_ANALOG;
}

bool segsim_stm32_is_debug_pin(int pin)
{
    if (pin < PIN('A', 13) || pin > PIN('B', 4) || !segsim_stm32_is_like(SEGSIM_LIKE_F1))
        return false;
    uint32_t freed = remapping & AFIO_MAPR_SWJ_CFG;
    if (pin == PIN('A', 13) || pin == PIN('A', 14))
        return freed < AFIO_MAPR_SWJ_CFG_DISABLE;
    if (pin == PIN('A', 15) || pin == PIN('B', 3))
        return freed < AFIO_MAPR_SWJ_CFG_JTAGDISABLE;
    return pin == PIN('B', 4) && freed == AFIO_MAPR_SWJ_CFG_RESET;
}

/* On an F1, the latch of an input with a pull says which way it pulls, and an output has none. */
static unsigned flags_of(int pin)
{
    static const unsigned kinds[] = {0, VMCU_OUTPUT, VMCU_PERIPHERAL, VMCU_DEAF};
    pin_kind kind = segsim_stm32_pin_kind(pin);
    bool latch = *held[pin / PORT_PINS].odr >> pin % PORT_PINS & 1, open_drain, pulled_up;
    if (segsim_stm32_is_debug_pin(pin))
        return 0;
    if (segsim_stm32_is_like(SEGSIM_LIKE_F1)) {
        open_drain = segsim_stm32_field(pin, FIELD_F1) & F1_OPEN_DRAIN;
        pulled_up = segsim_stm32_field(pin, FIELD_F1) == F1_PULLED && latch;
    } else {
        open_drain = segsim_stm32_field(pin, FIELD_OPEN_DRAIN);
        pulled_up = segsim_stm32_field(pin, FIELD_PULL) == GPIO_PULLUP && kind != PIN_ANALOG;
    }
    return kinds[kind] | (latch ? VMCU_LATCH : 0) | (open_drain ? VMCU_OPEN_DRAIN : 0) |
           (pulled_up ? VMCU_PULL_UP : 0);
}

/* Returns whether a peripheral now has the pin. It stays released until that drives it. */
static bool stage_mode(int pin)
{
    unsigned mask = VMCU_MODE | VMCU_LATCH, flags = flags_of(pin);
    if (flags & ~segsim_vmcu_pin_flags(pin) & VMCU_PERIPHERAL)
        mask |= VMCU_PERIPHERAL_OPEN_DRAIN | VMCU_PERIPHERAL_LOW;
    segsim_vmcu_stage_pin(pin, mask, flags | VMCU_PERIPHERAL_OPEN_DRAIN);
    return flags & VMCU_PERIPHERAL;
}

static void commit(bool has_routed, uint64_t site)
{
    segsim_vmcu_commit_pins(site);
    if (has_routed && on_routing)
        on_routing(site);
}

void segsim_stm32_on_routing(void (*handler)(uint64_t site))
{
    on_routing = handler;
}

/* Stores */

static bool is_clocked(int pin)
{
    return segsim_rcc_is_on((segsim_unit)(SEGSIM_GPIOA + pin / PORT_PINS));
}

bool segsim_stm32_setup_was_lost(int pin)
{
    return pins[pin].setup_was_lost;
}

static void note_futile_store(int pin, uint64_t site)
{
    if (!segsim_vmcu_count_futile_write(pin, VMCU_TELLING_WRITES) ||
        !segsim_stm32_has_clock((segsim_unit)(SEGSIM_GPIOA + pin / PORT_PINS), site))
        return;
    if (segsim_stm32_is_debug_pin(pin))
        MISSING_SETUP(site,
                      "P%c%d is the debugger's, and drives nothing: free it with "
                      "__HAL_RCC_AFIO_CLK_ENABLE() and __HAL_AFIO_REMAP_SWJ_%s()",
                      PIN_NAME(pin), pin < PIN('A', 15) ? "DISABLE" : "NOJTAG");
    else if (pins[pin].setup_was_lost)
        MISSING_SETUP(site,
                      "P%c%d drives nothing: it was set up before __HAL_RCC_GPIO%c_CLK_ENABLE()",
                      PIN_NAME(pin), 'A' + pin / PORT_PINS);
    else
        MISSING_SETUP(site,
                      "P%c%d is written to, but nothing has made it an output: call "
                      "HAL_GPIO_Init() first",
                      PIN_NAME(pin));
}

static bool stage_field(int pin, pin_field field, uint32_t value, uint64_t site)
{
    bool sets_kind = field == FIELD_F1 || field == FIELD_KIND;
    if (sets_kind)
        pins[pin].setup_was_lost = !is_clocked(pin);
    if (sets_kind && (!is_clocked(pin) || segsim_stm32_is_debug_pin(pin)))
        note_futile_store(pin, site);
    if (!is_clocked(pin))
        return false;
    pins[pin].is_set_up |= sets_kind;
    put_field(pin, field, value);
    segsim_stm32_note_clock();
    return stage_mode(pin);
}

void segsim_stm32_set_field(int pin, pin_field field, uint32_t value, uint64_t site)
{
    commit(stage_field(pin, field, value, site), site);
}

static void stage_latches(int port, uint32_t bits, uint32_t levels, uint64_t site)
{
    bool clocked = is_clocked(port * PORT_PINS);
    uint32_t changes = (*held[port].odr ^ levels) & bits;
    if (clocked)
        *held[port].odr ^= changes;
    for (; bits; bits &= bits - 1) {
        int bit = __builtin_ctz(bits), pin = port * PORT_PINS + bit;
        if (!clocked ||
            (changes >> bit & 1 && (!pins[pin].is_set_up || segsim_stm32_is_debug_pin(pin))))
            note_futile_store(pin, site);
        if (clocked && segsim_vmcu_pin_flags(pin) & VMCU_OUTPUT)
            segsim_vmcu_stage_pin(pin, VMCU_LATCH, levels >> bit & 1 ? VMCU_LATCH : 0);
        else if (clocked && pins[pin].is_set_up)
            stage_mode(pin);
    }
}

void segsim_stm32_set_latches(int port, uint32_t bits, uint32_t levels, uint64_t site)
{
    stage_latches(port, bits & GPIO_PIN_All, levels, site);
    commit(false, site);
}

/* Registers */

static void take_up_port(int index)
{
    GPIO_TypeDef *port = &segsim_gpio_ports[index];
    bool has_routed = false;
    uint32_t stored = *port->odr ^ *shown[index].odr;
    uint32_t set = *port->bsrr | (stored & *port->odr);
    uint32_t bits = (set | *port->bsrr >> PORT_PINS | *port->brr | stored) & GPIO_PIN_All;
    stage_latches(index, bits, set, access_site);
    for (int pin = index * PORT_PINS; !bits && pin < (index + 1) * PORT_PINS; pin++) {
        for (pin_field field = FIELD_F1; field < PIN_FIELDS; field++) {
            uint32_t value = field_in(segsim_gpio_ports, pin, field);
            if (value != field_in(shown, pin, field))
                has_routed |= stage_field(pin, field, value, access_site);
        }
    }
    *port->bsrr = *port->brr = 0;
    shown[index] = *port;
    commit(has_routed, access_site);
}

static void take_up_stores(void)
{
    if (memcmp(segsim_gpio_ports, shown, sizeof shown) == 0)
        return;
    for (int index = 0; index < SEGSIM_GPIO_PORTS; index++)
        if (memcmp(&segsim_gpio_ports[index], &shown[index], sizeof *shown) != 0)
            take_up_port(index);
}

/* A file that names no family compiles with the registers of all. */
static void check_family_has(int kind, uint64_t site)
{
    bool is_f1 = segsim_stm32_is_like(SEGSIM_LIKE_F1);
    if (kind == (is_f1 ? SEGSIM_GPIO_MODES : SEGSIM_GPIO_F1_MODES))
        segsim_vmcu_crash(
            site,
            "an STM32%s has no %s, so this would not compile for it; use %s, or give --mcu %s",
            segsim_stm32_family()->series,
            is_f1 ? "MODER, OTYPER, OSPEEDR, PUPDR or AFR" : "CRL or CRH",
            is_f1 ? "CRL and CRH" : "MODER", is_f1 ? "stm32f401" : "stm32f103");
}

/* The call cannot tell which port is meant, so it readies them all. */
int segsim_gpio_access(int kind)
{
    check_family_has(kind, GUEST_CALLER);
    segsim_stm32_access(take_up_stores);
    access_site = GUEST_CALLER;
    for (int index = 0; index < SEGSIM_GPIO_PORTS; index++) {
        bool clocked = is_clocked(index * PORT_PINS);
        if (clocked && kind == SEGSIM_GPIO_LEVELS)
            *held[index].idr = segsim_vmcu_read_port(index * PORT_PINS, PORT_PINS, access_site);
        segsim_gpio_ports[index] = shown[index] = clocked ? held[index] : (GPIO_TypeDef){0};
    }
    return 0;
}

/* An F1's remapping */

static AFIO_TypeDef afio_window, afio_shown;

uint32_t segsim_stm32_remapping(void)
{
    return remapping;
}

static void remap(uint32_t value, uint64_t site)
{
    if (!segsim_rcc_is_on(SEGSIM_AFIO)) {
        MISSING_SETUP(site, "pins are remapped before __HAL_RCC_AFIO_CLK_ENABLE(), to no effect");
        return;
    }
    remapping = value;
    for (int pin = PIN('A', 13); pin <= PIN('B', 4); pin++)
        if (pins[pin].is_set_up)
            stage_mode(pin);
    commit(true, site);
}

void segsim_afio_remap(uint32_t mask, uint32_t bits)
{
    segsim_stm32_pay_for_call();
    remap((remapping & ~mask) | (bits & mask), GUEST_CALLER);
}

static void take_up_remapping(void)
{
    if (afio_window.MAPR == afio_shown.MAPR)
        return;
    afio_shown = afio_window;
    remap(afio_window.MAPR, access_site);
}

AFIO_TypeDef *segsim_afio(void)
{
    segsim_stm32_access(take_up_remapping);
    access_site = GUEST_CALLER;
    afio_window.MAPR = afio_shown.MAPR = remapping;
    return &afio_window;
}
