/* One test, written down as different laboratories would, must come out the same or be refused with
 * the key that settles it. */
#include "fit_input.h"

#include "lab/fit/estimates.h"

#include <stdlib.h>

/* clang-format off */
/* Sheared from 100 kPa, effective, to q = 210 kPa at 5 %. Any back pressure is 300 kPa. */
#define CELL "type: triaxial, cell_pressure: 100 kPa"
#define FREE "type: triaxial"
static const char *const triaxials[][2] = {
    {FREE, "eps1 [%],q [kPa],p [kPa],p′ [kPa]\n0,0,400,100\n1,150,450,150\n5,210,470,170\n"},
    {FREE, "eps1 [%],q [kPa],p_eff [kPa],p [kPa]\n0,0,100,400\n1,150,150,450\n5,210,170,470\n"},
    {FREE, "eps1 [%],q [kPa],p [kPa],σ3' [kPa]\n0,0,400,100\n1,150,450,100\n5,210,470,100\n"},
    {FREE, "Axial Strain (%),Deviator Stress (kPa),Cambridge p (kPa),Eff. Cambridge p' (kPa)\n"
           "0,0,400,100\n1,150,450,150\n5,210,470,170\n"},
    {FREE, "Axial Strain (%),Axial Stress (kPa),Eff. Axial Stress (kPa),Radial Pressure (kPa),"
           "Eff. Radial Stress (kPa)\n0,400,100,400,100\n1,550,250,400,100\n5,610,310,400,100\n"},
    {FREE, "eps1 [%],q [kPa],Cell pressure [kPa],Back pressure [kPa]\n0,0,400,300\n1,150,400,300\n5,210,400,300\n"},
    {FREE, "eps1 [%],sigma1 [kPa],Cell pressure [kPa],Pore pressure [kPa]\n0,400,400,300\n1,550,400,300\n5,610,400,300\n"},
    {FREE, "eps1 [%],sigma1 [kPa],Cell pressure [kPa],Pore pressure [kPa]\n0,100,400,300\n1,250,400,300\n5,310,400,300\n"},
    {FREE, "eps1 [%],sigma1 [kPa],sigma3 [kPa],u [kPa]\n0,400,100,300\n1,550,100,300\n5,610,100,300\n"},
    {FREE, "eps1 [%],q [kPa],p [kPa],u [kPa]\n0,0,100,300\n1,150,150,300\n5,210,170,300\n"},
    {FREE ", stresses: total", "eps1 [%],q [kPa],p [kPa],u [kPa]\n0,0,400,300\n1,150,450,300\n5,210,470,300\n"},
    {FREE ", back_pressure: 300 kPa", "eps1 [%],q [kPa],p [kPa]\n0,0,400\n1,150,450\n5,210,470\n"},
    {CELL ", back_pressure: 300 kPa", "eps1 [%],sigma1 [kPa]\n0,400\n1,550\n5,610\n"},
    {CELL, "eps1 [%],q [kPa],Total mean stress [kPa]\n0,0,400\n1,150,450\n5,210,470\n"},
    {CELL, "Strain (%),Stress (kPa)\n0,0\n1,150\n5,210\n"},
    {CELL, "Strain (%),Stress (kPa)\n0,100\n1,250\n5,310\n"},
    {FREE ", drainage: undrained", "eps1 [%],q [kPa],sigma3 [kPa],u [kPa]\n0,0,400,300\n1,150,400,340\n5,210,400,320\n"},
    {FREE ", drainage: undrained", "eps1 [%],sigma1' [kPa],sigma3' [kPa],u [kPa]\n0,100,100,300\n1,210,60,340\n5,290,80,320\n"},
    /* The part that is the test. 5.95 % after 1 % is 5 % of what was left. */
    {CELL, "eps1 [%],q [kPa]\n0,0\n0.5,0\n1,0\n1.99,150\n5.95,210\n"},
    {CELL, "eps1 [%],q [kPa]\n1,0\n1.99,150\n5.95,210\n"},
    {FREE, "eps1 [%],q [kPa],p' [kPa]\n0,0,10\n0,0,50\n0,0,100\n1,150,150\n5,210,170\n"},
    {CELL, "Stage,eps1 [%],q [kPa]\nsaturation,0,0\nconsolidation,1,0\nshear,1.99,150\n,5.95,210\n"},
    {CELL ", stage: 3", "Stage,eps1 [%],q [kPa]\n1,0,0\n2,1,0\n3,1.99,150\n3,5.95,210\n4,5.8,0\n"},
    {CELL ", stage: 3", "Stage,eps1 [%],q [kPa]\n1,0,0\n2,2,0\n3,1,150\n3,5,210\n"},
    {CELL, "Stage,eps1 [%],q [kPa]\n1,0,0\n2,2,0\n3,0,0\n3,1,150\n3,5,210\n"},
    {FREE, "eps1 [%],Axial Stress (kPa),Radial Pressure (kPa),Back Pressure (kPa)\n0,11,10,0\n0,310,310,300\n"
           "0,400,400,300\n1,550,400,300\n5,610,400,300\n"},
    {CELL ", test: B", "Test,eps1 [%],q [kPa]\nA,0,0\nA,1,300\nA,5,400\nB,0,0\nB,1,150\nB,5,210\n"},
    {CELL ", where: {cell: 100}", "cell,eps1 [%],q [kPa]\n50,0,0\n50,5,90\n100.0,0,0\n100.0,1,150\n100.0,5,210\n"},
    {CELL ", rows: [4]", "eps1 [%],q [kPa]\n0,0\n1,300\neps1 [%],q [kPa]\n0,0\n1,150\n5,210\n"},
    {CELL, "Sample,eps1 [%],q [kPa]\n1,0,0\n2,1,150\n3,5,210\n"},
    {CELL ", height: 100 mm", "Axial Displacement (mm),q [kPa]\n12,0\n13,150\n17,210\n"},
};

/* Loaded from nothing to 900 kPa at 0.3 %. */
#define OEDOMETER "type: oedometer"
static const char *const oedometers[][2] = {
    {OEDOMETER, "Strain (%),Stress (tsf)\n0,0\n0.1,1.044272\n0.2,4.177087\n0.3,9.398445\n"},
    {OEDOMETER, "Strain (%),Stress (kg/cm²)\n0,0\n0.1,1.019716\n0.2,4.078865\n0.3,9.177446\n"},
    {OEDOMETER, "eps1 [%],σv [kPa],σ'v [kPa]\n0,300,0\n0.1,400,100\n0.2,700,400\n0.3,1200,900\n"},
    {OEDOMETER, "eps1 [%],σv [kPa],Back pressure [kPa]\n0,300,300\n0.1,400,300\n0.2,700,300\n0.3,1200,300\n"},
    {OEDOMETER ", height: 20 mm", "Settlement (mm),sigma1 [kPa]\n0,0\n0.02,100\n0.04,400\n0.06,900\n"},
    {OEDOMETER ", height: 20 mm", "Dial reading (mm),sigma1 [kPa]\n5,0\n5.02,100\n5.04,400\n5.06,900\n"},
    {OEDOMETER, "Height (mm),sigma1 [kPa]\n20,0\n19.98,100\n19.96,400\n19.94,900\n"},
    {OEDOMETER, "eps1 [%],sigma1 [kPa]\n2,0\n2.1,100\n2.2,400\n2.3,900\n"},
    {OEDOMETER, "eps1 [%],sigma1 [kPa]\n0,0\n1,0\n2.1,100\n2.2,400\n2.3,900\n"},
    {OEDOMETER, "eps1 [%],sigma1 [kPa]\n0,1.5\n0.1,100\n0.2,400\n0.3,900\n"},
    {OEDOMETER, "Stage,eps1 [%],sigma1 [kPa]\n1,0,0\n2,0.1,100\n3,0.2,400\n4,0.3,900\n"},
};

/* A straight line in ln d, from nothing at 0.075 mm (No. 200) to all at 0.3 mm (No. 50). */
#define SIEVE "type: sieve"
#define GRAT "\"GROUP\",\"GRAT\"\n\"HEADING\",\"LOCA_ID\",\"SAMP_TOP\",\"GRAT_SIZE\",\"GRAT_PERP\"\n" \
    "\"UNIT\",\"\",\"m\",\"mm\",\"%\"\n\"DATA\",\"BH1\",\"1.00\",\"2\",\"100\"\n" \
    "\"DATA\",\"BH1\",\"2.00\",\"0.3\",\"100\"\n\"DATA\",\"BH1\",\"2.00\",\"0.15\",\"50\"\n" \
    "\"DATA\",\"BH1\",\"2.00\",\"0.075\",\"0\"\n"
static const char *const sieves[][2] = {
    {SIEVE, "Sieve,Passing (%)\n3/8 in,100\n#4,100\n#50,100\n#100,50\n#200,0\nPan,\n"},
    {SIEVE, "Sieve,Passing (%)\nNo. 10,100\nNo. 50,100\nNo. 100,50\nNo. 200,0\n"},
    {SIEVE, "Sieve No.;% passing\n50;100\n100;50\n200;0\n"},
    {SIEVE, "Sieve size\tPercent finer\n1 1/2\"\t100\n# 50\t100\n# 100\t50\n# 200\t0\n"},
    {SIEVE, "#50,100\n#100,50\n#200,0\n"},
    {SIEVE, "Sieve (mm),Passing (%)\n0.3,100\n#2,70\n0.15,50\n0.075,0\npan,0\n"},
    {SIEVE, "size [mm],passing [%]\n19,100\n4.75,99.5\n0.3,99.5\n0.15,49.75\n0.075,0\n"},
    {SIEVE ", d_max: 0.3 mm", "size [mm],passing [%]\n19,100\n0.3,80\n0.15,40\n0.075,0\n"},
    {SIEVE ", d_max: 0.3 mm", "size [mm],passing [%]\n0.15,50\n0.075,0\n0.05,0\n"},
    {SIEVE ", sample: B", "Sample,#50,#100,#200\nA,90,30,5\nB,100,50,0\n"},
    {SIEVE ", sample: B", "Name,Depth (m),Passing 0.3 mm (%),150 µm,No. 200\nA,1,90,30,5\nB,2,100,50,0\n"},
    {SIEVE ", sample: B", "Size (mm),0.6,0.3,0.15,0.075\nA,100,90,30,5\nB,100,100,50,0\n"},
    {SIEVE ", sample: B", "#50,#100,#200,Sample\n90,30,5,A\n100,50,0,B\n"},
    {SIEVE ", sample: BH1 2", GRAT},
};

#define SHOT "type: shot, deck: " GS_SOURCE_DIR "/host_mpm/examples/ottawa_dry.yaml"

static const char *const refusals[][3] = {
    {CELL, "eps1 [%],sigma1 [kPa]\n0,400\n1,550\n5,610\n", "back_pressure: 300 kPa"},
    {FREE, "eps1 [%],sigma1 [kPa],sigma3' [kPa]\n0,400,100\n1,550,100\n5,610,100\n", "back_pressure: 300 kPa"},
    {FREE, "eps1 [%],q [kPa],p [kPa],u [kPa]\n0,0,400,300\n1,150,450,300\n5,210,470,300\n", "stresses: total"},
    {FREE, "eps1 [%],q [kPa],Total p [kPa]\n0,0,400\n1,150,450\n5,210,470\n", "back_pressure"},
    {CELL, "eps1 [%],Axial stress [kPa]\n0,0\n1,150\n5,210\n", "columns: {q: Axial stress}"},
    {CELL, "eps1 [%],q [kPa]\n0,0\n1,300\n5,400\n0,0\n1,150\n5,210\n", "restarts at row 4"},
    {CELL ", stage: 4", "Stage,eps1 [%],q [kPa]\n1,0,0\n2,1,150\n2,5,210\n", "'2' from row 2"},
    {CELL ", test: 1", "eps1 [%],q [kPa]\n0,0\n1,150\n5,210\n", "where: {COLUMN: VALUE}"},
    {OEDOMETER, "eps1 [%],sigma1 [MPa]\n0,0\n1,1\n9,4\n8,0.1\n0,0\n1,1\n9,4\n", "rows: [1, 4]"},
    {OEDOMETER, "eps1 [%],sigma1 [MPa]\n0,0\n1,1\n2,4\neps1 [%],sigma1 [MPa]\n0,0\n", "rows: [1, 3]"},
    {OEDOMETER, "Settlement (mm),sigma1 [kPa]\n0,0\n0.02,100\n0.04,400\n", "height: 20 mm"},
    {OEDOMETER, "eps1 [%],sigma1 [kPa],u [kPa]\n0,350,300\n1,500,300\n2,900,300\n", "stresses"},
    {SIEVE, GRAT, "'BH1 1.00' from row 1, 'BH1 2.00' from row 2"},
    {SIEVE, "Sample,#50,#100,#200\nA,90,30,5\nB,100,50,0\n", "as in sample: 'A'"},
    {SIEVE, "Sample,0.6,0.3,0.15,0.075\nA,100,90,30,5\n", "units: {size: mm}"},
    {SIEVE, "Sieve,Passing (%)\n#50,100\n#99,50\n#200,0\n", "'#99'"},
    {SIEVE, "Sieve,Passing (%)\n#40,ca. 100\n#50,100\n#100,50\n#200,0\n", "found 'ca. 100'"},
    {SIEVE, "size [mm],passing [%]\n37.5,100\n19,80\n0.3,60\n0.075,20\n", "give a smaller d_max"},
    {SHOT, "time [us],depth [mm],speed [m/s]\n10,9,800\n20,15,500\n30,19,300\n", "{impact_speed: NAME}"},
    {SHOT, "time [us],depth\n10,9\n", "cannot reach"},
    {SHOT, "time,depth [mm]\n10,9\n", "check their unit"},
    {SHOT, "time [us],depth [mm]\n10,-9\n", "negate: [depth]"},
    {SHOT, "time [us],depth [mm],v0 [m/s]\n10,9,\n20,15,1200\n", "row 1 needs an impact speed"},
    {SHOT ", set: [grid.cel_size=1mm]", "time [us],depth [mm]\n10,9\n", "cell_size"},
    {OEDOMETER, GRAT, "no group 'CONS'; choose a group, as in group: NAME, from 'GRAT'"},
};
/* clang-format on */

static double last(const gs_experiment *test, int axis)
{
    return gs_axis_values(test, axis)[test->readings.count - 1];
}

START_TEST(triaxial_records_give_effective_stresses_from_the_start_of_shearing)
{
    reading result = read_test(triaxials[_i][0], triaxials[_i][1]);
    const gs_experiment *test = accepted(&result);
    ck_assert_uint_eq(test->readings.count, 3);
    ck_assert(gs_axis_values(test, 0)[0] == 0.0 && gs_axis_values(test, 1)[0] == 0.0);
    assert_within(last(test, 0), 0.05, 1e-9);
    assert_within(last(test, 1), 2.1e5, 1e-9);
    assert_within(test->start_stress, 1e5, 1e-9);
    if (test->drainage == GS_UNDRAINED) {
        assert_within(last(test, 2), 2e4, 1e-9);
    }
    release(&result);
}
END_TEST

START_TEST(oedometer_records_start_where_the_load_does)
{
    reading result = read_test(oedometers[_i][0], oedometers[_i][1]);
    const gs_experiment *test = accepted(&result);
    ck_assert_uint_eq(test->readings.count, 4);
    assert_within(last(test, 0), 0.003, 1e-6);
    assert_within(last(test, 1), 9e5, 1e-6);
    ck_assert_double_eq(test->start_stress, 0.0);
    release(&result);
}
END_TEST

/* The area under the line is ln 2. */
START_TEST(sieve_records_give_one_breakage)
{
    reading result = read_test(sieves[_i][0], sieves[_i][1]);
    const gs_grading_curve *grading = &accepted(&result)->grading;
    assert_within(grading->largest_size, 3e-4, 1e-9);
    assert_within(grading->breakage, log(2.0) * 0.4 / (1.0 - pow(1.0 / 300.0, 0.4)), 1e-9);
    ck_assert_str_eq(gs_buffer_text(&result.remarks.warnings), "");
    release(&result);
}
END_TEST

START_TEST(what_a_file_leaves_open_is_refused_with_the_cure)
{
    reading result = read_test(refusals[_i][0], refusals[_i][1]);
    ck_assert_int_eq(result.status, GS_BAD_INPUT);
    assert_contains(result.error.message, refusals[_i][2]);
    release(&result);
}
END_TEST

START_TEST(what_was_chosen_or_left_out_is_said)
{
    reading result =
        read_test(SIEVE, "size [mm],passing [%],mass [g]\n19,100,0\n4.75,97,3\n0.6,96,1\n"
                         "0.3,50,46\n0.15,0,50\n");
    assert_within(accepted(&result)->grading.largest_size, 6e-4, 1e-9);
    assert_contains(gs_buffer_text(&result.remarks.warnings), "4 % of grains above 0.6 mm");
    assert_contains(gs_buffer_text(&result.remarks.notes), "unused: 'mass'");
    release(&result);

    result = read_test(CELL, "eps1 [%],q [kPa],epsv [%]\n0,50,0\n1,150,0.1\n5,210,0\n");
    assert_contains(gs_buffer_text(&result.remarks.warnings), "q starts at 50 kPa");
    release(&result);

    result = read_test(SIEVE, "Sample,D10 (mm),D50 (mm),D100 (mm)\nA,0.1,0.2,0.4\n");
    assert_within(accepted(&result)->grading.median_size, 2e-4, 1e-9);
    release(&result);
}
END_TEST

#define AGS(group, headings, units, data)                                                          \
    "GROUP," group "\nHEADING,LOCA_ID," headings "\nUNIT,," units "\n" data

START_TEST(each_type_of_test_knows_its_ags_group)
{
    reading result =
        read_test(OEDOMETER, AGS("CONS", "CONS_INCF,CONS_INCE", "kPa,",
                                 "DATA,A,50,0.6\nDATA,A,200,0.592\nDATA,A,800,0.568\n"));
    assert_within(last(accepted(&result), 0), 0.02, 1e-9);
    assert_within(accepted(&result)->start_stress, 5e4, 1e-9);
    release(&result);
    result = read_test("type: packing",
                       AGS("RELD", "RELD_DMAX,RELD_DMIN", "Mg/m3,Mg/m3", "DATA,A,1.855,1.325\n"));
    assert_within(last(accepted(&result), 1), 0.3, 1e-9);
    release(&result);
    result = read_test("type: ring_shear, sample: B", AGS("SHBT", "SHBT_NORM,SHBT_RES", "kPa,kPa",
                                                          "DATA,B,100,60\nDATA,C,100,70\n"));
    assert_within(last(accepted(&result), 1), 6e4, 1e-9);
    release(&result);
}
END_TEST

START_TEST(a_shot_takes_depths_or_speeds)
{
    reading result =
        read_test(SHOT, "shot,speed,time,depth\n1,1220,50e-6,19.5e-3\n2,1270,28e-6,17.5e-3\n");
    ck_assert_int_eq(accepted(&result)->axis_count, 2);
    ck_assert_double_eq(accepted(&result)->readings.values[GS_CHANNEL_IMPACT_SPEED][1], 1270.0);
    ck_assert_double_eq(accepted(&result)->porosity, 0.37);
    release(&result);
    result = read_test(SHOT, "time [us],velocity [km/s]\n10,0.8\n20,0.5\n");
    ck_assert_int_eq(accepted(&result)->axes[1].channel, GS_CHANNEL_SPEED);
    ck_assert_double_eq(accepted(&result)->readings.values[GS_CHANNEL_IMPACT_SPEED][1], 1300.0);
    release(&result);
}
END_TEST

/* Elastic with K = 1e4 up to 10 MPa, where E_B = 2 x 0.6 x 0.83 x 1000 x (1e7 / 600)^1.5 / 3e4, and
 * far softer beyond. The noise is 0.03 % of the largest stress and strain, and at its worst in the
 * first stress. Odd seeds have few rows. */
START_TEST(noise_spoils_neither_the_origin_nor_the_first_estimates)
{
    const int rows = _i % 2 == 0 ? 400 : 60;
    const double onset = 2.0 * sqrt(1e7 / 600.0) / 1e4;
    unsigned short seed[3] = {7, 11, (unsigned short)_i};
    gs_buffer table = {0};
    gs_buffer_add(&table, "epsv [-],p [Pa]\n");
    for (int row = 0; row <= rows; row++) {
        const double strain = 0.2 * row / rows;
        const double stress =
            strain < onset ? 1e7 * pow(strain / onset, 2.0) : 1e7 * exp(12.0 * (strain - onset));
        const double strain_noise = row > 0 ? 0.2 * 1e-3 * (erand48(seed) - 0.5) : 0.0;
        gs_buffer_printf(&table, "%.6g,%.6g\n", strain + strain_noise,
                         stress + 8e7 * 1e-3 * (row > 0 ? erand48(seed) - 0.5 : 0.5));
    }
    reading result = read_test("type: isotropic, strain: logarithmic", table.data);
    const gs_experiment *test = accepted(&result);
    ck_assert_uint_eq(test->readings.count, rows + 1);
    ck_assert_double_lt(test->start_stress, 1e4);
    const gs_sand_params estimate = gs_first_estimates(&result.problem).params;
    assert_within(estimate.bulk_number, 1e4, 0.1);
    ck_assert_double_lt(fabs(log(estimate.breakage_energy / 7.14e4)), log(2.0));
    release(&result);
    gs_buffer_free(&table);
}
END_TEST

Suite *gs_test_suite(void)
{
    TCase *tests = NULL;
    Suite *suite = suite_with_case("fit layouts", &tests);
    tcase_add_loop_test(tests, triaxial_records_give_effective_stresses_from_the_start_of_shearing,
                        0, GS_COUNT_OF(triaxials));
    tcase_add_loop_test(tests, oedometer_records_start_where_the_load_does, 0,
                        GS_COUNT_OF(oedometers));
    tcase_add_loop_test(tests, sieve_records_give_one_breakage, 0, GS_COUNT_OF(sieves));
    tcase_add_loop_test(tests, what_a_file_leaves_open_is_refused_with_the_cure, 0,
                        GS_COUNT_OF(refusals));
    tcase_add_test(tests, what_was_chosen_or_left_out_is_said);
    tcase_add_loop_test(tests, noise_spoils_neither_the_origin_nor_the_first_estimates, 0, 40);
    tcase_add_test(tests, each_type_of_test_knows_its_ags_group);
    tcase_add_test(tests, a_shot_takes_depths_or_speeds);
    return suite;
}
