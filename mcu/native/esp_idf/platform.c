/*
 * The platform, and the C library's clocks and sleeps, which ESP-IDF has and so must be virtual.
 * They are in one file so that they are always linked.
 */
#include <driver/gpio.h>
#include <esp_timer.h>
#include <freertos/FreeRTOS.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/loops.h"
#include "mcu/native/virtual_mcu/tasks.h"

const vmcu_platform segsim_vmcu_platform = {
    .id = PLATFORM_ESP_IDF, .pin_prefix = "GPIO", .pin_count = GPIO_NUM_MAX};

enum { US_PER_SECOND = 1000000 };

static int64_t epoch_us; /* the date at boot */

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): libc's names are reserved */

VMCU_WEAK int gettimeofday(struct timeval *restrict now, void *restrict zone)
{
    (void)zone;
    int64_t us = epoch_us + esp_timer_get_time();
    *now = (struct timeval){us / US_PER_SECOND, us % US_PER_SECOND};
    return 0;
}

VMCU_WEAK int settimeofday(const struct timeval *now, const struct timezone *zone)
{
    (void)zone;
    if (now)
        epoch_us = now->tv_sec * US_PER_SECOND + now->tv_usec - esp_timer_get_time();
    return 0;
}

VMCU_WEAK time_t time(time_t *now)
{
    time_t seconds =
        (epoch_us + segsim_vmcu_read_clock(SEGSIM_MS(1)) / SEGSIM_US(1)) / US_PER_SECOND;
    if (now)
        *now = seconds;
    return seconds;
}

/* Less than a tick is a busy wait. */
VMCU_WEAK int usleep(useconds_t us)
{
    uint32_t tick_us = US_PER_SECOND / segsim_rtos.tick_hertz;
    if (us < tick_us)
        esp_rom_delay_us(us);
    else
        vTaskDelay((us - 1) / tick_us + 1);
    return 0;
}

VMCU_WEAK unsigned sleep(unsigned seconds)
{
    vTaskDelay(seconds * segsim_rtos.tick_hertz);
    return 0;
}

/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
