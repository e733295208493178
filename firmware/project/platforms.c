#include "firmware/project/platforms.h"

/* -Os drops an empty delay loop and -O1 keeps it, as each vendor's default build does. */
static const platform platforms[] = {
    {PLATFORM_ARDUINO, false, "arduino", "arduino", "setup", "-Os -DARDUINO=10819"},
    {PLATFORM_STM32, false, "stm32", "stm32", NULL, "-O1 -DUSE_HAL_DRIVER"},
    {PLATFORM_ESP_IDF, true, "esp-idf", "esp_idf", "app_main", "-O1 -DESP_PLATFORM"},
    {PLATFORM_PICO, false, "pico", "pico", NULL, "-Os -DPICO_BUILD=1 -DPICO_RP2040=1"},
};

_Static_assert(sizeof platforms / sizeof *platforms == PLATFORM_COUNT, "a platform has no entry");

const platform *platform_of(platform_id id)
{
    const platform *found = platforms;
    while (found->id != id)
        found++;
    return found;
}
