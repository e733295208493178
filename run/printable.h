/* Users' text (names, serial output) can hold any bytes. These make it safe to show or store. */
#ifndef SEGSIM_RUN_PRINTABLE_H
#define SEGSIM_RUN_PRINTABLE_H

#include <jansson.h>
#include <stdbool.h>
#include <stdio.h>

/* For a terminal. Control characters are written as escapes; newlines too, unless `lines`. */
void put_printable(FILE *out, const char *text, bool lines);

/* For an XML attribute or element. */
void put_xml(FILE *out, const char *text);

/* A JSON string. Bytes that are not UTF-8 become U+FFFD. */
json_t *json_text(const char *text);

#endif
