#include "firmware/link/avr_engine.h"

#include <elf.h>

#include "firmware/link/avr_site.h"

_Static_assert((int)AVR_SITE_DEPTH <= MOST_SITE_ADDRESSES, "a site has too many addresses");

/* A HEX file does not say what it is for. */
static bool recognises(const binary_file *file, const char *mcu)
{
    (void)mcu;
    return file->format == BINARY_HEX || file->machine == EM_AVR;
}

static int site_addresses(uint64_t site, uint64_t addresses[MOST_SITE_ADDRESSES])
{
    int count = 0;
    for (; site; site >>= AVR_SITE_BITS)
        addresses[count++] = (site & AVR_SITE_MASK) * 2 - 1;
    return count;
}

/* The sites of any other ending are in the emulator itself. */
static bool is_in_binary(uint64_t fault_site, channel_ending ending)
{
    (void)fault_site;
    return ending == ENDING_CRASH;
}

const engine avr_engine = {
    .name = "avr",
    .family = "AVR",
    .formats = 1U << BINARY_ELF | 1U << BINARY_HEX,
    .recognises = recognises,
    .emulator = "libexec/segsim/segsim-avr",
    .if_missing = "this segsim was built without simavr, which runs AVR binaries; install "
                  "libsimavr-dev and libelf-dev, and build it again with -DSEGSIM_AVR=ON",
    /* The host's addr2line reads an AVR's DWARF too, and newer versions of it. */
    .addr2line = "avr-addr2line",
    .site_addresses = site_addresses,
    .is_in_binary = is_in_binary,
};
