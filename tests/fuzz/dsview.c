/*
 * A DSView session. Checksums would stop most mutations of a zip, so the input is packed into one:
 * its header up to the first "%%", and then the samples of three channels, in two blocks each.
 */
#include <stdlib.h>
#include <string.h>

#include "tests/fuzz/fuzz.h"
#include "tests/traces/archive.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const uint8_t *mark = size ? memmem(bytes, size, "%%", 2) : NULL;
    if (!mark)
        return 0;
    const uint8_t *samples = mark + 2;
    size_t count = size - (size_t)(samples - bytes), block = count / 6;
    const archive_member members[] = {
        {"header", bytes, (size_t)(mark - bytes)},
        {"L-0/0", samples, block},
        {"L-0/1", samples + block, block},
        {"L-1/0", samples + 2 * block, block},
        {"L-1/1", samples + 3 * block, block},
        {"L-5/1", samples + 5 * block, block + (count % 6 == 5)},
        {"L-5/0", samples + 4 * block, block},
    };
    size_t zip_size;
    void *zip = archive_pack(members, sizeof members / sizeof *members, false, &zip_size);
    require(zip);
    fuzz_capture(zip, zip_size, size);
    free(zip);
    return 0;
}
