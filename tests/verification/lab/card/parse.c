#include "parse.h"

#include "hosts/entry_points.h"
#include "scratch.h"

#include <math.h>
#include <stdlib.h>

/* The next line that is no comment; "" at the end. */
static const char *next_line(char **text, const char *comment)
{
    while (**text != '\0') {
        char *line = *text;
        *text += strcspn(line, "\n");
        ck_assert_int_eq(**text, '\n');
        *(*text)++ = '\0';
        if (strncmp(line, comment, strlen(comment)) != 0) {
            return line;
        }
    }
    return "";
}

static int whole(const char *text)
{
    return (int)strtol(text, NULL, 10);
}

/* Numbers of at most 20 characters, between commas. Returns their count. */
static int read_list(const char *line, double *values)
{
    int count = 0;
    for (char *end = NULL; *line != '\0'; line = end + strspn(end, ", ")) {
        values[count++] = strtod(line, &end);
        ck_assert(end > line && end - line <= 20);
    }
    return count;
}

parsed_card parse_keywords(char *text)
{
    parsed_card card = {0};
    for (const char *line = next_line(&text, "**"); *line != '\0'; line = next_line(&text, "**")) {
        if (gs_skip_prefix(&line, "*MATERIAL, NAME=")) {
            (void)snprintf(card.name, sizeof card.name, "%-80s", line);
        } else if (strcmp(line, "*DENSITY") == 0) {
            ck_assert_int_eq(read_list(next_line(&text, "**"), &card.density), 1);
        } else if (strcmp(line, "*DEPVAR") == 0) {
            card.state_count = whole(next_line(&text, "**"));
        } else if (gs_skip_prefix(&line, "*USER MATERIAL, CONSTANTS=")) {
            card.constant_count = whole(line);
            for (int at = 0; at < card.constant_count; at += 8) {
                const int count = read_list(next_line(&text, "**"), card.constants + at);
                ck_assert_int_eq(count,
                                 card.constant_count - at < 8 ? card.constant_count - at : 8);
            }
        } else {
            ck_assert(whole(line) >= 1 && whole(line) <= card.state_count); /* a state's name */
        }
    }
    return card;
}

static void read_fixed(const char *line, int width, size_t count, double *values)
{
    ck_assert_uint_eq(strlen(line), width * count);
    for (size_t i = 0; i < count; i++) {
        const gs_label field = gs_labelf("%.*s", width, line + width * i);
        ck_assert_int_eq(read_list(field.text, &values[i]), 1);
    }
}

parsed_card parse_lsdyna(char *text)
{
    enum { MID, RO, MT, LMC, NHV, IORTHO, IBULK, IG, IHYPER = 3, LMCA = 5 };
    const char *keyword = next_line(&text, "$");
    ck_assert_str_eq(keyword, "*MAT_USER_DEFINED_MATERIAL_MODELS");
    double first[8], second[6];
    read_fixed(next_line(&text, "$"), 10, 8, first);
    read_fixed(next_line(&text, "$"), 10, 6, second);
    ck_assert(first[MID] == 1 && first[MT] == 41 && first[LMC] == 48 && second[IHYPER] == 1);
    parsed_card card = {.density = first[RO], .constant_count = 48, .state_count = (int)first[NHV]};
    for (int at = 0; at < card.constant_count; at += 8) {
        read_fixed(next_line(&text, "$"), 10, 8, card.constants + at);
    }
    for (int at = card.constant_count; at < MOST_CONSTANTS; at++) {
        card.constants[at] = NAN; /* what `cma` points at without LMCA */
    }
    read_fixed(next_line(&text, "$"), 10, (size_t)second[LMCA],
               card.constants + card.constant_count);
    ck_assert(card.constants[(int)first[IBULK] - 1] > card.constants[(int)first[IG] - 1]);
    ck_assert(card.constants[(int)first[IG] - 1] > 0.0);
    return card;
}

parsed_card parse_ansys(char *text)
{
    parsed_card card = {0};
    for (const char *line = next_line(&text, "!"); *line != '\0'; line = next_line(&text, "!")) {
        if (gs_skip_prefix(&line, "MP, DENS, 1, ")) {
            ck_assert_int_eq(read_list(line, &card.density), 1);
        } else if (gs_skip_prefix(&line, "TB, USER, 1, 1, ")) {
            card.constant_count = whole(line);
        } else if (gs_skip_prefix(&line, "TB, STATE, 1, , ")) {
            card.state_count = whole(line);
        } else {
            ck_assert(gs_skip_prefix(&line, "TBDATA, "));
            ck_assert_int_le(read_list(strchr(line, ' ') + 1, card.constants + whole(line) - 1), 6);
        }
    }
    return card;
}

parsed_card parse_radioss(char *text)
{
    const char *keyword = next_line(&text, "#");
    ck_assert_str_eq(keyword, "/MAT/USER01/1");
    (void)next_line(&text, "#"); /* the title */
    parsed_card card = {0};
    read_fixed(next_line(&text, "#"), 20, 1, &card.density);
    card.constant_count = whole(next_line(&text, "#"));
    for (int at = 0; at < card.constant_count; at += 5) {
        const int left = card.constant_count - at;
        read_fixed(next_line(&text, "#"), 20, left < 5 ? left : 5, card.constants + at);
    }
    char message[100];
    double stiffness = 0.0, density = 0.0;
    card.state_count = gs_radioss_start(&card.constant_count, card.constants, &stiffness, &density,
                                        message, sizeof message);
    ck_assert_double_eq_tol(density / card.density, 1.0, 1e-9);
    return card;
}
