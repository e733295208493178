/*
 * The F1's and the F4's pins are from their datasheets. Any other family may use any pin in the
 * table, with any alternate function.
 */
#include "mcu/native/stm32/routes.h"

#include <stdio.h>

#include "mcu/native/stm32/family.h"
#include "mcu/native/stm32/gpio.h"
#include "mcu/native/stm32/setup.h"

enum { MOST_PLACES = 8 };
enum { NOT_F1, USUAL, REMAPPED };

typedef struct place {
    uint8_t pin; /* PA0 is never one, so 0 ends a list */
    uint8_t on_f1;
    uint8_t f4_function; /* 0 if an F4 has none there */
} place;

/* clang-format off */
#define AT(port, number, on_f1, f4_function) {PIN(port, number), on_f1, f4_function}
#define OTHER(port, number) AT(port, number, NOT_F1, 0)

static const place places[][SEGSIM_CONTROLLERS][MOST_PLACES] = {
    [I2C_SCL] = {
        {AT('B', 6, USUAL, 4), AT('B', 8, REMAPPED, 4), OTHER('A', 9), OTHER('A', 15), OTHER('F', 1)},
        {AT('B', 10, USUAL, 4), AT('F', 1, NOT_F1, 4), OTHER('B', 13), OTHER('A', 11), OTHER('A', 9)},
        {AT('A', 8, NOT_F1, 4), AT('H', 7, NOT_F1, 4), OTHER('C', 0), OTHER('A', 7), OTHER('C', 8)}},
    [I2C_SDA] = {
        {AT('B', 7, USUAL, 4), AT('B', 9, REMAPPED, 4), OTHER('A', 10), OTHER('A', 14), OTHER('F', 0)},
        {AT('B', 11, USUAL, 4), AT('B', 3, NOT_F1, 9), AT('B', 9, NOT_F1, 9), AT('C', 12, NOT_F1, 4),
         AT('F', 0, NOT_F1, 4), OTHER('B', 14), OTHER('A', 12), OTHER('A', 8)},
        {AT('C', 9, NOT_F1, 4), AT('B', 4, NOT_F1, 9), AT('B', 8, NOT_F1, 9), AT('H', 8, NOT_F1, 4),
         OTHER('C', 1), OTHER('B', 5)}},
    [SPI_SCK] = {
        {AT('A', 5, USUAL, 5), AT('B', 3, REMAPPED, 5), OTHER('A', 1)},
        {AT('B', 13, USUAL, 5), AT('B', 10, NOT_F1, 5), AT('C', 7, NOT_F1, 5), AT('D', 3, NOT_F1, 5)},
        {AT('B', 3, USUAL, 6), AT('C', 10, REMAPPED, 6), AT('B', 12, NOT_F1, 7)}},
    [SPI_MOSI] = {
        {AT('A', 7, USUAL, 5), AT('B', 5, REMAPPED, 5), OTHER('A', 12), OTHER('A', 2)},
        {AT('B', 15, USUAL, 5), AT('C', 3, NOT_F1, 5), AT('C', 1, NOT_F1, 7)},
        {AT('B', 5, USUAL, 6), AT('C', 12, REMAPPED, 6), AT('D', 6, NOT_F1, 5)}},
    [SPI_MISO] = {
        {AT('A', 6, USUAL, 5), AT('B', 4, REMAPPED, 5), OTHER('A', 11)},
        {AT('B', 14, USUAL, 5), AT('C', 2, NOT_F1, 5)},
        {AT('B', 4, USUAL, 6), AT('C', 11, REMAPPED, 6)}},
    [SPI_NSS] = {
        {AT('A', 4, USUAL, 5), AT('A', 15, REMAPPED, 5), OTHER('B', 0)},
        {AT('B', 12, USUAL, 5), AT('B', 9, NOT_F1, 5)},
        {AT('A', 15, USUAL, 6), AT('A', 4, REMAPPED, 6)}},
};
/* clang-format on */

static bool is_remapped(stm32_signal signal, int controller)
{
    static const uint32_t i2c_bits[SEGSIM_CONTROLLERS] = {AFIO_MAPR_I2C1_REMAP};
    static const uint32_t spi_bits[] = {AFIO_MAPR_SPI1_REMAP, 0, AFIO_MAPR_SPI3_REMAP};
    return segsim_stm32_remapping() & (signal < SPI_SCK ? i2c_bits : spi_bits)[controller];
}

static bool is_in_family(const place *at)
{
    if (segsim_stm32_is_like(SEGSIM_LIKE_F1))
        return at->on_f1 != NOT_F1;
    return at->pin && (at->f4_function || !segsim_stm32_is_like(SEGSIM_LIKE_F4));
}

/* An F1's peripheral hears a pin that is a plain input. */
static bool is_routed(const place *at, stm32_signal signal, int controller)
{
    pin_kind kind = segsim_stm32_pin_kind(at->pin);
    if (segsim_stm32_is_like(SEGSIM_LIKE_F1))
        return (kind == PIN_ALTERNATE || (signal >= SPI_MISO && kind == PIN_INPUT)) &&
               (at->on_f1 == REMAPPED) == is_remapped(signal, controller) &&
               !segsim_stm32_is_debug_pin(at->pin);
    return kind == PIN_ALTERNATE &&
           (!segsim_stm32_is_like(SEGSIM_LIKE_F4) ||
            segsim_stm32_field(at->pin, FIELD_FUNCTION) == at->f4_function);
}

int segsim_stm32_pin_of(stm32_signal signal, int controller)
{
    const place *list = places[signal][controller];
    for (const place *at = list; at < list + MOST_PLACES; at++)
        if (is_in_family(at) && is_routed(at, signal, controller))
            return at->pin;
    return GUEST_NO_PIN;
}

bool segsim_stm32_has_pin(stm32_signal signal, int controller, uint64_t site)
{
    static const char *const names[] = {"SCL", "SDA", "SCK", "MOSI", "MISO", "NSS"};
    if (segsim_stm32_pin_of(signal, controller) != GUEST_NO_PIN)
        return true;

    /* The pin that the firmware seems to have meant. */
    const place *list = places[signal][controller], *meant = list;
    for (const place *at = list; at < list + MOST_PLACES; at++)
        if (is_in_family(at) && (segsim_stm32_pin_kind(at->pin) == PIN_ALTERNATE ||
                                 segsim_stm32_setup_was_lost(at->pin)))
            meant = at;

    const char *kind = signal < SPI_SCK ? "I2C" : "SPI";
    char cause[120];
    if (segsim_stm32_setup_was_lost(meant->pin))
        snprintf(cause, sizeof cause, "was set up before __HAL_RCC_GPIO%c_CLK_ENABLE()",
                 'A' + meant->pin / PORT_PINS);
    else if (segsim_stm32_pin_kind(meant->pin) != PIN_ALTERNATE)
        snprintf(cause, sizeof cause,
                 "needs GPIO_MODE_AF_%s, as STM32CubeMX's HAL_%s_MspInit() gives",
                 signal < SPI_SCK ? "OD" : "PP", kind);
    else if (segsim_stm32_is_debug_pin(meant->pin))
        snprintf(cause, sizeof cause, "needs __HAL_AFIO_REMAP_SWJ_NOJTAG()");
    else if (segsim_stm32_is_like(SEGSIM_LIKE_F1))
        snprintf(cause, sizeof cause, "needs __HAL_AFIO_REMAP_%s%d_%s()", kind, controller + 1,
                 meant->on_f1 == REMAPPED ? "ENABLE" : "DISABLE");
    else
        snprintf(cause, sizeof cause, "needs its Alternate set to GPIO_AF%d_%s%d",
                 meant->f4_function, kind, controller + 1);
    MISSING_SETUP(site, "%s%d has no pin for %s: P%c%d %s", kind, controller + 1, names[signal],
                  PIN_NAME(meant->pin), cause);
    return false;
}
