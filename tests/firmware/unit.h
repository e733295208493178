/* cmocka, for tests that also include support/problem.h. */
#ifndef TESTS_FIRMWARE_UNIT_H
#define TESTS_FIRMWARE_UNIT_H

/* cmocka.h needs these first. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#undef fail /* support/problem.h has one too */

#endif
