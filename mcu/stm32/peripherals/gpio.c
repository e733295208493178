#include "mcu/stm32/peripherals/gpio.h"

#include "mcu/stm32/idle.h"
#include "mcu/stm32/pins.h"

enum { F1_CRL, F1_CRH, F1_IDR, F1_ODR, F1_BSRR, F1_BRR };
enum { F4_MODER, F4_OTYPER, F4_OSPEEDR, F4_PUPDR, F4_IDR, F4_ODR, F4_BSRR, F4_LCKR, F4_AFRL };
enum { ALL_PINS = 0xffff };

typedef struct port_layout {
    unsigned idr, odr, bsrr, brr; /* the last is 0 if there is none */
    pin_setup (*read_setup)(const uint32_t *registers, unsigned number);
    uint32_t at_reset[3][4]; /* the first registers of port A, of port B, and of the others */
} port_layout;

static void update(peripheral *unit, uint32_t which)
{
    const port_layout *layout = unit->kind->variant;
    for (uint32_t left = which; left; left &= left - 1) {
        int number = __builtin_ctz(left);
        pins_set_up(unit->place.number * PORT_PINS + number,
                    layout->read_setup(unit->registers, (unsigned)number));
    }
    idle_disturb();
    pins_update(unit, which, unit->registers[layout->odr]);
}

static uint32_t read_register(peripheral *unit, unsigned index)
{
    const port_layout *layout = unit->kind->variant;
    return index == layout->idr ? pins_read_port(unit->place.number) : unit->registers[index];
}

static void set_latch(peripheral *unit, uint32_t *latch, uint32_t value)
{
    uint32_t changes = (*latch ^ value) & ALL_PINS;
    *latch ^= changes;
    if (changes)
        update(unit, changes);
}

static void write_register(peripheral *unit, unsigned index, uint32_t value)
{
    const port_layout *layout = unit->kind->variant;
    uint32_t *latch = &unit->registers[layout->odr];
    if (index == layout->odr) {
        set_latch(unit, latch, value);
    } else if (index == layout->bsrr) {
        set_latch(unit, latch, (*latch & ~(value >> 16)) | value);
    } else if (index && index == layout->brr) {
        set_latch(unit, latch, *latch & ~value);
    } else if (index != layout->idr && unit->registers[index] != value) {
        unit->registers[index] = value;
        update(unit, ALL_PINS);
    }
}

static void reset(peripheral *unit)
{
    const port_layout *layout = unit->kind->variant;
    for (int index = 0; index < 4; index++)
        unit->registers[index] = layout->at_reset[sooner(unit->place.number, 2)][index];
    update(unit, ALL_PINS);
}

/* The families */

/* An input's latch chooses between its pull-up and its pull-down. */
static pin_setup read_f1_setup(const uint32_t *registers, unsigned number)
{
    uint32_t bits = field(registers[F1_CRL + number / 8], number % 8 * 4, 4), cnf = bits >> 2;
    if (bits & 3)
        return (pin_setup){.use = cnf & 2 ? PIN_ALTERNATE : PIN_OUTPUT, .open_drain = cnf & 1};
    return (pin_setup){.use = cnf ? PIN_INPUT : PIN_ANALOG,
                       .pulls_up = (cnf & 2) && field(registers[F1_ODR], number, 1),
                       .pulls_down = (cnf & 2) && !field(registers[F1_ODR], number, 1)};
}

static pin_setup read_f4_setup(const uint32_t *registers, unsigned number)
{
    uint8_t use = (uint8_t)field(registers[F4_MODER], 2 * number, 2);
    return (pin_setup){
        .use = use,
        .function = (uint8_t)field(registers[F4_AFRL + number / 8], number % 8 * 4, 4),
        .open_drain = field(registers[F4_OTYPER], number, 1),
        .pulls_up = use != PIN_ANALOG && field(registers[F4_PUPDR], 2 * number, 2) == 1,
        .pulls_down = field(registers[F4_PUPDR], 2 * number, 2) == 2,
    };
}

/* clang-format off */
static const port_layout f1_layout = {
    F1_IDR, F1_ODR, F1_BSRR, F1_BRR, read_f1_setup,
    {{0x44444444, 0x44444444}, {0x44444444, 0x44444444}, {0x44444444, 0x44444444}},
};

static const port_layout f4_layout = {
    F4_IDR, F4_ODR, F4_BSRR, 0, read_f4_setup,
    {{0xa8000000, 0, 0x0c000000, 0x64000000}, {0x280, 0, 0xc0, 0x100}}, /* for the debug port */
};
/* clang-format on */

#define GPIO_KIND \
    .tells_changes = true, .reset = reset, .read = read_register, .write = write_register

const peripheral_kind f1_gpio_kind = {
    .names = "CRL CRH IDR ODR BSRR BRR ?LCKR", .variant = &f1_layout, GPIO_KIND};

const peripheral_kind f4_gpio_kind = {
    .names = "MODER OTYPER OSPEEDR PUPDR IDR ODR BSRR ?LCKR AFR[0] AFR[1]",
    .variant = &f4_layout,
    GPIO_KIND,
};
