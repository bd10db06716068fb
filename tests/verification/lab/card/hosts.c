#include "parse.h"

#include "hosts/entry_points.h"

#include <check.h>
#include <math.h>
#include <string.h>

static const int one = 1, three = 3, six = 6;
static const double zeros[9] = {0};

static double strain_increment(const host_point *point)
{
    return log(point->new_stretch / point->old_stretch);
}

void step_umat(host_point *point)
{
    const parsed_card *card = point->card;
    const double before[9] = {point->old_stretch, 0, 0, 0, 1, 0, 0, 0, 1};
    const double after[9] = {point->new_stretch, 0, 0, 0, 1, 0, 0, 0, 1};
    const double rotation[9] = {1, 0, 0, 0, 1, 0, 0, 0, 1};
    const double strain[6] = {strain_increment(point)}, time[2] = {point->time, point->time};
    double tangent[36], stored = 0.0, spent = 0.0, heat = 0.0, cut = 1e30;
    umat_(point->stress, point->state, tangent, &stored, &spent, zeros, &heat, zeros, zeros, zeros,
          zeros, strain, time, &point->duration, zeros, zeros, zeros, zeros, card->name, &three,
          &three, &six, &card->state_count, card->constants, &card->constant_count, zeros, rotation,
          &cut, zeros, before, after, &one, &one, &one, &one, &one, &point->increment);
    ck_assert(cut >= 1.0);
}

void step_vumat(host_point *point)
{
    const parsed_card *card = point->card;
    const double before[9] = {point->old_stretch, 1, 1}, after[9] = {point->new_stretch, 1, 1};
    const double strain[6] = {strain_increment(point)}, time = point->time + point->duration;
    const int none = 0;
    const host_point old = *point;
    double internal = 0.0, inelastic = 0.0;
    vumat_(&one, &three, &three, &card->state_count, &none, &card->constant_count, &none, &time,
           &time, &point->duration, card->name, zeros, zeros, card->constants, &card->density,
           strain, zeros, zeros, before, before, zeros, old.stress, old.state, zeros, zeros, zeros,
           after, after, zeros, point->stress, point->state, &internal, &inelastic);
}

void step_lsdyna(host_point *point)
{
    const double after[9] = {point->new_stretch, 0, 0, 0, 1, 0, 0, 0, 1};
    memcpy(point->state + point->card->state_count, after, sizeof after);
    const double strain = strain_increment(point);
    const int64_t element = 1;
    int deleted = 0;
    double *s = point->stress;
    ck_assert_int_eq(
        gs_lsdyna_update_lmca(1, 1, 1, point->card->constants, point->card->constants + 48, &strain,
                              zeros, zeros, zeros, zeros, zeros, s, s + 1, s + 2, s + 3, s + 4,
                              s + 5, point->state, point->duration, "solid", &element, &deleted),
        0);
}

void step_usermat(host_point *point)
{
    const parsed_card *card = point->card;
    const double before[9] = {point->old_stretch, 0, 0, 0, 1, 0, 0, 0, 1};
    const double after[9] = {point->new_stretch, 0, 0, 0, 1, 0, 0, 0, 1};
    const double strain[6] = {strain_increment(point)};
    double tangent[36], stored = 0.0, spent = 0.0, hourglass[2];
    int cut = 0;
    usermat_(&one, &one, &one, &one, &one, &one, &point->increment, &cut, &three, &three, &six,
             &card->state_count, &card->constant_count, &point->time, &point->duration, zeros,
             zeros, point->stress, point->state, tangent, &stored, &spent, zeros, zeros, strain,
             zeros, card->constants, zeros, zeros, before, after, hourglass);
    ck_assert_int_eq(cut, 0);
}

void step_radioss(host_point *point)
{
    const parsed_card *card = point->card;
    const double strain[6] = {strain_increment(point)};
    double off = 1.0, sound_speed = 0.0;
    ck_assert_int_eq(gs_radioss_update(1, 1, card->constant_count, card->constants,
                                       card->state_count, point->duration, &one, &card->density,
                                       strain, point->stress, point->state, &off, &sound_speed),
                     0);
}
