/* The seven time registers that DS1307 and DS3231 share: seconds first, the year last, all BCD. */
#ifndef SEGSIM_FIRMWARE_DEVICES_CALENDAR_H
#define SEGSIM_FIRMWARE_DEVICES_CALENDAR_H

#include <stdint.h>

enum { CALENDAR_REGISTERS = 7 };

/*
 * Moves the registers on by so many seconds. A field that is out of range, such as 31 February on
 * the way to another date, stays as it is until it is next counted.
 */
void segsim_calendar_advance(uint8_t registers[CALENDAR_REGISTERS], int64_t seconds);

/* Sets them to a time since 1970, keeping the choice of 12 or 24 hours. Sunday is day 1. */
void segsim_calendar_set(uint8_t registers[CALENDAR_REGISTERS], int64_t seconds_since_1970);

#endif
