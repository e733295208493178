/*
 * Numbers as people type them: "4.7k", "4k7", "10 kΩ", "2,5 µs", "24MHz", "0x40", "40h".
 * Each parser takes the whole of a UTF-8 string, in any letter case.
 */
#ifndef SEGSIM_SUPPORT_QUANTITY_H
#define SEGSIM_SUPPORT_QUANTITY_H

#include "segsim/part.h"
#include "support/problem.h"

/* Needs a unit (ps to days) unless it is 0. At most SEGSIM_TIME_MAX. */
bool segsim_parse_time(const char *text, segsim_ps *time_ps, problem *why);

bool segsim_parse_hertz(const char *text, double *hertz, problem *why);
bool segsim_parse_ohms(const char *text, double *ohms, problem *why);
bool segsim_parse_picofarads(const char *text, double *picofarads, problem *why);
bool segsim_parse_volts(const char *text, double *volts, problem *why);
bool segsim_parse_milliamps(const char *text, double *milliamps, problem *why);

/* A resistance, or "none" for SEGSIM_NO_PULLUP. */
bool segsim_parse_pullup(const char *text, double *ohms, problem *why);

/* A plain number, or a fraction ("14/16"), or a percentage. */
bool segsim_parse_ratio(const char *text, double *ratio, problem *why);

/* A whole number in decimal, from 0 to `most`. */
bool segsim_parse_count(const char *text, uint64_t most, uint64_t *count, problem *why);

/* One byte in hex. */
bool segsim_parse_byte(const char *text, uint8_t *byte, problem *why);

/* The n of a name such as "ks3", given its prefix; 0 if it is no such name. */
int segsim_parse_numbered(const char *text, const char *prefix);

#endif
