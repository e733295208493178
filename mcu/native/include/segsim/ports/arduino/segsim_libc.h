/* The C library, as a sketch knows it. */
#ifndef SEGSIM_LIBC_H
#define SEGSIM_LIBC_H

/* The host's headers take these names, which an AVR's leave to the sketch. */
#ifdef ARDUINO_ARCH_AVR
#define gamma   segsim_host_gamma
#define getline segsim_host_getline
#define id_t    segsim_host_id_t
#define index   segsim_host_index
#define j0      segsim_host_j0
#define j1      segsim_host_j1
#define key_t   segsim_host_key_t
#define mode_t  segsim_host_mode_t
#define select  segsim_host_select
#define timer_t segsim_host_timer_t
#define uint    segsim_host_uint
#define ulong   segsim_host_ulong
#define ushort  segsim_host_ushort
#define y0      segsim_host_y0
#define y1      segsim_host_y1
#endif

#include <ctype.h>
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#undef gamma
#undef getline
#undef id_t
#undef index
#undef j0
#undef j1
#undef key_t
#undef mode_t
#undef select
#undef timer_t
#undef uint
#undef ulong
#undef ushort
#undef y0
#undef y1

#include "../common/segsim_extras.h"

#endif
