/* Knowing one of segsim's own outputs by how it begins, so that nothing else is ever replaced. */
#ifndef SEGSIM_RUN_EARLIER_OUTPUT_H
#define SEGSIM_RUN_EARLIER_OUTPUT_H

#include <stdbool.h>

typedef enum output_kind {
    OUTPUT_JSON,
    OUTPUT_JUNIT,
    OUTPUT_VCD,
    OUTPUT_SCREENSHOT,
    OUTPUT_KINDS,
} output_kind;

/* A PNG's first text chunk has this key and this text. */
#define SCREENSHOT_KEY  "Software"
#define SCREENSHOT_TEXT "segsim"

/* False for anything but a regular file that segsim wrote as this kind of output. */
bool is_earlier_output(const char *path, output_kind kind);

#endif
