/* The part of guest.h that is words: the serial port, findings, and what a verdict rests on. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "firmware/link/guest_log.h"

/* Printing is free up to a bufferful at one instant; then it takes what 115200 baud would. */
#define SERIAL_BYTE_PS SEGSIM_US(87)
enum { SERIAL_BUFFER = 4096 };

void segsim_guest_serial(const void *bytes, size_t size)
{
    static segsim_ps printed_ps;
    static size_t printed;
    const char *next = bytes;
    while (size > 0) {
        channel_event *event = next_event(EVENT_SERIAL, 0, 0, 0);
        size_t part = size < sizeof event->text ? size : sizeof event->text;
        event->first = (uint8_t)part;
        memcpy(event->text, next, part);
        log_event();
        next += part;
        size -= part;

        printed = (printed_ps == segsim_guest_now() ? printed : 0) + part;
        printed_ps = segsim_guest_now();
        if (printed > SERIAL_BUFFER)
            segsim_guest_wait(SERIAL_BUFFER * SERIAL_BYTE_PS);
    }
}

int segsim_guest_serial_input(void)
{
    channel *shared = segsim_guest_link.shared;
    if (shared->taken_count == shared->typed_count)
        return -1;
    return (uint8_t)shared->typed[shared->taken_count++ % CHANNEL_TYPED_BYTES];
}

int segsim_guest_name_doubt(const char *figure)
{
    return segsim_phrases_add(&segsim_guest_link.shared->doubts, figure);
}

void segsim_guest_set_clock(double hertz, bool assumed)
{
    segsim_guest_link.shared->hertz = hertz;
    segsim_guest_link.shared->clock_is_assumed = assumed;
}

__attribute__((format(printf, 2, 0))) static void add_phrase(phrase_list *list, const char *format,
                                                             va_list arguments)
{
    char text[PHRASE_SIZE];
    vsnprintf(text, sizeof text, format, arguments);
    segsim_phrases_add(list, text);
}

void segsim_guest_assume(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_phrase(&segsim_guest_link.shared->assumptions, format, arguments);
    va_end(arguments);
}

void segsim_guest_stand_in(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_phrase(&segsim_guest_link.shared->stand_ins, format, arguments);
    va_end(arguments);
}

void segsim_guest_note_wait(uint64_t site, const char *text)
{
    snprintf(segsim_guest_link.shared->last_wait, PHRASE_SIZE, "%s", text);
    segsim_guest_link.shared->last_wait_site = site;
}

void segsim_guest_note_misfit(void)
{
    segsim_guest_link.shared->is_misfit = true;
}

void segsim_guest_report(segsim_rule rule, uint64_t site, const char *format, ...)
{
    channel *shared = segsim_guest_link.shared;
    char message[PHRASE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (!shared->messages[rule][0])
        memcpy(shared->messages[rule], message, sizeof message);
    log_pair(EVENT_REPORT, site, rule,
             rule == SEGSIM_MISSING_SETUP ? segsim_phrases_add(&shared->omissions, message) : 0);
}
