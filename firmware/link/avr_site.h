/*
 * A site in an AVR binary is the top of the call stack: up to four word addresses, each just past
 * its instruction, with the innermost in the lowest bits. Which of them is in the user's own code
 * is worked out only if a finding needs it.
 */
#ifndef SEGSIM_FIRMWARE_LINK_AVR_SITE_H
#define SEGSIM_FIRMWARE_LINK_AVR_SITE_H

enum { AVR_SITE_DEPTH = 4, AVR_SITE_BITS = 16, AVR_SITE_MASK = 0xffff };

#endif
