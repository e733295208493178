/* What the user can do to the MCU and the chip's supply. Each goes in the journal. */
#ifndef SEGSIM_GUI_BY_HAND_H
#define SEGSIM_GUI_BY_HAND_H

#include "gui/logic/live_session.h"

/* Both let a frame that is under way end first. The power is that of the chip that is shown. */
bool hand_reset_mcu(live_session *live, problem *why);
bool hand_cycle_power(live_session *live, problem *why);

/* Presses one of the board file's buttons, or lets it go. */
bool hand_move_button(live_session *live, int button, bool down, problem *why);

/* Raises each button that has been let go, once it has been down for long enough to be read. */
bool hand_release_buttons(live_session *live, problem *why);

/* Edits the line that is being typed: adds UTF-8 to it, or takes off its last character. */
void hand_type(live_session *live, const char *text);
void hand_erase(live_session *live);

/* Sends that line to the MCU's serial port. */
void hand_send_line(live_session *live);

/* Saves the journal as a scenario, and says where in the notice. */
void hand_save(live_session *live);

#endif
