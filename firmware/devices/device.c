#include "firmware/devices/device.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "firmware/devices/calendar.h"

enum { FIRST_ADDRESS = 0x08, LAST_ADDRESS = 0x77 }; /* I2C reserves the others */
enum { DS1307_HALT = 0x80, DS1307_CONTROL = 0x07 };
enum {
    DS3231_ALARM_1 = 0x07, /* seconds, minutes, hours, day */
    DS3231_ALARM_2 = 0x0b, /* the same but for the seconds */
    DS3231_CONTROL = 0x0e,
    DS3231_STATUS = 0x0f,
    DS3231_TEMPERATURE = 0x11,
    DS3231_CONVERT = 0x20,
    DS3231_32KHZ = 0x08,
    DS3231_FLAGS = 0x83, /* which a write can only clear */
    ALARM_ANY = 0x80,
    ALARM_BY_WEEKDAY = 0x40,
};

static const int register_counts[] = {
    [DEVICE_PLAIN] = DEVICE_REGISTERS, [DEVICE_DS1307] = 0x40, [DEVICE_DS3231] = 0x13};

static bool parse_address(i2c_device *device, const char *name, const char *digits, problem *why)
{
    char *end;
    unsigned long address = strtoul(digits, &end, 16);
    if (!isxdigit((unsigned char)*digits) || *end || address < FIRST_ADDRESS ||
        address > LAST_ADDRESS)
        return fail(why, "%s: after the @ comes an address of 7 bits in hex, from 08 to 77", name);
    device->address = (uint8_t)address;
    return true;
}

bool segsim_device_init(i2c_device *device, const char *name, problem *why)
{
    *device = (i2c_device){.address = CLOCK_CHIP_ADDRESS};
    if (strcasecmp(name, "ds3231") == 0) {
        device->kind = DEVICE_DS3231;
        device->registers[DS3231_CONTROL] = 0x1c;
        device->registers[DS3231_STATUS] = DS3231_32KHZ;
        device->registers[DS3231_TEMPERATURE] = 25;
    } else if (strcasecmp(name, "ds1307") == 0) {
        device->kind = DEVICE_DS1307;
        device->registers[DS1307_CONTROL] = 0x03;
    } else if (strncasecmp(name, "i2c@", strlen("i2c@")) == 0) {
        return parse_address(device, name, name + strlen("i2c@"), why);
    } else {
        return fail(why,
                    "there is no device \"%s\"; choose ds3231, ds1307, or i2c@ and an address, as "
                    "in i2c@3c",
                    name);
    }
    return true;
}

bool segsim_device_check(const char *name, problem *why)
{
    i2c_device device;
    return segsim_device_init(&device, name, why);
}

void segsim_device_set_date(i2c_device *device, segsim_ps now_ps, int64_t seconds_since_1970)
{
    if (device->kind == DEVICE_PLAIN)
        return;
    segsim_calendar_set(device->registers, seconds_since_1970);
    device->ticked_ps = now_ps;
}

/* `alarm` has a field for the minutes, the hours and the day. */
static bool alarm_matches(const uint8_t *registers, const uint8_t *alarm)
{
    uint8_t today = alarm[2] & ALARM_BY_WEEKDAY ? registers[3] | ALARM_BY_WEEKDAY : registers[4];
    return (alarm[0] & ALARM_ANY || alarm[0] == registers[1]) &&
           (alarm[1] & ALARM_ANY || alarm[1] == registers[2]) &&
           (alarm[2] & ALARM_ANY || alarm[2] == today);
}

static void tick_ds3231(uint8_t *registers)
{
    segsim_calendar_advance(registers, 1);
    const uint8_t *first = &registers[DS3231_ALARM_1];
    if ((*first & ALARM_ANY || *first == registers[0]) && alarm_matches(registers, first + 1))
        registers[DS3231_STATUS] |= 1;
    if (registers[0] == 0 && alarm_matches(registers, &registers[DS3231_ALARM_2]))
        registers[DS3231_STATUS] |= 2;
}

void segsim_device_begin(i2c_device *device, segsim_ps now_ps)
{
    int64_t seconds = (now_ps - device->ticked_ps) / SEGSIM_S(1);
    device->ticked_ps += SEGSIM_S(seconds);
    device->awaits_pointer = true;
    if (device->kind == DEVICE_DS1307 && !(device->registers[0] & DS1307_HALT))
        segsim_calendar_advance(device->registers, seconds);
    for (; device->kind == DEVICE_DS3231 && seconds > 0; seconds--)
        tick_ds3231(device->registers);
}

static uint8_t *next_register(i2c_device *device)
{
    uint8_t *present = &device->registers[device->pointer];
    device->pointer = (uint8_t)((device->pointer + 1) % register_counts[device->kind]);
    return present;
}

/* What a register holds after a write. */
static uint8_t written(const i2c_device *device, uint8_t byte)
{
    static const uint8_t calendar_bits[CALENDAR_REGISTERS] = {0x7f, 0x7f, 0x7f, 0x07,
                                                              0x3f, 0x9f, 0xff};
    int pointer = device->pointer;
    uint8_t before = device->registers[pointer];
    if (device->kind == DEVICE_PLAIN || (device->kind == DEVICE_DS1307 && pointer == 0))
        return byte;
    if (pointer < CALENDAR_REGISTERS)
        return byte & calendar_bits[pointer];
    if (device->kind == DEVICE_DS1307)
        return byte;
    if (pointer == DS3231_CONTROL)
        return byte & (uint8_t)~DS3231_CONVERT; /* a conversion is over at once */
    if (pointer == DS3231_STATUS)
        return (byte & DS3231_32KHZ) | (byte & before & DS3231_FLAGS);
    return pointer < DS3231_TEMPERATURE ? byte : before;
}

void segsim_device_write(i2c_device *device, segsim_ps now_ps, uint8_t byte)
{
    if (device->awaits_pointer) {
        device->awaits_pointer = false;
        device->pointer = (uint8_t)(byte % register_counts[device->kind]);
        return;
    }
    /* A write to the seconds starts that second afresh. */
    if (device->pointer == 0)
        device->ticked_ps = now_ps;
    uint8_t value = written(device, byte);
    *next_register(device) = value;
}

uint8_t segsim_device_read(i2c_device *device)
{
    return *next_register(device);
}
