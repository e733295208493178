/* The registers of an F1's DMA. */
#include "mcu/stm32/peripherals/dma.h"
#include "mcu/stm32/peripherals/dma_stream.h"

enum { ISR, IFCR, FIRST_CHANNEL, CHANNELS = 7 };
enum { CCR, CNDTR, CPAR, CMAR, CHANNEL_WORDS = 5 };
enum { EN = 1, DIR = 1 << 4, CIRC = 1 << 5, PINC = 1 << 6, MINC = 1 << 7, MEM2MEM = 1 << 14 };

static dma_stream *stream_at(peripheral *unit, unsigned index)
{
    return &((dma_controller *)unit->state)->streams[(index - FIRST_CHANNEL) / CHANNEL_WORDS];
}

/* Each channel has four bits: whether it has any flag, and then its flags. */
static uint32_t read_flags(const dma_controller *dma)
{
    uint32_t bits = 0;
    for (int i = 0; i < CHANNELS; i++)
        bits |= (dma->streams[i].flags << 1 | (dma->streams[i].flags != 0)) << 4 * i;
    return bits;
}

static uint32_t read_register(peripheral *unit, unsigned index)
{
    dma_note_read(unit);
    if (index < FIRST_CHANNEL)
        return index == ISR ? read_flags(unit->state) : 0;
    const dma_stream *stream = stream_at(unit, index);
    switch ((index - FIRST_CHANNEL) % CHANNEL_WORDS) {
    case CCR:
        return with_bits(unit->registers[index], EN, stream->is_enabled);
    case CNDTR:
        return stream->left;
    default:
        return unit->registers[index];
    }
}

static void configure(dma_stream *stream, const uint32_t *channel)
{
    uint32_t ccr = channel[CCR];
    stream->is_enabled = ccr & EN;
    stream->interrupts = field(ccr, 1, 3);
    stream->reads_memory = ccr & DIR;
    stream->is_circular = ccr & CIRC;
    stream->needs_no_request = ccr & MEM2MEM;
    stream->last_reached = UINT32_MAX;
    stream->device = (dma_side){channel[CPAR], BIT(field(ccr, 8, 2) % 3), ccr & PINC};
    stream->memory = (dma_side){channel[CMAR], BIT(field(ccr, 10, 2) % 3), ccr & MINC};
}

static void write_channel(peripheral *unit, unsigned index, uint32_t value)
{
    dma_stream *stream = stream_at(unit, index);
    unsigned word = (index - FIRST_CHANNEL) % CHANNEL_WORDS;
    if (word == CNDTR && !stream->is_enabled)
        stream->items = stream->left = value & UINT16_MAX;
    unit->registers[index] = value;
    if (word == CCR)
        configure(stream, &unit->registers[index]);
    else if (word == CPAR)
        stream->device.base = value;
    else if (word == CMAR)
        stream->memory.base = value;
}

static void write_register(peripheral *unit, unsigned index, uint32_t value)
{
    dma_controller *dma = unit->state;
    for (unsigned i = 0; index == IFCR && i < CHANNELS; i++)
        dma->streams[i].flags &= field(value, 4 * i, 1) ? 0 : ~field(value, 4 * i + 1, 3);
    if (index >= FIRST_CHANNEL)
        write_channel(unit, index, value);
    dma_update(unit);
}

#define CHANNEL_NAMES(n) " CCR" #n " CNDTR" #n " CPAR" #n " CMAR" #n " -"

const peripheral_kind f1_dma_kind = {
    .names = "ISR IFCR" CHANNEL_NAMES(1) CHANNEL_NAMES(2) CHANNEL_NAMES(3) CHANNEL_NAMES(4)
        CHANNEL_NAMES(5) CHANNEL_NAMES(6) CHANNEL_NAMES(7),
    .state_size = sizeof(dma_controller),
    .answers_soon = true,
    .reset = dma_reset,
    .read = read_register,
    .write = write_register,
    .fire = dma_fire,
};
