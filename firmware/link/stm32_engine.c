#include "firmware/link/stm32_engine.h"

#include <elf.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "firmware/link/stm32_site.h"

_Static_assert((int)STM32_SITE_DEPTH <= MOST_SITE_ADDRESSES, "a site has too many addresses");

/* Such a file begins with the record that moves its addresses up to 0x080xxxxx. */
static bool loads_in_flash(const char *path)
{
    struct stat status;
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rb") : NULL;
    if (!file)
        return false;
    char start[64] = "";
    size_t size = fread(start, 1, sizeof start - 1, file);
    fclose(file);
    return size > 0 && strstr(start, ":02000004080");
}

static bool recognises(const binary_file *file, const char *mcu)
{
    if (file->format == BINARY_HEX)
        return (mcu && strncasecmp(mcu, "stm32", strlen("stm32")) == 0) ||
               loads_in_flash(file->path);
    return file->format == BINARY_RAW || file->machine == EM_ARM;
}

static int site_addresses(uint64_t site, uint64_t addresses[MOST_SITE_ADDRESSES])
{
    int count = 0;
    for (; site && count < STM32_SITE_DEPTH; site >>= STM32_SITE_BITS)
        addresses[count++] = stm32_site_address(site & STM32_SITE_MASK);
    return count;
}

/* The sites of any other ending are in the emulator itself. */
static bool is_in_binary(uint64_t fault_site, channel_ending ending)
{
    (void)fault_site;
    return ending == ENDING_CRASH;
}

const engine stm32_engine = {
    .name = "stm32",
    .family = "STM32",
    .formats = 1U << BINARY_ELF | 1U << BINARY_HEX | 1U << BINARY_RAW,
    .recognises = recognises,
    .emulator = "libexec/segsim/segsim-stm32",
    .if_missing = "this segsim was built without Unicorn, which runs STM32 binaries; install "
                  "libunicorn-dev, libcapstone-dev and libelf-dev, and build it again with "
                  "-DSEGSIM_STM32=ON",
    .addr2line = "arm-none-eabi-addr2line",
    .site_addresses = site_addresses,
    .is_in_binary = is_in_binary,
};
