/* The commands of grainshock-lab. Each takes its own name as argv[0], handles --help itself, and
 * returns the exit status: 0 done, 2 bad input, 1 failed while running. */
#ifndef GS_LAB_COMMANDS_H
#define GS_LAB_COMMANDS_H

int gs_test_command(int argc, char **argv);
int gs_fit_command(int argc, char **argv);
int gs_card_command(int argc, char **argv);
int gs_verify_command(int argc, char **argv);

#endif
