#include "run/basis.h"

#include "support/append.h"

bool basis_has_pin(const chip_wiring *chip, int line)
{
    return chip->pins[line][0] && (line == CHIP_KP || line < segsim_info(chip->part)->bus_pins);
}

const char *basis_pins(const chip_wiring *chip, char text[BASIS_PINS_SIZE])
{
    text[0] = '\0';
    for (int line = 0; line < CHIP_PINS; line++)
        if (basis_has_pin(chip, line))
            append(text, BASIS_PINS_SIZE, "%s%s=%s", *text ? "," : "",
                   segsim_wiring_line_name(line), chip->pins[line]);
    return text;
}

const char *basis_pin_source(const chip_wiring *chip)
{
    return chip->origin == PINS_FOUND ? "found" : chip->origin == PINS_GIVEN ? "given" : "assumed";
}

PRINTF_LIKE(2, 3) static void add(phrase_list *assumptions, const char *format, ...)
{
    char sentence[PHRASE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(sentence, sizeof sentence, format, arguments);
    va_end(arguments);
    segsim_phrases_add(assumptions, sentence);
}

/* As many to a sentence as fit. */
static void list_stand_ins(phrase_list *assumptions, const phrase_list *names)
{
    for (int next = 0; next < names->count;) {
        char list[PHRASE_SIZE - 32] = "";
        do
            APPEND(list, "%s%s", *list ? ", " : "", names->items[next]);
        while (++next < names->count &&
               strlen(list) + strlen(names->items[next]) + 2 < sizeof list);
        add(assumptions, "Only stood in for: %s.", list);
    }
}

void basis_list_firmware(phrase_list *assumptions, const firmware_basis *basis)
{
    if (basis->mcu_is_assumed)
        add(assumptions, "The MCU was taken to be %s; --mcu sets it.", basis->mcu);
    if (basis->clock_is_assumed && basis->hertz > 0)
        add(assumptions, "The MCU's clock was taken to be %.6g MHz; --mcu-clock sets it.",
            basis->hertz / 1e6);
    for (int index = 0; index < basis->wiring.chip_count; index++) {
        const chip_wiring *chip = &basis->wiring.chips[index];
        if (chip->origin == PINS_ASSUMED)
            add(assumptions,
                "No traffic fitted %s, so its pins were taken to be %s; --pins sets them.",
                chip->name[0] ? chip->name : segsim_info(chip->part)->label,
                basis_pins(chip, (char[BASIS_PINS_SIZE]){0}));
    }
    list_stand_ins(assumptions, &basis->stand_ins);
    segsim_phrases_add_all(assumptions, &basis->assumptions);
}

void basis_list_capture(phrase_list *assumptions, const capture_info *info)
{
    if (info->rate_source == CAPTURE_RATE_ESTIMATED)
        add(assumptions, "The sample rate was estimated from the times; --sample-rate sets it.");
    if (info->chosen_by_activity)
        add(assumptions, "The channels were chosen by their activity; --pins sets them.");
}

static bool depends_on_speed(segsim_rule rule)
{
    switch (rule) {
    case SEGSIM_DURING_RESET:
    case SEGSIM_POWER_ON_WAIT:
    case SEGSIM_SLOW_EDGE:
    case SEGSIM_MARGINAL_EDGE:
    case SEGSIM_EARLY_SAMPLE:
    case SEGSIM_FLICKER:
    case SEGSIM_ASSUMED_TIMING:
        return true;
    default:
        return (int)rule < SEGSIM_TIMING_RULES;
    }
}

/* On its supply, its pins, its memory or its peripherals. */
static bool depends_on_core(segsim_rule rule)
{
    return rule == SEGSIM_STUCK || rule == SEGSIM_CRASH || rule == SEGSIM_LOGIC_LEVEL ||
           rule == SEGSIM_OVER_VOLTAGE || rule == SEGSIM_MISSING_SETUP ||
           rule == SEGSIM_STRAPPING_PIN;
}

const char *basis_advice(const firmware_basis *basis, segsim_rule rule)
{
    if (!basis)
        return NULL;
    bool clock = basis->clock_is_assumed && depends_on_speed(rule);
    bool mcu = basis->mcu_is_assumed && (depends_on_speed(rule) || depends_on_core(rule));
    if (mcu && clock)
        return "the MCU and its clock were assumed: if yours differ, give --mcu or --mcu-clock";
    if (clock)
        return "the MCU's clock was assumed: if yours differs, give --mcu-clock";
    return mcu ? "the MCU was assumed: give --mcu if yours differs" : NULL;
}
