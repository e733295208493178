/* A digest of all that a caller can see of a simulation. */
#ifndef TESTS_MUTATION_DIGEST_H
#define TESTS_MUTATION_DIGEST_H

#include "segsim/segsim.h"

/* Whether each thing is printed, as well as taken in. */
extern bool digest_aloud;

void digest_number(const char *name, int64_t value);
void digest_text(const char *name, const char *text);
#define DIGEST(value) digest_number(#value, (int64_t)(value))

/* These go from the cheapest to the dearest. */
void digest_bus(segsim *sim);
void digest_frame(segsim_part part, const segsim_frame *frame);
void digest_display(segsim *sim);
void digest_result(const segsim *sim);

/* Returns the digest, and begins another. */
uint64_t digest_end(void);

#endif
