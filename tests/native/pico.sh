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
static bool repeat(repeating_timer_t *timer) { printf(" r%d", ms()); busy_wait_ms(2); return ms() < 20; }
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
    printf("%d ", i2c_write_timeout_us(i2c1, 0x34, &byte, 1, false, 500));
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
finding missing-setup '.message | contains("i2c1 has no pins")' true
at during-reset buses.c:15
says '-2 -1 1 2e' --chip et6226 buses.c --pins clk=GP7,dio=gp6 --pullup none
exits 0 segsim run --chip et6202 --vdd 3.3 buses.c --define SPI --json -
finds never-shown
json '.state.ram[0]' 6

# The scenario types which part to run, so that one build serves them all.
cat >parts.c <<'END'
#include "hardware/adc.h"
#include "hardware/i2c.h"
#include "hardware/spi.h"
#include "pico/multicore.h"
#include "pico/stdlib.h"
static int64_t sleeper(alarm_id_t id, void *data) { sleep_us(data ? 6 : 7); printf("woke"); return 0; }
static void doubler(void) { for (;;) { uint32_t n = multicore_fifo_pop_blocking(); sleep_ms(10); multicore_fifo_push_blocking(2 * n + get_core_num()); } }
static void toggle(uint pin) { for (int turn = 0; turn < 8; turn++) gpio_put(pin, turn & 1); }
int main(void) {
    stdio_init_all();
    uint32_t start;
    switch (getchar()) {
    case 'w': /* each wait ends at a tick, so the 0.6 us between them is not added */
        sleep_us(1); start = time_us_32();
        for (int turn = 0; turn < 100; turn++) { busy_wait_at_least_cycles(75); busy_wait_us_32(2); }
        printf("%u", time_us_32() - start); break;
    case 'a': add_alarm_in_ms(1, sleeper, NULL, true); break;
    case 'b': add_alarm_in_ms(1, sleeper, "briefly", true); break;
    case 'm': save_and_disable_interrupts(); busy_wait_ms(1); printf("busy"); sleep_ms(1); printf("slept"); break;
    case 'i': gpio_set_dir(7, GPIO_OUT); toggle(7); break;
    case 'd': gpio_init(7); toggle(7); break;
    case 'p': gpio_init(30); break;
    case 'I': printf("%d", i2c_write_blocking(i2c0, 0x34, (uint8_t[]){0}, 1, false)); break;
    case 'S': spi_write_blocking(spi0, (uint8_t[]){0}, 1); printf("sent"); break;
    case 'A': adc_read(); break;
    case 'v': adc_init(); adc_gpio_init(27); adc_select_input(1); printf("%u %d", adc_read(), getchar_timeout_us(10)); break;
    case 's': printf("%u ", spi_init(spi0, 10000000)); printf("%d ", set_sys_clock_khz(133333, false));
        set_sys_clock_khz(200000, true); printf("%u", spi_init(spi0, 10000000)); break;
    case '2': multicore_launch_core1(doubler); start = time_us_32(); multicore_fifo_push_blocking(20); sleep_ms(6);
        printf("%u ", multicore_fifo_pop_blocking()); printf("%u", (time_us_32() - start) / 1000); break;
    }
}
END

# part LETTER OUTPUT [RULE WORDS]
part() {
    printf 'chip et1651\nset pin 27 0.825V\ntype "%s"\nwait 100ms\n' "$1" >part.scn
    exits 1 segsim run part.scn parts.c --json -
    json '.serial // ""' "\"$2\""
    [ $# = 2 ] || finding "$3" ".message | contains(\"$4\")" true
}
part w 200
part a '' crash 'sleeps in an alarm'
at crash parts.c:6
part b woke
exits 1 segsim run part.scn parts.c --build other --json -
at crash parts.c:6
part m busy stuck 'interrupts are off'
part i '' missing-setup 'GP7 drives nothing: it needs gpio_init()'
part d '' missing-setup 'GP7 drives nothing: it needs gpio_set_dir()'
part p '' missing-setup 'no GP30'
part I -1 missing-setup 'before i2c_init()'
part S '' missing-setup 'before spi_init()'
part A '' missing-setup 'before adc_init()'
part v '1024 -2'
part s '8928571 0 8000000'
part 2 '41 10'
