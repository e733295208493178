#include "firmware/devices/i2c_bus.h"

enum { IDLE, ADDRESSING, WRITING, READING };
enum { BYTE_CLOCKS = 8, WITH_ACK = 9 };

i2c_device *segsim_device_at(device_set *devices, unsigned address)
{
    for (int index = 0; index < devices->count; index++)
        if (devices->items[index].address == address)
            return &devices->items[index];
    return NULL;
}

static void clock_rose(i2c_bus *bus, bool sda)
{
    if (bus->clocks++ < BYTE_CLOCKS) {
        if (bus->phase != READING)
            bus->byte = (uint8_t)(bus->byte << 1 | sda);
        return;
    }
    bus->acknowledged = !sda;
    if (bus->phase == ADDRESSING && sda)
        bus->unanswered = bus->byte >> 1;
}

/* Returns whether a device gives an ACK. */
static bool take_byte(i2c_bus *bus, device_set *devices, segsim_ps now_ps)
{
    if (bus->phase == WRITING)
        segsim_device_write(&devices->items[bus->device], now_ps, bus->byte);
    if (bus->phase != ADDRESSING)
        return bus->phase == WRITING;
    i2c_device *device = segsim_device_at(devices, bus->byte >> 1);
    if (device) {
        bus->device = (uint8_t)(device - devices->items);
        segsim_device_begin(device, now_ps);
    }
    return device != NULL;
}

static void begin_next_byte(i2c_bus *bus, device_set *devices)
{
    if (bus->phase == ADDRESSING && bus->pulls_sda)
        bus->phase = bus->byte & 1 ? READING : WRITING;
    else if (bus->phase == ADDRESSING || (bus->phase == READING && !bus->acknowledged))
        bus->phase = IDLE;
    if (bus->phase == READING)
        bus->byte = segsim_device_read(&devices->items[bus->device]);
    bus->clocks = 0;
}

static void clock_fell(i2c_bus *bus, device_set *devices, segsim_ps now_ps)
{
    if (bus->clocks == WITH_ACK)
        begin_next_byte(bus, devices);
    if (bus->clocks == BYTE_CLOCKS)
        bus->pulls_sda = take_byte(bus, devices, now_ps);
    else
        bus->pulls_sda = bus->phase == READING && !(bus->byte << bus->clocks & 0x80);
}

bool segsim_i2c_bus_see(i2c_bus *bus, device_set *devices, segsim_ps now_ps, bool scl, bool sda)
{
    bool pulled = bus->pulls_sda;
    bool scl_moved = scl == bus->scl_low, sda_moved = sda == bus->sda_low;
    bus->scl_low = !scl;
    bus->sda_low = !sda;
    if (scl && !scl_moved && sda_moved) {
        bus->phase = sda ? IDLE : ADDRESSING;
        bus->clocks = 0;
        bus->pulls_sda = false;
    } else if (scl_moved && bus->phase != IDLE) {
        if (scl)
            clock_rose(bus, sda);
        else
            clock_fell(bus, devices, now_ps);
    }
    return bus->pulls_sda != pulled;
}
