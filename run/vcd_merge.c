#include "run/vcd_merge.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "firmware/circuit/pins.h"

#define VARIABLE      "$var wire 1 "
#define END_OF_HEADER "$enddefinitions $end\n"
#define NO_TICK       INT64_MAX

enum { LINE_SIZE = 128 };

/* Every part has the same one-letter codes, so each gets its own letter after them. */
static char suffix_of(int part)
{
    return (char)('a' + part);
}

static void copy_header(FILE *out, const vcd_part *part, int index)
{
    enum { CODE_END = sizeof VARIABLE };
    char line[LINE_SIZE];
    bool in_scope = false;
    while (fgets(line, sizeof line, part->file) && strcmp(line, END_OF_HEADER) != 0) {
        if (strncmp(line, "$scope", strlen("$scope")) == 0) {
            fprintf(out, "$scope module %s $end\n", part->scope);
            in_scope = true;
        } else if (strncmp(line, VARIABLE, strlen(VARIABLE)) == 0) {
            fprintf(out, "%.*s%c%s", CODE_END, line, suffix_of(index), line + CODE_END);
        } else if (in_scope || index == 0) {
            fputs(line, out);
        }
    }
}

/* Copies up to the part's next time, and returns that. */
static int64_t copy_changes(FILE *out, FILE *part, int index)
{
    char line[LINE_SIZE];
    while (fgets(line, sizeof line, part)) {
        if (*line == '#')
            return strtoll(line + 1, NULL, 10);
        fwrite((char[]){line[0], line[1], suffix_of(index), '\n'}, 1, 4, out);
    }
    return NO_TICK;
}

bool vcd_merge(FILE *out, const vcd_part *parts, int count)
{
    int64_t next_ticks[MOST_CHIPS], tick = NO_TICK;
    for (int n = 0; n < count; n++) {
        if (fseek(parts[n].file, 0, SEEK_SET) != 0)
            return false;
        copy_header(out, &parts[n], n);
        next_ticks[n] = copy_changes(out, parts[n].file, n);
        tick = next_ticks[n] < tick ? next_ticks[n] : tick;
    }
    fputs(END_OF_HEADER, out);

    while (tick != NO_TICK) {
        int64_t next_tick = NO_TICK;
        fprintf(out, "#%" PRId64 "\n", tick);
        for (int n = 0; n < count; n++) {
            if (next_ticks[n] == tick)
                next_ticks[n] = copy_changes(out, parts[n].file, n);
            next_tick = next_ticks[n] < next_tick ? next_ticks[n] : next_tick;
        }
        tick = next_tick;
    }
    for (int n = 0; n < count; n++)
        if (ferror(parts[n].file))
            return false;
    return true;
}
