/* What an MCU's C library has, and the host's lacks. Firmware that brings its own keeps it. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "mcu/native/virtual_mcu/state.h"
#include "segsim/ports/common/segsim_extras.h"

static char *reverse(char *text)
{
    for (char *left = text, *right = text + strlen(text); left + 1 < right; left++) {
        char letter = *left;
        *left = *--right;
        *right = letter;
    }
    return text;
}

static char *spell(unsigned long value, bool negative, char *text, int base)
{
    char *end = text;
    if (base >= 2 && base <= 36) {
        do
            *end++ = "0123456789abcdefghijklmnopqrstuvwxyz"[value % base];
        while (value /= base);
        if (negative)
            *end++ = '-';
    }
    *end = '\0';
    return reverse(text);
}

VMCU_WEAK char *ultoa(unsigned long value, char *text, int base)
{
    return spell(value, false, text, base);
}

VMCU_WEAK char *utoa(unsigned value, char *text, int base)
{
    return spell(value, false, text, base);
}

/* Only decimal has a sign: in other bases a negative number shows as its 32 bits. */
VMCU_WEAK char *ltoa(long value, char *text, int base)
{
    if (value < 0 && base == 10)
        return spell(-(unsigned long)value, true, text, base);
    return spell(value < 0 ? (uint32_t)value : (unsigned long)value, false, text, base);
}

VMCU_WEAK char *itoa(int value, char *text, int base)
{
    return ltoa(value, text, base);
}

VMCU_WEAK char *dtostrf(double value, signed char width, unsigned char decimals, char *text)
{
    sprintf(text, "%*.*f", width, decimals, value);
    return text;
}

VMCU_WEAK char *strupr(char *text)
{
    for (char *at = text; *at; at++)
        *at = (char)toupper((unsigned char)*at);
    return text;
}

VMCU_WEAK char *strlwr(char *text)
{
    for (char *at = text; *at; at++)
        *at = (char)tolower((unsigned char)*at);
    return text;
}

VMCU_WEAK char *strrev(char *text)
{
    return reverse(text);
}
