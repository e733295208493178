#!/usr/bin/env bash
# The Pico SDK port.
# shellcheck disable=SC2119 # `finds` alone means no findings
# shellcheck source=tests/native/lib.sh
source "$ROOT/tests/native/lib.sh"

cat >pins.c <<'END'
#include "pico/stdlib.h"
#include "pico/binary_info.h"
bi_decl(bi_1pin_with_name(7, "pin"));
static void show(void) { printf("%d", gpio_get(7)); }
static void on_edge(uint pin, uint32_t events) { printf(" %u:%u", pin, events); }
static int ms(void) { return to_ms_since_boot(get_absolute_time()); }
static bool repeat(repeating_timer_t *timer) { printf(" r%d", ms()); sleep_ms(2); return ms() < 20; }
static int64_t once(alarm_id_t id, void *data) { printf(" a%d", ms()); return 0; }
int main(void) {
    gpio_put(7, 1); gpio_set_dir(7, GPIO_OUT); show();
    gpio_set_function(7, GPIO_FUNC_SIO); show();
    gpio_init(7); gpio_set_dir(7, GPIO_OUT); show();
    gpio_xor_mask(1 << 7); show();
    gpio_set_dir_in_masked(1 << 7); show();
    gpio_pull_up(7); printf("%d", gpio_get_all() >> 7 & 1);
    gpio_set_irq_enabled_with_callback(7, GPIO_IRQ_EDGE_FALL, true, on_edge); gpio_pull_down(7);
    repeating_timer_t timer;
    add_repeating_timer_ms(-10, repeat, NULL, &timer);
    add_alarm_in_ms(15, once, NULL, true);
    cancel_alarm(add_alarm_in_ms(16, once, NULL, true));
    while (true) tight_loop_contents();
}
END
says '010101 7:4 r10 a15 r20' pins.c
json .mcu '"rp2040"'

cat >buses.c <<'END'
#include "hardware/i2c.h"
#include "hardware/spi.h"
#include "pico/stdlib.h"
int main(void) {
    uint8_t byte = 0x06;
#ifdef SPI
    sleep_ms(200); spi_init(spi1, 500000);
    spi_set_format(spi1, 8, SPI_CPOL_1, SPI_CPHA_1, SPI_MSB_FIRST);
    for (uint pin = 13; pin <= 15; pin++) gpio_set_function(pin, GPIO_FUNC_SPI);
    spi_write_blocking(spi1, (uint8_t[]){0x03, 0x60}, 2);
#else
    i2c_init(i2c1, 100000);
    printf("%d ", i2c_write_blocking(i2c1, 0x34, &byte, 1, false));
    gpio_set_function(6, GPIO_FUNC_I2C); gpio_set_function(7, GPIO_FUNC_I2C);
    printf("%d ", i2c_write_blocking(i2c1, 0x34, &byte, 1, false));
    sleep_ms(60);
    printf("%d ", i2c_write_blocking(i2c1, 0x34, &byte, 1, false));
    i2c_read_blocking(i2c1, 0x27, &byte, 1, false);
    printf("%02x", byte);
#endif
}
END
says '-2 -1 1 2e' --chip et6226 buses.c
json .state.ram '[6,null,null,null]'
complains "I2C was used before it was started and given its pins"
at during-reset buses.c:15
says '-2 -1 1 2e' --chip et6226 buses.c --pins clk=GP7,dio=gp6 --pullup none
exits 0 segsim run --chip et6202 --vdd 3.3 buses.c --define SPI --json -
finds never-shown
json '.state.ram[0]' 6
