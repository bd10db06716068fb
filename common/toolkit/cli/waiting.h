/* How the programs' threads wait for each other. */
#ifndef GS_WAITING_H
#define GS_WAITING_H

/* OpenMP's threads spin for milliseconds before they sleep, and on a shared machine so keep the
 * thread that they wait for from running. That time can be set only in the environment, before the
 * program is loaded. So unless the user has set it, this does, and starts the program again in
 * place. Call it first in main. If it cannot be done, it just returns. */
void gs_shorten_spinning(char **argv);

#endif
