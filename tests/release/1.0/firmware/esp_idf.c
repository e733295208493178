/* Shows 1234, on ESP-IDF. */
#include "driver/gpio.h"
#include "esp_rom_sys.h"

#ifndef ESP_PLATFORM
#error "the port no longer defines ESP_PLATFORM"
#endif

static void make_high_output(int pin)
{
    gpio_set_level(pin, 1);
    gpio_set_direction(pin, GPIO_MODE_OUTPUT);
}

#define set_line    gpio_set_level
#define wait_us     esp_rom_delay_us
#define wait_ms(ms) esp_rom_delay_us((ms)*1000)

#include "driver.h"

void app_main(void)
{
    display_begin(2, 3, 4);
    display_show(0x06);
}
