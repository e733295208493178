#!/usr/bin/env bash
# Pins and registers that an MCU does not give, and that the user hears of each.
# shellcheck source=tests/native/lib.sh
source "$ROOT/tests/native/lib.sh"

# Each different omission is told once, with its line.
cat >omits.c <<'END'
#include <driver/gpio.h>
#include <driver/uart.h>
#include <nvs.h>
void app_main(void) {
    for (int again = 0; again < 3; again++) gpio_set_direction(24, GPIO_MODE_OUTPUT);
    for (int again = 0; again < 3; again++) gpio_set_level(35, 1);
    gpio_isr_handler_add(4, NULL, NULL);
    for (int again = 0; again < 20; again++) gpio_set_level(5, again & 1);
    uart_write_bytes(1, "", 0);
    gpio_set_direction(14, GPIO_MODE_OUTPUT);
    nvs_open("", NVS_READONLY, &(nvs_handle_t){0});
}
END
exits 1 segsim run --chip et1651 omits.c --json report.json --junit report.xml
prints '  also: GPIO35 is only an input'
grep -q 'also: GPIO35' report.xml || fail "not in the JUnit"
cp report.json stdout
finding missing-setup '[., .also[] | .source | sub(".*:"; "") | tonumber]' '[5,6,7,8,9,10,11]'
finding missing-setup '[., .also[]] | map(.message) | join("|") |
    test("no GPIO24.*GPIO35.*isr_service.*GPIO5 was never.*uart_driver_install.*JTAG.*nvs_flash_init")' true

# An ESP32 runs from the flash on pins 6 to 11. Its siblings do not, and nor does an Uno.
cat >flash.ino <<'END'
#include <Wire.h>
void put(int pin, int level) { pinMode(pin, level ? INPUT : OUTPUT); delayMicroseconds(20); }
void setup() {
#if WIRE
    Wire.begin(7, 5);
#endif
    delay(50);
    put(9, LOW);
    for (int bit = 0; bit < 9; bit++) { put(8, LOW); put(9, 0x140 >> bit & 1); put(8, HIGH); }
    put(8, LOW); put(9, LOW); put(8, HIGH); put(9, HIGH);
}
void loop() {}
END
exits 1 segsim run --chip et1651 flash.ino --mcu esp32 --json -
finding crash '.message | test("GPIO8 from the flash")' true
at crash flash.ino:2
json .frame_count 1
exits 1 segsim run --chip et1651 flash.ino --mcu esp32 --define WIRE=1 --json -
at crash flash.ino:5
put s3/src/flash.ino <flash.ino
printf '[env:a]\nplatform = espressif32\nboard = esp32-s3-devkitc-1\nframework = arduino\n' >s3/platformio.ini
exits 0 segsim run --chip et1651 s3 --vdd 3.3
exits 0 segsim run --chip et1651 flash.ino --sweep
grep -q 'esp32.*skipped.*GPIO8 from the flash' stdout || fail "the sweep did not skip the ESP32"

# A driver that names no family compiles with the registers of all.
cat >modes.c <<'END'
#include "main.h"
int main(void) {
    __HAL_RCC_GPIOA_CLK_ENABLE();
    GPIOA->MODER |= 0;
    GPIOA->CRL |= 0;
}
END
exits 1 segsim run --chip et1651 modes.c --mcu stm32f103 --json -
finding crash '.message | test("STM32F1 has no MODER")' true
at crash modes.c:4
exits 1 segsim run --chip et1651 modes.c --mcu stm32f401 --json -
at crash modes.c:5
grep -v CRL modes.c >moder.c
exits 1 segsim run --chip et1651 moder.c --json -
json '[.mcu, .mcu_assumed, [.findings[].rule]]' '["stm32f401",true,["stuck"]]'
sed -i 's/main.h/stm32f1xx_hal.h/' modes.c
exits 2 segsim run --chip et1651 modes.c
complains MODER

# A Pico's peripherals need their set-up, and its alarm cannot wait for a mutex that its own core holds.
cat >deadlock.c <<'END'
#include "hardware/i2c.h"
#include "pico/multicore.h"
#include "pico/stdlib.h"
auto_init_mutex(bus);
static int64_t ring(alarm_id_t alarm, void *unused) { mutex_enter_blocking(&bus); return 0; }
int main(void) {
    gpio_init(30);
    i2c_write_blocking(i2c0, 0x24, "", 1, false);
    mutex_enter_blocking(&bus); add_alarm_in_ms(1, ring, NULL, true);
}
END
exits 1 segsim run --chip et1651 deadlock.c --json -
finding stuck '.message | test("a lock that this core holds, in an interrupt")' true
at stuck deadlock.c:5
finding missing-setup '[., .also[]] | map(.message) | join("|") |
    test("no GP30.*i2c0 is used before")' true
