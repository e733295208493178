/* What segsim turns the firmware's inline assembly into. */
#ifndef SEGSIM_ASSEMBLY_H
#define SEGSIM_ASSEMBLY_H

#ifdef __cplusplus
extern "C" {
#endif

/* A cycle each. A loop that is unrolled costs nothing beside them. */
void segsim_assembly_nops(int count, int is_unrolled);

/* Instructions that are not run, and whose time is a doubt. `place` is such as "main.c:12". */
void segsim_assembly_unknown(int count, int may_loop, const char *place);

void segsim_assembly_mask(int masked);
void segsim_assembly_sleep(void);
unsigned segsim_assembly_cycles(void);

#ifdef __cplusplus
}
#endif
#endif
