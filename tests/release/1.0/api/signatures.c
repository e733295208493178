/* Every function's exact type. There is nothing to run. */
#include <segsim/board.h>
#include <segsim/chip.h>
#include <segsim/part.h>
#include <segsim/rules.h>
#include <segsim/segsim.h>

#include "check.h"

/* clang-format off */

/* part.h */
SIGNATURE(const char *, segsim_duration, (segsim_ps, char *));
SIGNATURE(const segsim_part_info *, segsim_info, (segsim_part));
SIGNATURE(segsim_part, segsim_find_part, (const char *));
SIGNATURE(const char *, segsim_pin_name, (segsim_part, int));
SIGNATURE(const char *, segsim_reading_name, (segsim_reading));
SIGNATURE(const char *, segsim_reading_summary, (segsim_reading));
SIGNATURE(bool, segsim_reading_applies, (segsim_reading, segsim_part));
SIGNATURE(const char *, segsim_describe, (segsim_part, const segsim_frame *, char *, size_t));

/* chip.h */
SIGNATURE(const char *, segsim_chip_init, (segsim_chip *, const segsim_config *));
SIGNATURE(void, segsim_chip_advance, (segsim_chip *, segsim_ps));
SIGNATURE(void, segsim_chip_set_bus, (segsim_chip *, uint32_t));
SIGNATURE(bool, segsim_chip_pulls_dio, (const segsim_chip *));
SIGNATURE(void, segsim_chip_set_keys, (segsim_chip *, uint64_t));
SIGNATURE(void, segsim_chip_set_key_pins, (segsim_chip *, uint32_t));
SIGNATURE(void, segsim_chip_power, (segsim_chip *, bool));
SIGNATURE(uint32_t, segsim_chip_pins, (segsim_chip *));
SIGNATURE(segsim_ps, segsim_chip_next_change, (segsim_chip *));
SIGNATURE(void, segsim_chip_state, (segsim_chip *, segsim_state *));
SIGNATURE(int64_t, segsim_chip_lit_clocks, (segsim_chip *, int, int));
SIGNATURE(segsim_ps, segsim_chip_clock_time, (const segsim_chip *, int64_t));

/* board.h */
SIGNATURE(const char *, segsim_board_name, (int));
SIGNATURE(const char *, segsim_board_builtin, (segsim_board *, segsim_part, const char *));
SIGNATURE(bool, segsim_can_light, (segsim_part, segsim_led));

/* rules.h */
SIGNATURE(const segsim_rule_info *, segsim_rule_about, (segsim_rule));
SIGNATURE(segsim_rule, segsim_find_rule, (const char *));
SIGNATURE(const char *, segsim_severity_name, (segsim_severity));
SIGNATURE(segsim_ps, segsim_limit, (segsim_part, segsim_rule));

/* segsim.h */
SIGNATURE(const char *, segsim_init, (segsim *, const segsim_config *));
SIGNATURE(segsim_part, segsim_part_of, (const segsim *));
SIGNATURE(const segsim_board *, segsim_board_of, (const segsim *));
SIGNATURE(void, segsim_drive, (segsim *, segsim_pin, segsim_drive_mode));
SIGNATURE(segsim_drive_mode, segsim_driven, (const segsim *, segsim_pin));
SIGNATURE(void, segsim_drive_all, (segsim *, const segsim_drive_mode *));
SIGNATURE(bool, segsim_read, (segsim *, segsim_pin));
SIGNATURE(void, segsim_set_host, (segsim *, double, double));
SIGNATURE(void, segsim_set_site, (segsim *, uint64_t));
SIGNATURE(segsim_ps, segsim_now, (const segsim *));
SIGNATURE(void, segsim_wait, (segsim *, segsim_ps));
SIGNATURE(void, segsim_wait_until, (segsim *, segsim_ps));
SIGNATURE(segsim_ps, segsim_next_bus_change, (const segsim *));
SIGNATURE(void, segsim_replay, (segsim *, segsim_ps, uint32_t));
SIGNATURE(void, segsim_set_sample_period, (segsim *, segsim_ps, bool));
SIGNATURE(bool, segsim_press, (segsim *, uint64_t));
SIGNATURE(bool, segsim_release, (segsim *, uint64_t));
SIGNATURE(uint64_t, segsim_pressed, (const segsim *));
SIGNATURE(uint64_t, segsim_contacts, (const segsim *));
SIGNATURE(void, segsim_power, (segsim *, bool));
SIGNATURE(bool, segsim_powered, (const segsim *));
SIGNATURE(void, segsim_glitch, (segsim *, unsigned, segsim_ps));
SIGNATURE(uint32_t, segsim_pins, (segsim *));
SIGNATURE(segsim_ps, segsim_next_change, (segsim *));
SIGNATURE(segsim_ps, segsim_slot_end, (segsim *));
SIGNATURE(segsim_ps, segsim_scan_frame_end, (segsim *));
SIGNATURE(void, segsim_get_state, (segsim *, segsim_state *));
SIGNATURE(segsim_ps, segsim_on_time, (segsim *, segsim_led));
SIGNATURE(bool, segsim_is_lit, (segsim *, segsim_led));
SIGNATURE(bool, segsim_is_unknown, (segsim *, segsim_led));
SIGNATURE(const char *, segsim_text, (segsim *, char *));
SIGNATURE(bool, segsim_shows, (segsim *, const char *));
SIGNATURE(const segsim_frame *, segsim_open_frame, (const segsim *));
SIGNATURE(uint64_t, segsim_frame_count, (const segsim *));
SIGNATURE(void, segsim_observe, (segsim *, const segsim_observer *));
SIGNATURE(void, segsim_relink, (segsim *));
SIGNATURE(void, segsim_report, (segsim *, segsim_rule, const char *));
SIGNATURE(bool, segsim_check, (const segsim *, segsim_result *));
SIGNATURE(const segsim_finding *, segsim_found, (const segsim_result *, segsim_rule));
/* clang-format on */
