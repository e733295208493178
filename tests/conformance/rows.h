/* What the datasheets' rows are written with. Their sources are those of docs/chips.md. */
#ifndef TESTS_CONFORMANCE_ROWS_H
#define TESTS_CONFORMANCE_ROWS_H

#include "conformance.h"

/* The first fields are given in order, and the rest by name where a row needs them. */
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

/* The tables are laid out by hand. */
/* clang-format off */
#define LIMIT(rule, ...) shortest_legal_time, SEGSIM_##rule, __VA_ARGS__
#define AFTER(text)      display_after, .frames = text
#define FROM_NEW(text)   display_after, .which = 1, .frames = text
#define FINDINGS(text)   findings_after, .frames = text
#define HOLD(...)        keys_in_turn, .held = {__VA_ARGS__}
#define READING(name)    .readings = 1U << SEGSIM_##name
#define CORNERS(text)    .by_corner = true, .unit = text

/* Each mode, lit, and then each other mode or the same one. */
#define NEW_OF_4  "{00, 8F, 01|00, 8F, 02|00, 8F, 03|01, 8F, 00|01, 8F, 02|01, 8F, 03|" \
                  "02, 8F, 00|02, 8F, 01|02, 8F, 03|03, 8F, 00|03, 8F, 01|03, 8F, 02}"
#define NEW_OF_2  "{00, 8F, 01|01, 8F, 00}"
#define SAME_OF_4 "{00, 8F, 00|01, 8F, 01|02, 8F, 02|03, 8F, 03}"
#define SAME_OF_2 "{00, 8F, 00|01, 8F, 01}"

/* Mode 00 with each setting of its unused bits, but for all clear. */
#define ODD_MODES "04|08|0C|10|14|18|1C|20|24|28|2C|30|34|38|3C"
/* clang-format on */

#endif
