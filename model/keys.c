/* What the key scan samples, what it latches, and how that reads as bytes. */
#include <string.h>

#include "units.h"

/* KEYS_BITMAP: a byte holds two rows, three bits apart. */
enum { ROWS_PER_BYTE = 2, SECOND_ROW_SHIFT = 3, ROW_BITS = 0x3 };

/* KEYS_ONE_CODE: KS1 is F7, and the codes count down. */
enum { NO_KEY = 0xFF, FIRST_KEY = 0xF7 };

/* KEYS_DEBOUNCED: 0 p sss 1 gg. Row 7 stands for KS1 and KS2 together. */
enum { PRESSED = 0x40, ROW_SHIFT = 3, ALWAYS_SET = 0x04, PAIR_ROW = 7, POWER_ON_CODE = 0x2E };
enum { SAW_NO_KEY = 0, NOT_SCANNED = -1, WAKING_ROWS = 4 };

void segsim_keys_reset(segsim_chip *chip)
{
    struct segsim_keys *keys = &chip->keys;
    keys->sampled = keys->latched = 0;
    keys->last_scan = NOT_SCANNED;
    keys->code = POWER_ON_CODE;
    keys->pending = false;
}

bool segsim_keys_enabled(const segsim_chip *chip)
{
    const struct segsim_registers *registers = &chip->registers;
    return chip->part->key_format != KEYS_DEBOUNCED || registers->on ||
           (registers->asleep && !reads_as(chip, SEGSIM_WAKE_NEEDS_ENABLE));
}

uint64_t segsim_strobe_keys(const segsim_chip *chip, int strobe)
{
    const struct segsim_descriptor *part = chip->part;
    return part->info.keys & (part->scan.strobes_grids ? KEY_COLUMN(strobe) : KEY_ROW(strobe));
}

uint16_t segsim_key_rows(uint64_t keys)
{
    uint16_t rows = 0;
    for (int row = 0; keys >> row * SEGSIM_KEY_COLUMNS; row++)
        rows |= (uint16_t)(keys & KEY_ROW(row) ? BIT(row) : 0);
    return rows;
}

void segsim_keys_sample(segsim_chip *chip, int first, int end)
{
    struct segsim_keys *keys = &chip->keys;
    for (int strobe = first; strobe < end && keys->sampled != keys->closed; strobe++)
        keys->sampled ^= (keys->sampled ^ keys->closed) & segsim_strobe_keys(chip, strobe);
}

/* The position of the lowest or highest key in a set that is not empty. */
static int pick_key(uint64_t keys, bool highest)
{
    int position = 0;
    while (highest ? keys >> position > 1 : !(keys >> position & 1))
        position++;
    return position;
}

static int debounced_code(uint64_t keys)
{
    if (!keys)
        return SAW_NO_KEY;
    uint64_t pairs = keys & keys >> SEGSIM_KEY_COLUMNS & KEY_ROW(0);
    int position = pick_key(pairs ? pairs : keys, false);
    int row = pairs ? PAIR_ROW : position / SEGSIM_KEY_COLUMNS;
    return PRESSED | row << ROW_SHIFT | ALWAYS_SET | position % SEGSIM_KEY_COLUMNS;
}

static int code_row(int code)
{
    return code >> ROW_SHIFT & 7;
}

static bool debounce(segsim_chip *chip, int code)
{
    struct segsim_keys *keys = &chip->keys;
    bool agreed = code != NOT_SCANNED &&
                  (code == keys->last_scan || reads_as(chip, SEGSIM_QUICK_KEY_RESPONSE));
    keys->last_scan = (int16_t)code;
    if (!agreed)
        return false;
    if (code == SAW_NO_KEY) {
        keys->code &= (uint8_t)~PRESSED;
        return false;
    }
    /* KP stays high while the display is disabled, as it is after the sleep command 48 04. */
    keys->pending |= chip->registers.on && code != keys->code;
    keys->code = (uint8_t)code;
    return chip->registers.asleep && (code_row(code) < WAKING_ROWS || code_row(code) == PAIR_ROW);
}

bool segsim_keys_latch(segsim_chip *chip, bool whole)
{
    if (chip->part->key_format == KEYS_DEBOUNCED)
        return debounce(chip, whole ? debounced_code(chip->keys.sampled) : NOT_SCANNED);
    chip->keys.latched = chip->keys.sampled;
    return false;
}

static int bitmap_shift(int row)
{
    return row % ROWS_PER_BYTE * SECOND_ROW_SHIFT;
}

void segsim_key_bytes(const segsim_chip *chip, uint8_t bytes[SEGSIM_KEY_BYTES])
{
    uint64_t latched = chip->keys.latched;
    memset(bytes, 0, SEGSIM_KEY_BYTES);

    switch (chip->part->key_format) {
    case KEYS_BITMAP:
        for (int row = 0; latched; row++, latched >>= SEGSIM_KEY_COLUMNS)
            bytes[row / ROWS_PER_BYTE] |= (uint8_t)((latched & ROW_BITS) << bitmap_shift(row));
        break;
    case KEYS_ONE_CODE:
        bytes[0] = NO_KEY;
        if (latched) {
            int position = pick_key(latched, reads_as(chip, SEGSIM_HIGHEST_KEY_WINS));
            bytes[0] = (uint8_t)(FIRST_KEY - position / SEGSIM_KEY_COLUMNS);
        }
        break;
    case KEYS_DEBOUNCED:
        bytes[0] = chip->keys.code;
        break;
    }
}

uint64_t segsim_keys_in(const struct segsim_descriptor *part, const uint8_t *bytes, size_t count)
{
    uint64_t keys = 0;
    int row = 0;

    switch (part->key_format) {
    case KEYS_BITMAP:
        for (; row < SEGSIM_KEY_ROWS && (size_t)row / ROWS_PER_BYTE < count; row++)
            keys |= (uint64_t)(bytes[row / ROWS_PER_BYTE] >> bitmap_shift(row) & ROW_BITS)
                    << row * SEGSIM_KEY_COLUMNS;
        break;
    case KEYS_ONE_CODE:
        row = FIRST_KEY - bytes[0];
        keys = row >= 0 && row < SEGSIM_KEY_ROWS ? KEY_ROW(row) : 0;
        break;
    case KEYS_DEBOUNCED:
        row = code_row(bytes[0]);
        if ((bytes[0] & (0x80 | PRESSED | ALWAYS_SET)) == (PRESSED | ALWAYS_SET))
            keys = (row == PAIR_ROW ? KEY_ROW(0) | KEY_ROW(1) : KEY_ROW(row)) &
                   KEY_COLUMN(bytes[0] % SEGSIM_KEY_COLUMNS);
        break;
    }
    return keys & part->info.keys;
}
