#include "firmware/project/platforms.h"

#include <stdio.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "firmware/link/tool.h"
#include "support/paths.h"

/* In DWARF 5, addr2line 2.40 misses a #line's file. The ports' loops.c explains the hooks. */
#define COMMON_FLAGS                                         \
    "-c -pipe -w -gdwarf-4 -g1 -fno-optimize-sibling-calls " \
    "-fsanitize-coverage=trace-pc,trace-cmp "                \
    "-fno-pie -fwrapv -fno-strict-aliasing -ffunction-sections -fdata-sections"
#define C_FLAGS   "-x c -std=gnu11"
#define CXX_FLAGS "-x c++ -fpermissive -Wno-narrowing -fno-threadsafe-statics"

/*
 * Firmware often falls off the end of a function that should return a value, and gets away with it.
 * Clang would also drop `while (true);`, and hide the test that ends a loop.
 */
#define GCC_FLAGS "-fsanitize=unreachable"
#define CLANG_FLAGS                                                                    \
    "-fno-strict-return -fno-finite-loops -fsanitize-coverage=no-prune -Wno-register " \
    "-Wno-reserved-user-defined-literal -Wno-implicit-function-declaration -Wno-int-conversion"

/* The ports' overruns.c takes up what these find. Clang's `bounds` would also trap by itself. */
#define GCC_BOUNDS_FLAGS   "-fsanitize=bounds -fsanitize-recover=bounds"
#define CLANG_BOUNDS_FLAGS "-fsanitize=array-bounds -fsanitize-recover=array-bounds"
#define ADDRESS_FLAGS                                                                      \
    "-fsanitize=address -fsanitize-recover=address -fno-sanitize-address-use-after-scope " \
    "-fno-common"
#define OVERRUN_LINK_FLAGS                                                  \
    "-Wl,-u,segsim_watch_for_overruns,--wrap=__ubsan_handle_out_of_bounds," \
    "--wrap=__ubsan_handle_builtin_unreachable"

/*
 * Without PIE, a static's address fits the 32-bit integers that firmware keeps pointers in. The -u
 * brings in a port's own clocks, although AddressSanitizer's runtime has a time() too.
 */
#define LINK_FLAGS "-no-pie -Wl,--gc-sections,--wrap=main,-u,settimeofday " SEGSIM_LINK_FLAGS

/*
 * As a vendor's debug build does, GCC then keeps an empty loop, and reads a variable at each turn
 * even if it is not volatile. Clang does only at -O0.
 */
#define KEEPS_LOOPS "-Og -fno-tree-dce -fno-dce -fno-ipa-pure-const"

/* The SDK's function is empty, so the compiler sees through a wait that only calls it. */
#define PICO_FLAGS "-DPICO_BUILD=1 -DPICO_RP2040=1 -Dtight_loop_contents()="

/* clang-format off */
static const platform platforms[] = {
    {PLATFORM_ARDUINO, false, "arduino", "arduino", "setup", "-DARDUINO=10819",
     {"release"}, {"-Os"}},
    {PLATFORM_STM32, false, "stm32", "stm32", NULL, "-DUSE_HAL_DRIVER",
     {"debug", "release"}, {KEEPS_LOOPS, "-Os"}},
    {PLATFORM_ESP_IDF, true, "esp-idf", "esp_idf", "app_main", "-DESP_PLATFORM",
     {"debug", "release"}, {KEEPS_LOOPS, "-Os"}},
    {PLATFORM_PICO, false, "pico", "pico", NULL, PICO_FLAGS,
     {"release", "debug"}, {"-O3", KEEPS_LOOPS}},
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

const char *platform_launcher(pool *memory)
{
    char *path = pool_take(memory, PATH_MAX);
    return find_own_file("libexec/segsim/segsim-cc", path) ? path : NULL;
}

/* AddressSanitizer reserves terabytes of addresses. */
static bool has_address_limit(void)
{
    FILE *limits = fopen("/proc/self/limits", "r");
    char line[200], value[32] = "unlimited";
    while (limits && fgets(line, sizeof line, limits))
        sscanf(line, "Max address space %31s", value);
    if (limits)
        fclose(limits);
    return strcmp(value, "unlimited") != 0;
}

static const char *find_compilers_file(pool *memory, const char *compiler, const char *name)
{
    words command = {0};
    words_add_split(memory, &command, compiler);
    words_add(memory, &command, pool_format(memory, "-print-file-name=%s", name));
    tool_run asking;
    if (!segsim_tool_open(&asking, command.items))
        return NULL;
    char *path = pool_take(memory, PATH_MAX);
    if (fgets(path, PATH_MAX, asking.output))
        path[strcspn(path, "\n")] = '\0';
    segsim_tool_finish(&asking);
    return path[0] == '/' && access(path, R_OK) == 0 ? path : NULL;
}

const char *platform_find_sanitizer(pool *memory, const char *compiler, bool is_clang)
{
    struct utsname host;
    if (has_address_limit() || uname(&host) != 0)
        return NULL;
    if (!is_clang)
        return find_compilers_file(memory, compiler, "libasan.so");
    const char *older_name = pool_format(memory, "libclang_rt.asan-%s.so", host.machine);
    const char *path = find_compilers_file(memory, compiler, older_name);
    return path ? path : find_compilers_file(memory, compiler, "libclang_rt.asan.so");
}

static void add_optimisation(pool *memory, words *command, const native_target *target, bool is_cxx,
                             bool is_clang)
{
    const char *const *levels = target->platform->optimisation;
    const char *level = levels[target->other_optimisation && levels[1]];
    bool keeps_loops = strcmp(level, KEEPS_LOOPS) == 0;
    words_add_split(memory, command, is_clang && keeps_loops ? "-O0" : level);
    if (keeps_loops)
        words_add(memory, command, "-DSEGSIM_DEBUG_BUILD");
    /*
     * GCC would prove too late, after our hooks are in it, that a loop to a variable's value ends.
     * Given this flag, segsim-cc keeps the loops that only wait. In C++, GCC has dropped both kinds
     * unasked since version 10.
     */
    if (!is_clang && !keeps_loops && (!is_cxx || target->mcu->arduino.has_old_compiler))
        words_add(memory, command, "-ffinite-loops");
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
    add_optimisation(memory, command, target, is_cxx, is_clang);
    words_add_split(memory, command, is_clang ? CLANG_BOUNDS_FLAGS : GCC_BOUNDS_FLAGS);
    words_add_split(memory, command, target->sanitizer ? ADDRESS_FLAGS : "-fcommon");
    /* With an MCU's C library, nearly any header brings uint8_t along. */
    words_add_split(memory, command, "-include stdint.h");
    words_add(memory, command, target->mcu->char_is_signed ? "-fsigned-char" : "-funsigned-char");
    if (is_arduino)
        add_arduino_macros(memory, command, target);
}

void platform_add_link_flags(pool *memory, words *command, const native_target *target,
                             bool is_clang)
{
    words_add_split(memory, command, LINK_FLAGS);
    words_add(memory, command, OVERRUN_LINK_FLAGS);
    if (!target->sanitizer)
        return;
    words_add(memory, command, "-fsanitize=address");
    if (is_clang) {
        /* Linked statically, its time() would win over a port's. */
        int length = (int)(strrchr(target->sanitizer, '/') - target->sanitizer);
        words_add(memory, command, "-shared-libasan");
        words_add(memory, command,
                  pool_format(memory, "-Wl,-rpath,%.*s", length, target->sanitizer));
    }
}
