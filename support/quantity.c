#include "support/quantity.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Both the micro sign and the Greek mu are in use, and so are the ohm sign and omega. */
#define MICRO_SIGN "\u00B5"
#define MU         "\u03BC"
#define CAPITAL_MU "\u039C"
#define OHM_SIGN   "\u2126"
#define OMEGA      "\u03A9"
#define NO_BREAK   "\u00A0"

/* digits times ten to the exponent: exact, so that "0.1ms" loses no picosecond. */
struct decimal {
    uint64_t digits;
    int exponent;
    bool has_point;
};

/* A unit is `factor` times ten to the exponent. A table ends with a NULL name. */
struct unit {
    const char *name;
    int exponent, factor;
};

static const char *skip_spaces(const char *text)
{
    while (isspace((unsigned char)*text) || strncmp(text, NO_BREAK, 2) == 0)
        text += isspace((unsigned char)*text) ? 1 : 2;
    return text;
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static const char *scan_digits(const char *text, struct decimal *number, bool fraction)
{
    for (; is_digit(*text); text++) {
        bool fits = number->digits < UINT64_MAX / 10 - 1;
        if (fits)
            number->digits = number->digits * 10 + (uint64_t)(*text - '0');
        number->exponent += !fits - fraction;
    }
    return text;
}

/* Returns where the number ends, or NULL if there is none. */
static const char *scan_decimal(const char *text, struct decimal *number)
{
    *number = (struct decimal){0};
    const char *start = skip_spaces(text), *at = scan_digits(start, number, false);
    if ((*at == '.' || *at == ',') && is_digit(at[1])) {
        number->has_point = true;
        at = scan_digits(at + 1, number, true);
    }
    if (at == start || at - start > 100)
        return NULL;

    if (tolower((unsigned char)*at) == 'e' && is_digit(at[1 + (at[1] == '-' || at[1] == '+')])) {
        char *end;
        long exponent = strtol(at + 1, &end, 10);
        number->exponent += exponent > 400 ? 400 : exponent < -400 ? -400 : (int)exponent;
        at = end;
    }
    return at;
}

/* "1,000" is a thousand to some and one to others. */
static bool is_ambiguous(const char *text)
{
    text = skip_spaces(text);
    size_t whole = strspn(text, "0123456789");
    return whole >= 1 && whole <= 3 && text[0] != '0' && text[whole] == ',' &&
           strspn(text + whole + 1, "0123456789") == 3;
}

/* Takes a number and one of the units, which may stand in for the point, as in "4k7". */
static const struct unit *scan(const char *text, const struct unit *units, struct decimal *number)
{
    struct decimal whole;
    const char *at = scan_decimal(text, &whole);
    for (const struct unit *unit = units; at && unit->name; unit++) {
        const char *name = skip_spaces(at);
        size_t length = strlen(unit->name);
        if (strncasecmp(name, unit->name, length) != 0)
            continue;
        *number = whole;
        const char *end = name + length;
        if (length == 1 && name == at && !whole.has_point && unit->factor == 1)
            end = scan_digits(end, number, true);
        if (*skip_spaces(end) == '\0') {
            number->exponent += unit->exponent;
            return unit;
        }
    }
    return NULL;
}

static bool parse_number(const char *text, const struct unit *units, const char *wanted,
                         struct decimal *number, int *factor, problem *why)
{
    if (is_ambiguous(text))
        return fail(why, "the comma in \"%.60s\" is ambiguous: leave it out, or use a point", text);
    const struct unit *unit = scan(text, units, number);
    if (!unit)
        return fail(why, "\"%.60s\" is not %s", text, wanted);
    *factor = unit->factor;
    return true;
}

static double value_of(struct decimal number)
{
    double digits = (double)number.digits;
    if (number.digits == 0)
        return 0;
    return number.exponent < 0 ? digits / pow(10, -number.exponent)
                               : digits * pow(10, number.exponent);
}

static bool parse_positive(const char *text, const struct unit *units, const char *wanted,
                           double *value, problem *why)
{
    struct decimal number;
    int factor;
    if (!parse_number(text, units, wanted, &number, &factor, why))
        return false;
    *value = value_of(number) * factor;
    return (*value >= 1e-9 && *value <= 1e15) ||
           fail(why, "\"%.60s\" is too %s", text, *value < 1 ? "small" : "large");
}

bool segsim_parse_time(const char *text, segsim_ps *time_ps, problem *why)
{
    static const struct unit units[] = {
        {"ps", 0, 1},       {"ns", 3, 1},           {"us", 6, 1},    {MICRO_SIGN "s", 6, 1},
        {MU "s", 6, 1},     {CAPITAL_MU "s", 6, 1}, {"ms", 9, 1},    {"s", 12, 1},
        {"sec", 12, 1},     {"min", 12, 60},        {"h", 12, 3600}, {"d", 12, 86400},
        {"day", 12, 86400}, {"days", 12, 86400},    {NULL, 0, 0},
    };
    struct decimal number = {0};
    int factor = 1;
    if (strcmp(text, "0") != 0 &&
        !parse_number(text, units, "a time with a unit, such as 20ms or 2.5us", &number, &factor,
                      why))
        return false;

    uint64_t most = (uint64_t)(SEGSIM_TIME_MAX / factor);
    for (; number.exponent < 0; number.exponent++)
        number.digits /= 10;
    for (; number.exponent > 0 && number.digits <= most / 10; number.exponent--)
        number.digits *= 10;
    if (number.exponent > 0 || number.digits > most)
        return fail(why, "\"%.60s\" is past the limit of 100 days", text);
    *time_ps = (segsim_ps)number.digits * factor;
    return true;
}

bool segsim_parse_hertz(const char *text, double *hertz, problem *why)
{
    static const struct unit units[] = {
        {"", 0, 1},     {"Hz", 0, 1},   {"S/s", 0, 1}, {"k", 3, 1},    {"kHz", 3, 1},
        {"kS/s", 3, 1}, {"M", 6, 1},    {"MHz", 6, 1}, {"MS/s", 6, 1}, {"G", 9, 1},
        {"GHz", 9, 1},  {"GS/s", 9, 1}, {NULL, 0, 0},
    };
    return parse_positive(text, units, "a frequency, such as 24MHz", hertz, why);
}

#define OHMS(prefix, exponent)                                                        \
    {prefix, exponent, 1}, {prefix "ohm", exponent, 1}, {prefix "ohms", exponent, 1}, \
        {prefix OHM_SIGN, exponent, 1},                                               \
    {                                                                                 \
        prefix OMEGA, exponent, 1                                                     \
    }

bool segsim_parse_ohms(const char *text, double *ohms, problem *why)
{
    static const struct unit units[] = {
        OHMS("", 0), OHMS("k", 3), OHMS("M", 6), {"R", 0, 1}, {NULL, 0, 0},
    };
    return parse_positive(text, units, "a resistance, such as 4.7k", ohms, why);
}

bool segsim_parse_pullup(const char *text, double *ohms, problem *why)
{
    *ohms = SEGSIM_NO_PULLUP;
    return strcasecmp(text, "none") == 0 || segsim_parse_ohms(text, ohms, why);
}

bool segsim_parse_picofarads(const char *text, double *picofarads, problem *why)
{
    static const struct unit units[] = {
        {"p", 0, 1},  {"pF", 0, 1},           {"n", 3, 1},    {"nF", 3, 1}, {"u", 6, 1},
        {"uF", 6, 1}, {MICRO_SIGN "F", 6, 1}, {MU "F", 6, 1}, {NULL, 0, 0},
    };
    return parse_positive(text, units, "a capacitance with a unit, such as 100pF", picofarads, why);
}

bool segsim_parse_volts(const char *text, double *volts, problem *why)
{
    static const struct unit units[] = {{"", 0, 1}, {"V", 0, 1}, {"mV", -3, 1}, {NULL, 0, 0}};
    return parse_positive(text, units, "a voltage, such as 3.3", volts, why);
}

bool segsim_parse_milliamps(const char *text, double *milliamps, problem *why)
{
    static const struct unit units[] = {{"mA", 0, 1}, {"A", 3, 1}, {NULL, 0, 0}};
    return parse_positive(text, units, "a current with a unit, such as 10mA", milliamps, why);
}

bool segsim_parse_ratio(const char *text, double *ratio, problem *why)
{
    struct decimal top, bottom = {.digits = 1};
    const char *end = scan_decimal(text, &top);
    end = end ? skip_spaces(end) : NULL;
    if (end && *end == '/') {
        end = scan_decimal(end + 1, &bottom);
    } else if (end && *end == '%') {
        bottom.digits = 100;
        end++;
    }
    if (!end || *skip_spaces(end) || !isfinite(value_of(top) / value_of(bottom)))
        return fail(why, "\"%.60s\" is not a share, such as 14/16 or 0.875", text);
    *ratio = value_of(top) / value_of(bottom);
    return true;
}

bool segsim_parse_count(const char *text, uint64_t most, uint64_t *count, problem *why)
{
    char *end;
    errno = 0;
    *count = strtoull(text, &end, 10);
    if (!is_digit(*text) || *end || errno || *count > most)
        return fail(why, "\"%.60s\" is not a whole number from 0 to %" PRIu64, text, most);
    return true;
}

bool segsim_parse_byte(const char *text, uint8_t *byte, problem *why)
{
    bool prefixed = strncasecmp(text, "0x", 2) == 0;
    const char *digits = text + (prefixed ? 2 : 0);
    size_t length = strspn(digits, "0123456789abcdefABCDEF");
    bool suffixed = !prefixed && strcasecmp(digits + length, "h") == 0;

    /* Assemblers want a leading 0 before a letter, as in 0C0h. */
    size_t most = suffixed && digits[0] == '0' ? 3 : 2;
    if (length == 0 || length > most || (digits[length] && !suffixed))
        return fail(why, "\"%.60s\" is not a byte in hex, such as 40, 0x40 or 40h", text);
    *byte = (uint8_t)strtoul(digits, NULL, 16);
    return true;
}

int segsim_parse_numbered(const char *text, const char *prefix)
{
    size_t length = strlen(prefix);
    uint64_t number;
    problem ignored;
    if (strncasecmp(text, prefix, length) != 0 ||
        !segsim_parse_count(text + length, 999, &number, &ignored))
        return 0;
    return (int)number;
}
