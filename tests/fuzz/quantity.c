/* Every parser of numbers that people type, on the same text. */
#include "support/quantity.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static bool (*const parsers[])(const char *, double *, problem *) = {
        segsim_parse_hertz,     segsim_parse_ohms,   segsim_parse_picofarads, segsim_parse_volts,
        segsim_parse_milliamps, segsim_parse_pullup, segsim_parse_ratio,
    };
    char *text = strndup(size ? (const char *)bytes : "", size);
    require(text);
    problem why;
    for (size_t i = 0; i < sizeof parsers / sizeof *parsers; i++) {
        double value = NAN;
        why.text[0] = '\0';
        require(parsers[i](text, &value, &why) ? isfinite(value) : why.text[0]);
    }

    segsim_ps time_ps;
    uint64_t count;
    uint8_t byte;
    require(!segsim_parse_time(text, &time_ps, &why) ||
            (time_ps >= 0 && time_ps <= SEGSIM_TIME_MAX));
    require(!segsim_parse_count(text, 1000000, &count, &why) || count <= 1000000);
    require(!segsim_parse_byte(text, &byte, &why) || strpbrk(text, "0123456789abcdefABCDEF"));
    require(segsim_parse_numbered(text, "ks") >= 0);
    free(text);
    return 0;
}
