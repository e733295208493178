#include "mcu/stm32/peripherals/dma.h"

#include "mcu/stm32/bus.h"
#include "mcu/stm32/memory.h"
#include "mcu/stm32/peripherals/dma_stream.h"

enum { CONTROLLERS = 2, ITEM_CYCLES = 6 };

static peripheral *controllers[CONTROLLERS];

static peripheral *controller_in(unsigned choice)
{
    return controllers[field(choice, 6, 1)];
}

/* The stream that one of a placement's choices names, if that is set to serve it. */
static dma_stream *stream_in(unsigned choice)
{
    dma_controller *dma = controller_in(choice)->state;
    dma_stream *stream = &dma->streams[field(choice, 3, 3)];
    return choice && stream->is_enabled && stream->channel == field(choice, 0, 3) ? stream : NULL;
}

/* Whether a peripheral asks for the stream. With `serves`, a request that is a pulse is then over.
 */
static bool is_asked_for(const dma_stream *stream, bool serves)
{
    FOR_EACH_PERIPHERAL (unit)
        for (unsigned left = unit->requests; left; left &= left - 1)
            for (int i = 0, request = __builtin_ctz(left); i < STREAM_CHOICES; i++)
                if (stream_in(unit->place.streams[request][i]) == stream) {
                    if (serves && unit->kind->requests_in_pulses)
                        unit->requests &= (uint8_t)~BIT(request);
                    return true;
                }
    return false;
}

static bool has_work(const dma_stream *stream, bool serves)
{
    return stream->is_enabled && stream->left &&
           (stream->needs_no_request || is_asked_for(stream, serves));
}

static void wake(peripheral *unit)
{
    if (unit->event.due == NEVER)
        peripheral_wait(unit, ITEM_CYCLES);
}

void dma_update(peripheral *unit)
{
    const dma_controller *dma = unit->state;
    for (int i = 0; i < STREAMS; i++) {
        peripheral_raise(unit, i, dma->streams[i].flags & dma->streams[i].interrupts);
        if (has_work(&dma->streams[i], false))
            wake(unit);
    }
}

void dma_request(peripheral *unit, int request, bool is_asked)
{
    unit->requests = (uint8_t)with_bits(unit->requests, BIT(request), is_asked);
    for (int i = 0; is_asked && i < STREAM_CHOICES; i++)
        if (stream_in(unit->place.streams[request][i]))
            wake(controller_in(unit->place.streams[request][i]));
}

uint32_t dma_items_left(const peripheral *unit, int request)
{
    for (int i = 0; i < STREAM_CHOICES; i++) {
        const dma_stream *stream = stream_in(unit->place.streams[request][i]);
        if (stream)
            return stream->left;
    }
    return 0;
}

bool dma_may_write(void)
{
    for (int number = 0; number < CONTROLLERS; number++) {
        const dma_controller *dma = controllers[number]->state;
        for (const dma_stream *stream = dma->streams; stream < dma->streams + STREAMS; stream++)
            if (stream->is_enabled && stream->left && !stream->reads_memory)
                return true;
    }
    return false;
}

/* A stream moves on only if it serves a peripheral that has been set up. */
void dma_note_read(peripheral *unit)
{
    FOR_EACH_PERIPHERAL (other)
        for (int request = 0; other->site && other->is_clocked && request < MOST_REQUESTS;
             request++)
            unit->may_change |= dma_items_left(other, request) > 0;
}

static dma_side next_of(const dma_stream *stream, dma_side side)
{
    side.base =
        (side.base & -side.size) + (side.steps ? (stream->items - stream->left) * side.size : 0);
    return side;
}

static void move_item(dma_stream *stream)
{
    dma_side device = next_of(stream, stream->device), memory = stream->memory;
    memory.base = stream->is_swapped ? stream->other_buffer : memory.base;
    memory = next_of(stream, memory);
    dma_side from = stream->reads_memory ? memory : device,
             to = stream->reads_memory ? device : memory;
    if (device.base > stream->last_reached || !memory_can_read(from.base, from.size) ||
        !memory_can_write(to.base, to.size)) {
        stream->flags |= DMA_ERROR;
        stream->is_enabled = false;
        return;
    }

    uint32_t item = memory_read(from.base, from.size);
    stream->left--;
    memory_write(to.base, to.size, item);
    stream->flags |=
        (stream->left == stream->items / 2 ? DMA_HALF : 0) | (stream->left == 0 ? DMA_COMPLETE : 0);
    if (stream->left == 0 && stream->is_circular) {
        stream->left = stream->items;
        stream->is_swapped ^= stream->other_buffer != 0;
    }
}

void dma_fire(peripheral *unit)
{
    dma_controller *dma = unit->state;
    for (dma_stream *stream = dma->streams; stream < dma->streams + STREAMS; stream++)
        if (has_work(stream, true))
            move_item(stream);
    dma_update(unit);
}

void dma_reset(peripheral *unit)
{
    controllers[unit->place.number] = unit;
}
