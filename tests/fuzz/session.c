/*
 * A sigrok session. Checksums would stop most mutations of a zip, so any other input is packed into
 * one: its metadata up to the first "%%", and then its samples, in chunks.
 */
#include <stdlib.h>
#include <string.h>

#include "tests/fuzz/fuzz.h"
#include "tests/traces/archive.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const uint8_t *mark = size ? memmem(bytes, size, "%%", 2) : NULL;
    if (!mark || *bytes == 'P') {
        fuzz_capture(bytes, size, size);
        return 0;
    }
    const uint8_t *samples = mark + 2;
    size_t count = size - (size_t)(samples - bytes), first = count / 3;
    const archive_member members[] = {
        {"metadata", bytes, (size_t)(mark - bytes)},
        {"logic-1-2", samples + first, count - first},
        {"logic-1-1", samples, first},
        {"old", samples, count},
        {"analog-1-9-1", samples, first},
        {"analog-1-9-2", samples + first, first},
        {"analog-1-10-1", samples + first, count - first},
    };
    size_t zip_size;
    void *zip = archive_pack(members, sizeof members / sizeof *members, false, &zip_size);
    require(zip);
    fuzz_capture(zip, zip_size, size);
    free(zip);
    return 0;
}
