/* The engine for programs that are built on the ports. */
#include <string.h>

#include "firmware/link/engine.h"

static bool recognises(const binary_file *file, const char *mcu)
{
    (void)mcu;
    return memmem(file->bytes, file->size, CHANNEL_MARK_STEM, strlen(CHANNEL_MARK_STEM)) != NULL;
}

static bool check(const binary_file *file, problem *why)
{
    return memmem(file->bytes, file->size, CHANNEL_MARK, sizeof CHANNEL_MARK) ||
           fail_at(why, file->path, 0,
                   "built on the ports of another version of segsim; build it again on those "
                   "of " SEGSIM_VERSION);
}

/* A site is a return address. */
static int site_addresses(uint64_t site, uint64_t addresses[MOST_SITE_ADDRESSES])
{
    addresses[0] = site - 1;
    return 1;
}

/* Shared libraries lie far above the program. */
static bool is_in_binary(uint64_t fault_site, channel_ending ending)
{
    (void)ending;
    return fault_site <= UINT32_MAX;
}

const engine segsim_native_engine = {
    .name = "native",
    .formats = 1U << BINARY_ELF,
    .recognises = recognises,
    .check = check,
    .sites_are_relocated = true,
    .site_addresses = site_addresses,
    .is_in_binary = is_in_binary,
};
