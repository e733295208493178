/* An AVR program, as ELF or as Intel HEX. */
#include "mcu/avr/binary.h"

#include <string.h>

#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static binary program;
    const char *path = fuzz_file(bytes, size);
    problem why = {""};
    if (binary_read(&program, path, &why)) {
        require(program.flash_size <= BINARY_FLASH && program.eeprom_size <= BINARY_EEPROM);
        require(memchr(program.device, '\0', sizeof program.device));
    } else {
        require_named(&why, path);
    }
    return 0;
}
