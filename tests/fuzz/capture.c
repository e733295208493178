/* A capture as it is. The seeds and the dictionary steer this target to one format. */
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    fuzz_capture(bytes, size, size);
    return 0;
}
