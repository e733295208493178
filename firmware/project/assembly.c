#include "firmware/project/assembly.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_NESTED_REPEATS = 8, MOST_INSTRUCTIONS = 100000000, INSTRUCTION_SIZE = 48 };

static const char *const nops[] = {"nop", "nop.n", "nop.w", "_nop", "c.nop", "movr8,r8", NULL};
static const char *const masks[] = {"cli", "cpsidi", NULL};
static const char *const unmasks[] = {"sei", "cpsiei", NULL};
static const char *const sleeps[] = {"wfi", "sleep", "waiti0", NULL};
static const char *const cycle_reads[] = {"rsr%0,ccount", "rsr.ccount%0", "csrr%0,mcycle", NULL};

static bool is_among(const char *instruction, const char *const *list)
{
    while (*list && strcmp(*list, instruction) != 0)
        list++;
    return *list != NULL;
}

/* Copies a statement in lower case, without its spaces and comment. Returns where the next is. */
static const char *take_statement(const char *at, char instruction[INSTRUCTION_SIZE])
{
    size_t length = 0;
    for (; *at && *at != '\n' && *at != ';'; at++) {
        if (*at == '@' || strncmp(at, "//", 2) == 0)
            at += strcspn(at, "\n") - 1;
        else if (!isspace((unsigned char)*at) && length < INSTRUCTION_SIZE - 1)
            instruction[length++] = (char)tolower((unsigned char)*at);
    }
    instruction[length] = '\0';
    return *at ? at + 1 : at;
}

static int capped(long long count)
{
    return count < MOST_INSTRUCTIONS ? (int)count : MOST_INSTRUCTIONS;
}

static void add(assembly_effect *effect, const char *instruction, int times)
{
    /* A label or a jump back makes a loop, and a call may lead to one. */
    effect->may_loop |= strchr(instruction, ':') || strstr(instruction, ".-") ||
                        strstr(instruction, "call") || strncmp(instruction, "bl", 2) == 0;
    if (is_among(instruction, nops))
        effect->nops = capped((long long)effect->nops + times);
    else if (is_among(instruction, masks))
        effect->masks = true;
    else if (is_among(instruction, unmasks))
        effect->unmasks = true;
    else if (is_among(instruction, sleeps))
        effect->sleeps = true;
    else if (is_among(instruction, cycle_reads))
        effect->reads_cycles = true;
    else if (*instruction && *instruction != '.')
        effect->unknown = capped((long long)effect->unknown + times);
}

assembly_effect assembly_read(const char *text)
{
    assembly_effect effect = {0};
    int times[MOST_NESTED_REPEATS] = {1}, depth = 0;
    while (*text) {
        char instruction[INSTRUCTION_SIZE], *end;
        text = take_statement(text, instruction);
        if (strncmp(instruction, ".rept", strlen(".rept")) == 0) {
            long count = strtol(instruction + strlen(".rept"), &end, 0);
            if (*end || count < 0 || depth == MOST_NESTED_REPEATS - 1) {
                effect.may_loop = true;
                count = 1;
            }
            int outer = times[depth];
            depth += depth < MOST_NESTED_REPEATS - 1;
            times[depth] = capped((long long)outer * capped(count));
        } else if (strcmp(instruction, ".endr") == 0) {
            depth -= depth > 0;
        } else {
            add(&effect, instruction, times[depth]);
        }
    }
    return effect;
}
