/* The STM32s whose binaries run here. family.h has what the parts of one family share. */
#ifndef SEGSIM_MCU_STM32_PARTS_H
#define SEGSIM_MCU_STM32_PARTS_H

#include <stdbool.h>
#include <stdint.h>

typedef enum family_id { STM32_F1, STM32_F4 } family_id;

typedef struct stm32_part {
    const char *name;
    family_id family;
    bool is_cortex_m4;   /* with its FPU; otherwise it is an M3 */
    uint16_t flash_kib;  /* the most that it is made with */
    uint16_t ram_kib[5]; /* each size that it is made with, and then 0 */
    uint16_t device_id;  /* in DBGMCU->IDCODE */
    uint8_t most_mhz[5]; /* with each number of flash wait states, at 3.3 V, and then 0 */
    uint8_t most_apb1_mhz;
    /* Of its family's peripherals, with a space after each */
    const char *lacks, *lacks_if_small;
} stm32_part;

/* From index 0; NULL past the last. */
const stm32_part *stm32_part_at(int index);
const char *stm32_part_name_at(int index);

#endif
