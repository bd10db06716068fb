/* The force that a deck gives a rigid body, and the velocity that it gives a driven one. */
#ifndef GS_MPM_HISTORIES_H
#define GS_MPM_HISTORIES_H

#include "solver/state.h"

/* Before a step: set each body's `pull`, and each driven body's velocity, to their means over it.
 */
void gs_begin_histories(gs_solver *solver);

/* Just before the body moves: book the work of its given force. */
void gs_book_given_force(gs_solver *solver, int b);
/* After it has moved: give a driven body the velocity of that moment. */
void gs_end_history(gs_solver *solver, int b);

/* The fastest that any part of the body is set moving, by its velocity, history and spin. [m/s] */
double gs_given_speed(const gs_body *body);

/* The crossing rate that keeps the steps short enough for its history and spin. [1/s] */
double gs_given_rate(const gs_solver *solver, const gs_body *body);

#endif
