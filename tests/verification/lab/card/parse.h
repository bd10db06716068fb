/* Reads a card back as its host would, and runs it through that host's entry point. */
#ifndef GS_TESTS_CARD_PARSE_H
#define GS_TESTS_CARD_PARSE_H

enum { MOST_CONSTANTS = 64, MOST_STATE = 64 };

typedef struct {
    char name[81]; /* padded with spaces */
    double density, constants[MOST_CONSTANTS];
    int constant_count, state_count;
} parsed_card;

/* Each takes the text apart in place. */
parsed_card parse_keywords(char *text);
parsed_card parse_lsdyna(char *text);
parsed_card parse_ansys(char *text);
parsed_card parse_radioss(char *text);

/* One point, strained along its first axis alone. */
typedef struct {
    const parsed_card *card;
    double stress[6], state[MOST_STATE];
    double old_stretch, new_stretch;
    double time, duration;
    int increment;
} host_point;

void step_umat(host_point *point);
void step_vumat(host_point *point);
void step_lsdyna(host_point *point);
void step_usermat(host_point *point);
void step_radioss(host_point *point);

#endif
