/* An STM32's program, as ELF, as Intel HEX or as it lies in the flash. */
#include <string.h>

#include "mcu/stm32/identify.h"
#include "tests/fuzz/fuzz.h"

static void require_verdict(const program *firmware, const char *path, const char *mcu)
{
    identity found;
    problem why = {""};
    if (identify(firmware, path, mcu, &found, &why))
        require(firmware->flash_to <= found.part->flash_kib * 1024U && found.ram_size <= MOST_RAM &&
                program_vector(firmware, 0) - RAM_BASE <= found.ram_size);
    else
        require_named(&why, path);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static program firmware;
    const char *path = fuzz_file(bytes, size);
    problem why = {""};
    if (!program_read(&firmware, path, size && *bytes == ':' ? PROGRAM_HEX : PROGRAM_RAW, &why)) {
        require_named(&why, path);
        return 0;
    }
    require(firmware.flash_from < firmware.flash_to && firmware.flash_to <= MOST_FLASH);
    require(memchr(firmware.device, '\0', sizeof firmware.device));
    require_verdict(&firmware, path, "");
    require_verdict(&firmware, path, "stm32f401");
    return 0;
}
