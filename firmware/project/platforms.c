#include "firmware/project/platforms.h"

/* In DWARF 5, addr2line 2.40 misses a #line's file. The ports' loops.c explains the hooks. */
#define COMMON_FLAGS                                         \
    "-c -pipe -w -gdwarf-4 -g1 -fno-optimize-sibling-calls " \
    "-fsanitize-coverage=trace-pc,trace-cmp "                \
    "-fno-pie -fwrapv -fno-strict-aliasing -ffunction-sections -fdata-sections"
#define C_FLAGS   "-x c -std=gnu11 -fcommon"
#define CXX_FLAGS "-x c++ -fpermissive -Wno-narrowing -fno-threadsafe-statics"

/*
 * Firmware often falls off the end of a function that should return a value, and gets away with it.
 * Clang would also drop `while (true);`, and hide the test that ends a loop.
 */
#define GCC_FLAGS "-fsanitize=unreachable -fsanitize-undefined-trap-on-error"
#define CLANG_FLAGS                                                                    \
    "-fno-strict-return -fno-finite-loops -fsanitize-coverage=no-prune -Wno-register " \
    "-Wno-reserved-user-defined-literal -Wno-implicit-function-declaration -Wno-int-conversion"

/* Without PIE, a static's address fits the 32-bit integers that firmware keeps pointers in. */
#define LINK_FLAGS "-no-pie -Wl,--gc-sections,--wrap=main " SEGSIM_LINK_FLAGS

/* clang-format off */
static const platform platforms[] = {
    {PLATFORM_ARDUINO, false, "arduino", "arduino", "setup", "-Os -DARDUINO=10819",
     {"release"}, {"-Os"}},
    {PLATFORM_STM32, false, "stm32", "stm32", NULL, "-O1 -DUSE_HAL_DRIVER",
     {"debug", "release"}, {"-Og", "-Os"}},
    {PLATFORM_ESP_IDF, true, "esp-idf", "esp_idf", "app_main", "-O1 -DESP_PLATFORM",
     {"debug", "release"}, {"-Og", "-Os"}},
    {PLATFORM_PICO, false, "pico", "pico", NULL, "-Os -DPICO_BUILD=1 -DPICO_RP2040=1",
     {"release", "debug"}, {"-Os -DSEGSIM_UNROLLS_LOOPS", "-Og"}},
};
/* clang-format on */

_Static_assert(sizeof platforms / sizeof *platforms == PLATFORM_COUNT, "a platform has no entry");

const platform *platform_of(platform_id id)
{
    const platform *found = platforms;
    while (found->id != id)
        found++;
    return found;
}

static void add_arduino_macros(pool *memory, words *command, const native_target *target)
{
    words_add(memory, command, pool_format(memory, "-DF_CPU=%.0fL", target->hertz));
    for (const char *const *macro = target->mcu->arduino.macros; *macro; macro++)
        words_add(memory, command, pool_format(memory, "-D%s", *macro));
}

void platform_add_compile_flags(pool *memory, words *command, const native_target *target,
                                bool is_cxx, bool is_clang)
{
    bool is_arduino = target->platform->id == PLATFORM_ARDUINO;
    words_add_split(memory, command, COMMON_FLAGS);
    words_add_split(memory, command, is_clang ? CLANG_FLAGS : GCC_FLAGS);
    words_add_split(memory, command, is_cxx ? CXX_FLAGS : C_FLAGS);
    /* As in each vendor's build. The older the standard, the quicker its headers. */
    const char *standard = is_arduino ? target->mcu->arduino.cxx_standard : "gnu++2a";
    if (is_cxx)
        words_add(memory, command, pool_format(memory, "-std=%s", standard));
    words_add_split(memory, command, target->platform->flags);
    /* With an MCU's C library, nearly any header brings uint8_t along. */
    words_add_split(memory, command, "-include stdint.h");
    words_add(memory, command, target->mcu->char_is_signed ? "-fsigned-char" : "-funsigned-char");
    if (is_arduino)
        add_arduino_macros(memory, command, target);
}

void platform_add_link_flags(pool *memory, words *command, const native_target *target,
                             bool is_clang)
{
    (void)target;
    (void)is_clang;
    words_add_split(memory, command, LINK_FLAGS);
}
