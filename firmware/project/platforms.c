#include "firmware/project/platforms.h"

/* -Os drops an empty delay loop and -O1 keeps it, as each vendor's default build does. */
static const platform platforms[] = {
    {PLATFORM_ARDUINO, "arduino", "arduino", "setup", "-Os -DARDUINO=10819", false},
    {PLATFORM_STM32, "stm32", "stm32", NULL, "-O1 -DUSE_HAL_DRIVER", false},
    {PLATFORM_ESP_IDF, "esp-idf", "esp_idf", "app_main", "-O1 -DESP_PLATFORM", true},
    {PLATFORM_PICO, "pico", "pico", NULL, "-Os -DPICO_BUILD=1 -DPICO_RP2040=1", false},
};

_Static_assert(sizeof platforms / sizeof *platforms == PLATFORM_COUNT, "a platform has no entry");

const platform *platform_of(platform_id id)
{
    const platform *found = platforms;
    while (found->id != id)
        found++;
    return found;
}
