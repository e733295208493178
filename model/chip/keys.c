#include "model/chip/keys.h"

#include <string.h>

enum { ROWS_PER_BYTE = 2 }; /* KEYS_BITMAP */
enum { NO_KEY = 0xFF };     /* KEYS_ONE_CODE */

/* KEYS_DEBOUNCED: 0 p sss 1 gg. Row 7 stands for KS1 and KS2 together. */
enum { PRESSED = 0x40, ROW_SHIFT = 3, ALWAYS_SET = 0x04, PAIR_ROW = 7 };
enum { SAW_NO_KEY = 0, NOT_SCANNED = -1 };

void segsim_keys_reset(segsim_chip *chip)
{
    struct segsim_keys *keys = &chip->keys;
    keys->sampled = keys->latched = 0;
    keys->last_scan = NOT_SCANNED;
    keys->code = chip->part->keys.power_on_code;
    keys->pending = false;
}

bool segsim_keys_enabled(const segsim_chip *chip)
{
    const struct segsim_registers *registers = &chip->registers;
    const struct key_data *data = &chip->part->keys;
    if (data->format != KEYS_DEBOUNCED)
        return chip->part->info.keys != 0;
    return registers->on ||
           (registers->asleep && data->scans_in_sleep && !reads_as(chip, SEGSIM_WAKE_NEEDS_ENABLE));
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

static int row_of(int position)
{
    return position / SEGSIM_KEY_COLUMNS;
}

static int column_of(int position)
{
    return position % SEGSIM_KEY_COLUMNS;
}

static int key_code(int row, int position)
{
    return PRESSED | row << ROW_SHIFT | ALWAYS_SET | column_of(position);
}

static int code_row(int code)
{
    return code >> ROW_SHIFT & 7;
}

/* The key that a scan saw by itself, if any. */
static uint64_t key_of_code(int code)
{
    if (code <= SAW_NO_KEY || code_row(code) == PAIR_ROW)
        return 0;
    return KEY_ROW(code_row(code)) & KEY_COLUMN(column_of(code));
}

static int debounced_code(const segsim_chip *chip)
{
    uint64_t keys = chip->keys.sampled, pairs = keys & keys >> SEGSIM_KEY_COLUMNS & KEY_ROW(0);
    if (!keys)
        return SAW_NO_KEY;
    if (pairs)
        return key_code(PAIR_ROW, pick_key(pairs, false));
    if (chip->part->keys.held_key_wins && keys & key_of_code(chip->keys.last_scan))
        return chip->keys.last_scan;
    int position = pick_key(keys, false);
    return key_code(row_of(position), position);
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
    return chip->registers.asleep &&
           (code_row(code) < chip->part->keys.waking_rows || code_row(code) == PAIR_ROW);
}

bool segsim_keys_latch(segsim_chip *chip, bool whole)
{
    if (chip->part->keys.format == KEYS_DEBOUNCED)
        return debounce(chip, whole ? debounced_code(chip) : NOT_SCANNED);
    chip->keys.latched = chip->keys.sampled;
    return false;
}

static uint8_t bitmap_bit(const struct key_data *data, int position)
{
    return (uint8_t)BIT(data->bits[row_of(position) % ROWS_PER_BYTE][column_of(position)]);
}

static uint8_t one_code(const struct key_data *data, int position)
{
    return (uint8_t)(data->first_codes[column_of(position)] - row_of(position));
}

/* Of several keys, one on the lowest K wins. The set is not empty. */
static int winning_key(const segsim_chip *chip, uint64_t keys)
{
    int column = 0;
    while (!(keys & KEY_COLUMN(column)))
        column++;
    return pick_key(keys & KEY_COLUMN(column), reads_as(chip, SEGSIM_HIGHEST_KEY_WINS));
}

void segsim_key_bytes(const segsim_chip *chip, uint8_t bytes[SEGSIM_KEY_BYTES])
{
    const struct key_data *data = &chip->part->keys;
    uint64_t latched = chip->keys.latched;
    memset(bytes, 0, SEGSIM_KEY_BYTES);

    switch (data->format) {
    case KEYS_BITMAP:
        for (int position = 0; latched >> position; position++)
            if (latched >> position & 1)
                bytes[row_of(position) / ROWS_PER_BYTE] |= bitmap_bit(data, position);
        break;
    case KEYS_ONE_CODE:
        bytes[0] = latched ? one_code(data, winning_key(chip, latched)) : NO_KEY;
        break;
    case KEYS_DEBOUNCED:
        bytes[0] = chip->keys.code;
        break;
    }
}

static bool shows_key(const struct key_data *data, const uint8_t *bytes, size_t count, int position)
{
    int row = row_of(position);
    size_t index = (size_t)row / ROWS_PER_BYTE;
    switch (data->format) {
    case KEYS_BITMAP:
        return index < count && bytes[index] & bitmap_bit(data, position);
    case KEYS_ONE_CODE:
        return bytes[0] == one_code(data, position);
    default:
        return bytes[0] == key_code(row, position) ||
               (row < 2 && bytes[0] == key_code(PAIR_ROW, position));
    }
}

uint64_t segsim_keys_read(segsim_part part, const uint8_t *bytes, size_t count)
{
    const struct segsim_descriptor *descriptor = segsim_descriptor(part);
    uint64_t fitted = descriptor && count ? descriptor->info.keys : 0, keys = 0;
    for (int position = 0; fitted >> position; position++)
        if (fitted >> position & 1 && shows_key(&descriptor->keys, bytes, count, position))
            keys |= WIDE_BIT(position);
    return keys;
}
