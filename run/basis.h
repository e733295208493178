/* What a verdict rests on, in the words that all forms of the report share. */
#ifndef SEGSIM_RUN_BASIS_H
#define SEGSIM_RUN_BASIS_H

#include "firmware/link/firmware.h"
#include "traces/capture.h"

enum { BASIS_PINS_SIZE = CHIP_PINS * (PIN_NAME_SIZE + 8) };

/* Whether the chip has this line, and it is wired. */
bool basis_has_pin(const chip_wiring *chip, int line);

/* Writes a chip's pins as --pins takes them, and returns `text`. */
const char *basis_pins(const chip_wiring *chip, char text[BASIS_PINS_SIZE]);

/* "given", "found" or "assumed". */
const char *basis_pin_source(const chip_wiring *chip);

/* Each adds all that was assumed, as whole sentences. */
void basis_list_firmware(phrase_list *assumptions, const firmware_basis *basis);
void basis_list_capture(phrase_list *assumptions, const capture_info *info);

/*
 * If an assumed MCU or clock could explain a breach of this rule, a clause that names the option.
 * Otherwise NULL, as it is for a NULL `basis`.
 */
const char *basis_advice(const firmware_basis *basis, segsim_rule rule);

#endif
