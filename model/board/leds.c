#include "model/board/leds.h"

#include <string.h>

#include "model/board/elements.h"
#include "model/chip/grids.h"
#include "model/chip/oscillator.h"
#include "model/chip/scan.h"

/*
 * Segments a to g are bits 0 to 6. The first letter is how a shape reads; the rest look the
 * same.
 */
static const struct glyph {
    uint8_t shape;
    const char *letters;
} glyphs[] = {
    {0x00, " "},   {0x3F, "0OD"}, {0x06, "1Il"}, {0x5B, "2Zz"}, {0x4F, "3"},  {0x66, "4"},
    {0x6D, "5Ss"}, {0x7D, "6G"},  {0x7C, "6b"},  {0x07, "7"},   {0x27, "7"},  {0x7F, "8B"},
    {0x6F, "9g"},  {0x67, "9q"},  {0x77, "AR"},  {0x5F, "a"},   {0x39, "C["}, {0x58, "c"},
    {0x5E, "d"},   {0x79, "E"},   {0x7B, "e"},   {0x71, "Ff"},  {0x3D, "G"},  {0x76, "HX"},
    {0x74, "h"},   {0x30, "Il"},  {0x10, "i"},   {0x04, "i"},   {0x1E, "J"},  {0x0E, "Jj"},
    {0x38, "L"},   {0x37, "NM"},  {0x54, "n"},   {0x5C, "o"},   {0x73, "Pp"}, {0x50, "r"},
    {0x78, "t"},   {0x3E, "UV"},  {0x1C, "uv"},  {0x6E, "yY"},  {0x40, "-"},  {0x08, "_"},
    {0x48, "="},   {0x0F, "]"},   {0x63, "*"},   {0x22, "\""},  {0x02, "'"},  {0x20, "'"},
};

static bool is_in_text(const segsim_element *element)
{
    return element->shape == SEGSIM_DIGIT || element->shape == SEGSIM_COLON;
}

static int count_digits(const segsim_board *board)
{
    int count = 0;
    for (int index = 0; index < board->element_count; index++)
        count += is_in_text(&board->elements[index]);
    return count;
}

const char *segsim_leds_init(segsim *sim, const segsim_config *config)
{
    segsim_board *board = &sim->board;
    if (!config->board)
        segsim_board_builtin(board, config->chip, "default");

    if (board->element_count < 0 || board->element_count > SEGSIM_ELEMENTS)
        return "the board has too many elements";
    if (count_digits(board) > SEGSIM_MAX_DIGITS)
        return "the board has too many digits";
    if ((size_t)board->named_key_count > sizeof board->named_keys / sizeof *board->named_keys)
        return "the board has too many named keys";
    if (board->bounce_ps < 0 || board->bounce_ps > SEGSIM_S(1))
        return "key bounce must be from 0 to 1 s";
    if (!(board->segment_ma >= 0 && board->segment_ma <= 1000))
        return "the segment current must be from 0 to 1 A";
    for (int index = 0; index < board->element_count; index++)
        for (int n = 0; n < DIGIT_LEDS; n++) {
            segsim_led led = board->elements[index].leds[n];
            if (!led.grid)
                continue;
            if (!segsim_can_light(config->chip, led))
                return "the board has an LED that this chip cannot light";
            sim->fitted[led.grid - 1] |= (uint16_t)BIT(led.segment - 1);
        }

    const struct electrical_data *data = &sim->chip.part->electrical;
    sim->segment_ma = board->segment_ma > 0               ? board->segment_ma
                      : sim->vdd_volts < LOW_SUPPLY_VOLTS ? data->low_supply_segment_ma
                                                          : data->segment_ma;
    return NULL;
}

/* The segments that this grid lights, as the chip is now set. Grids count from 0. */
static uint16_t lit_segments(const segsim *sim, int grid)
{
    const segsim_chip *chip = &sim->chip;
    return display_is_on(chip) ? segsim_grid_light(chip, grid, segsim_grid_data(chip, grid)) : 0;
}

bool segsim_is_lit(segsim *sim, segsim_led led)
{
    segsim_scan_catch_up(&sim->chip);
    return segsim_can_light(sim->chip.id, led) &&
           lit_segments(sim, led.grid - 1) & BIT(led.segment - 1);
}

bool segsim_is_unknown(segsim *sim, segsim_led led)
{
    const segsim_chip *chip = &sim->chip;
    int grid = led.grid - 1;
    segsim_scan_catch_up(&sim->chip);
    return segsim_can_light(chip->id, led) && display_is_on(chip) &&
           segsim_grid_reach(chip, grid) & ~segsim_grid_written(chip, grid) & BIT(led.segment - 1);
}

segsim_ps segsim_on_time(segsim *sim, segsim_led led)
{
    segsim_chip *chip = &sim->chip;
    return segsim_clocks_ps(&chip->oscillator, segsim_chip_lit_clocks(chip, led.grid, led.segment));
}

/* Which of an element's LEDs are lit, and which show RAM that was never written. */
struct look {
    unsigned lit, unknown;
};

static struct look look_at(segsim *sim, const segsim_element *element)
{
    struct look look = {0};
    for (int n = 0; n < DIGIT_LEDS; n++) {
        if (segsim_is_unknown(sim, element->leds[n]))
            look.unknown |= BIT(n);
        else if (segsim_is_lit(sim, element->leds[n]))
            look.lit |= BIT(n);
    }
    return look;
}

static const char *digit_letters(struct look look)
{
    const unsigned segments = BIT(POINT) - 1;
    for (size_t n = 0; n < sizeof glyphs / sizeof *glyphs && !(look.unknown & segments); n++)
        if (glyphs[n].shape == (look.lit & segments))
            return glyphs[n].letters;
    return "?";
}

/* The letters that each character of the text could be. Returns how many characters there are. */
static size_t read_display(segsim *sim, const char *letters[SEGSIM_TEXT_SIZE])
{
    size_t length = 0;
    for (int index = 0; index < sim->board.element_count; index++) {
        const segsim_element *element = &sim->board.elements[index];
        if (!is_in_text(element))
            continue;
        struct look look = look_at(sim, element);
        if (element->shape == SEGSIM_DIGIT)
            letters[length++] = digit_letters(look);
        if (element->shape == SEGSIM_DIGIT ? look.lit & BIT(POINT) : look.lit)
            letters[length++] = element->shape == SEGSIM_DIGIT ? "." : ":";
    }
    while (length && letters[length - 1][0] == ' ')
        length--;
    return length;
}

const char *segsim_text(segsim *sim, char text[SEGSIM_TEXT_SIZE])
{
    const char *letters[SEGSIM_TEXT_SIZE];
    size_t length = read_display(sim, letters);
    for (size_t n = 0; n < length; n++)
        text[n] = letters[n][0];
    text[length] = '\0';
    return text;
}

bool segsim_shows(segsim *sim, const char *text)
{
    const char *letters[SEGSIM_TEXT_SIZE];
    size_t length = read_display(sim, letters);
    for (size_t n = 0; n < length; n++, text++)
        if (!*text || !strchr(letters[n], *text))
            return false;
    return text[strspn(text, " ")] == '\0';
}
