/* The MCUs that firmware sources can run on. docs/firmware.md gives each figure's source. */
#ifndef SEGSIM_MCU_NATIVE_MCU_PROFILES_H
#define SEGSIM_MCU_NATIVE_MCU_PROFILES_H

#include "segsim/part.h"

#ifdef __cplusplus
extern "C" {
#endif

#define VMCU_PROFILE_NAMES "uno, esp32, stm32f103 or rp2040"

typedef struct vmcu_profile {
    const char *name;
    double hertz;
    int gpio_cycles; /* from one GPIO call to the next */
    int turn_cycles; /* once round the shortest delay loop */
    segsim_ps boot_ps;
    double volts, pullup_ohms;
    uint64_t input_only_pins; /* pin n in bit n */
    bool char_is_signed;

    /* What its Arduino core does. */
    bool is_avr; /* so one bit is an output's level and an input's pull-up, among other things */
    int scl, sda, sck, mosi, miso, ss;
    int serial_buffer_bytes;
    const char *macros[4];
} vmcu_profile;

/* From index 0; NULL past the last. */
const vmcu_profile *vmcu_profile_at(int index);

/* By name, in any letter case; NULL if there is none. */
const vmcu_profile *vmcu_find_profile(const char *name);

#ifdef __cplusplus
}
#endif
#endif
