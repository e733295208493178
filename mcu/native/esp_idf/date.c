#include "mcu/native/esp_idf/date.h"

#include <esp_timer.h>
#include <freertos/FreeRTOS.h>
#include <sys/time.h>
#include <unistd.h>

#include "mcu/native/virtual_mcu/connection.h"
#include "mcu/native/virtual_mcu/loops.h"

enum { US_PER_SECOND = 1000000, NS_PER_US = 1000 };

static int64_t epoch_us; /* the date at boot */
static bool follows_scenario;

void segsim_date_follow_scenario(void)
{
    follows_scenario = true;
}

static int64_t date_us(segsim_ps grain_ps)
{
    int64_t since_boot_us = segsim_vmcu_read_clock(grain_ps) / SEGSIM_US(1);
    return follows_scenario ? segsim_vmcu_date_us() : epoch_us + since_boot_us;
}

int segsim_clock_gettime(clockid_t clock, struct timespec *now)
{
    int64_t us = clock == CLOCK_REALTIME ? date_us(SEGSIM_US(1)) : esp_timer_get_time();
    *now = (struct timespec){us / US_PER_SECOND, us % US_PER_SECOND * NS_PER_US};
    return 0;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): libc's names are reserved */

VMCU_WEAK int gettimeofday(struct timeval *restrict now, void *restrict zone)
{
    (void)zone;
    int64_t us = date_us(SEGSIM_US(1));
    *now = (struct timeval){us / US_PER_SECOND, us % US_PER_SECOND};
    return 0;
}

VMCU_WEAK int settimeofday(const struct timeval *now, const struct timezone *zone)
{
    (void)zone;
    if (now) {
        epoch_us = now->tv_sec * US_PER_SECOND + now->tv_usec - esp_timer_get_time();
        follows_scenario = false;
    }
    return 0;
}

VMCU_WEAK time_t time(time_t *now)
{
    time_t seconds = date_us(SEGSIM_MS(1)) / US_PER_SECOND;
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
