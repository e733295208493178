/* How much can be done at once. */
#ifndef SEGSIM_SUPPORT_CORES_H
#define SEGSIM_SUPPORT_CORES_H

/* The cores that this process may use; at least 1. */
int count_usable_cores(void);

#endif
