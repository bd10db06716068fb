/* Settings that a program can take only from its environment. */
#ifndef GS_PROCESS_H
#define GS_PROCESS_H

/* OpenMP's threads spin for milliseconds before they sleep, and on a shared machine so keep the
 * thread that they wait for from running. And on small pages, a large run spends some per cent on
 * looking up addresses. Both can be changed only in the environment, before the program is loaded.
 * So unless the user has set how threads wait, this does so, and starts the program again in place.
 * Call it first in main. If it cannot be done, it just returns. */
void gs_tune_process(char **argv);

#endif
