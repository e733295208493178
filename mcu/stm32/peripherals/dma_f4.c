/* The registers of an F4's DMA. Its FIFO only packs bytes, so items go at the peripheral's size. */
#include "mcu/stm32/peripherals/dma.h"
#include "mcu/stm32/peripherals/dma_stream.h"

enum { LISR, HISR, LIFCR, HIFCR, FIRST_STREAM };
enum { CR, NDTR, PAR, M0AR, M1AR, FCR, STREAM_WORDS };
enum { EN = 1, CIRC = 1 << 8, PINC = 1 << 9, MINC = 1 << 10, DBM = 1 << 18, CT = 1 << 19 };
enum { TO_MEMORY, TO_PERIPHERAL, MEMORY_TO_MEMORY };
enum { FIFO_EMPTY = 4 << 3, LAST_OF_APB1 = 0x40007fff };

/* Where each of a status register's four streams has its error, half and complete flags */
static const unsigned flag_shifts[] = {3, 9, 19, 25};

/* Between the registers' order of those three and that of dma_stream.h */
static unsigned reversed(unsigned bits)
{
    return (bits & 1) << 2 | (bits & 2) | (bits & 4) >> 2;
}

static dma_stream *stream_at(peripheral *unit, unsigned number)
{
    return &((dma_controller *)unit->state)->streams[number];
}

/* Unlike an F1's, a stream turns itself off at its end. */
static bool runs(const dma_stream *stream)
{
    return stream->is_enabled && stream->left;
}

static uint32_t read_register(peripheral *unit, unsigned index)
{
    dma_note_read(unit);
    uint32_t value = unit->registers[index];
    for (unsigned i = 0; index <= HISR && i < 4; i++)
        value |= reversed(stream_at(unit, 4 * index + i)->flags) << flag_shifts[i];
    if (index < FIRST_STREAM)
        return value;

    const dma_stream *stream = stream_at(unit, (index - FIRST_STREAM) / STREAM_WORDS);
    switch ((index - FIRST_STREAM) % STREAM_WORDS) {
    case CR:
        return with_bits(with_bits(value, EN, runs(stream)), CT, stream->is_swapped);
    case NDTR:
        return stream->left;
    case FCR:
        return value | FIFO_EMPTY;
    default:
        return value;
    }
}

static void start(const peripheral *unit, dma_stream *stream, const uint32_t *words)
{
    uint32_t cr = words[CR];
    unsigned size = BIT(field(cr, 11, 2) % 3), direction = field(cr, 6, 2);
    stream->is_enabled = true;
    stream->channel = field(cr, 25, 3);
    stream->reads_memory = direction == TO_PERIPHERAL;
    stream->needs_no_request = direction == MEMORY_TO_MEMORY;
    stream->is_circular = cr & (CIRC | DBM);
    stream->last_reached = unit->place.number == 0 ? LAST_OF_APB1 : UINT32_MAX;
    stream->device = (dma_side){words[PAR], size, cr & PINC};
    stream->memory = (dma_side){words[M0AR], size, cr & MINC};
    stream->other_buffer = cr & DBM ? words[M1AR] : 0;
    stream->is_swapped = (cr & DBM) && (cr & CT);
    stream->items = stream->left = stream->left ? stream->left : stream->items;
}

static void write_stream(peripheral *unit, unsigned index, uint32_t value)
{
    dma_stream *stream = stream_at(unit, (index - FIRST_STREAM) / STREAM_WORDS);
    unsigned word = (index - FIRST_STREAM) % STREAM_WORDS;
    stream->is_enabled = runs(stream);
    if (!stream->is_enabled || word == CR || word == FCR || stream->other_buffer)
        unit->registers[index] = value;
    if (word == NDTR && !stream->is_enabled)
        stream->items = stream->left = value & UINT16_MAX;
    if (stream->other_buffer && (word == M0AR || word == M1AR))
        *(word == M0AR ? &stream->memory.base : &stream->other_buffer) = value;
    if (word != CR)
        return;

    stream->interrupts = reversed(field(value, 2, 3));
    if ((value & EN) && !stream->is_enabled) {
        start(unit, stream, &unit->registers[index]);
    } else if (!(value & EN) && stream->is_enabled) {
        stream->is_enabled = false;
        stream->flags |= DMA_COMPLETE;
    }
}

static void write_register(peripheral *unit, unsigned index, uint32_t value)
{
    for (unsigned i = 0; (index == LIFCR || index == HIFCR) && i < 4; i++)
        stream_at(unit, 4 * (index - LIFCR) + i)->flags &=
            ~reversed(field(value, flag_shifts[i], 3));
    if (index >= FIRST_STREAM)
        write_stream(unit, index, value);
    dma_update(unit);
}

#define STREAM_NAMES(n) " S" #n "CR S" #n "NDTR S" #n "PAR S" #n "M0AR S" #n "M1AR S" #n "FCR"

const peripheral_kind f4_dma_kind = {
    .names = "LISR HISR LIFCR HIFCR" STREAM_NAMES(0) STREAM_NAMES(1) STREAM_NAMES(2) STREAM_NAMES(3)
        STREAM_NAMES(4) STREAM_NAMES(5) STREAM_NAMES(6) STREAM_NAMES(7),
    .state_size = sizeof(dma_controller),
    .answers_soon = true,
    .reset = dma_reset,
    .read = read_register,
    .write = write_register,
    .fire = dma_fire,
};
