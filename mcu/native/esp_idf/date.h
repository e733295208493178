/* The C library's clocks and sleeps, which ESP-IDF has and so must be virtual. */
#ifndef SEGSIM_MCU_NATIVE_ESP_IDF_DATE_H
#define SEGSIM_MCU_NATIVE_ESP_IDF_DATE_H

#include <time.h>

/* The date begins in 1970. After this it is the scenario's, until the firmware sets another. */
void segsim_date_follow_scenario(void);

/* What esp_system.h renames clock_gettime() to. */
int segsim_clock_gettime(clockid_t clock, struct timespec *now);

#endif
