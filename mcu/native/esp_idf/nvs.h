/* NVS, for the drivers that keep their own settings there. */
#ifndef SEGSIM_MCU_NATIVE_ESP_IDF_NVS_H
#define SEGSIM_MCU_NATIVE_ESP_IDF_NVS_H

#include <stdbool.h>
#include <stdint.h>

/* If it is not, that is `missing-setup`. `call` is such as "nvs_open()". */
bool segsim_nvs_is_ready(uint64_t site, const char *call);

#endif
