/* The demo's own session, and its moves from one chip or board to another. */
#ifndef SEGSIM_GUI_DEMO_SESSION_H
#define SEGSIM_GUI_DEMO_SESSION_H

#include "gui/logic/live_session.h"

/* As session_open(), with a board that the demo cannot overload. */
session *demo_session_open(const run_settings *settings, problem *why);

/* Powers up the first chip that the board fits, the next such chip, or the next board that fits. */
bool demo_session_first_chip(live_session *live, problem *why);
bool demo_session_next_chip(live_session *live, problem *why);
bool demo_session_next_board(live_session *live, problem *why);

/* Whether there is a demo that may change its chip and board. One VCD file cannot hold two. */
bool demo_session_can_switch(const live_session *live);

/* When the tour has seen all of one chip, it goes on to the next. */
bool demo_session_follow_tour(live_session *live, problem *why);

/* Runs the tour for as long as the settings say, or for a second. */
bool demo_session_finish(live_session *live, problem *why);

#endif
