/* How `fit` reads laboratory files, and its first estimates. */
#include "fit_input.h"

#include "lab/fit/estimates.h"
#include "lab/fit/sieve.h"

static const char *const same_triaxial[][2] = {
    {"type: triaxial",
     "eps1    epsv   Void ratio   q      p     eta = q/p \r\n[%]  [%]  [%]  [kPa]  [kPa]  "
     "[-]\r\n\r\n"
     "0\t0\t0.6\t0\t100\t0\r\n1\t 0.2\t0.5968\t150\t150\t1\r\n5\t-1\t0.616\t210\t170\t1.2\r\n"},
    {"type: triaxial, cell_pressure: 0.1 MPa, void_ratio: 0.6",
     "Test 7\nAxial Strain [-];DEVIATOR STRESS (MPa);Volumetric strain "
     "[%]\n0;0;0\n0,01;0,15;0,2\n0,05;0,21;-1\n"},
    {"type: triaxial, porosity: 0.375",
     "ε1 [%],σ1 [kPa],σ3 [kPa],e\n0,100,100,0.6\n1,250,100,0.5968\n5,310,100,0.616\n"},
    {"type: triaxial, cell_pressure: 1e5, porosity: 37.5 %, columns: {axial_strain: 3, q: 1, "
     "volumetric_strain: 2}, "
     "units: {axial_strain: '%', q: Pa, volumetric_strain: '-'}, negate: [axial_strain, "
     "volumetric_strain]",
     "0 0 0\n150000 -0.002 -1\n210000 0.01 -5\n"},
};

START_TEST(layouts_give_the_same_test)
{
    reading result = read_test(same_triaxial[_i][0], same_triaxial[_i][1]);
    const gs_experiment *test = accepted(&result);
    ck_assert_int_eq(test->axis_count, 3);
    assert_within(gs_axis_values(test, 0)[2], 0.05, 1e-9);
    assert_within(gs_axis_values(test, 1)[2], 2.1e5, 1e-9);
    assert_within(gs_axis_values(test, 2)[2], -0.01, 1e-9);
    assert_within(test->start_stress, 1e5, 1e-9);
    assert_within(test->porosity, 0.375, 1e-9);
    ck_assert_str_eq(gs_buffer_text(&result.remarks.warnings), "");
    release(&result);
}
END_TEST

static const char *const refusals[][3] = {
    {"type: oedometer", "axial strain,axial stress [MPa]\n0,0\n0.1,1\n0.2,4\n", "has no unit"},
    {"type: oedometer", "axial strain [%],axial stress\n0,0\n0.1,1\n0.2,4\n",
     "units: {axial_stress: kPa}"},
    {"type: oedometer", "axial strain [-],axial stress [MPa]\n0,0\n1,1\n2,4\n", "per cent"},
    {"type: oedometer", "axial strain [%],axial stress [kN]\n0,0\n1,1\n2,4\n", "kN"},
    {"type: oedometer", "axial strain [%],axial stress [MPa]\n0,0\n-1,-1\n-2,-4\n", "negate"},
    {"type: oedometer", "dial [%],axial stress [MPa]\n0,0\n1,1\n2,4\n", "'dial', 'axial stress'"},
    {"type: oedometer", "0,0\n1,1\n2,4\n", "no header"},
    {"type: oedometer", "eps1 [%],sigma1 [MPa]\n0,0\n1,1\n", "at least 3"},
    {"type: oedometer, columns: {axial_strain: 3}", "eps1 [%],sigma1 [MPa]\n0,0\n1,1\n2,4\n",
     "axial_strain"},
    {"type: triaxial", "eps1 [%],q [kPa]\n0,0\n1,100\n2,150\n", "cell_pressure"},
    {"type: triaxial, cell_pressure: 100", "eps1 [%],q [kPa]\n0,0\n1,100\n2,150\n",
     "check both units"},
    {"type: triaxial", "eps1 [%],q [kPa],p [kPa]\n0,0,100\n1,100,100\n2,150,100\n",
     "hold: mean_stress"},
    {"type: sieve", "0.1,0\n0.2,0.5\n0.4,1\n", "units: {size: mm}"},
    {"type: sieve", "size [mm],passing [%]\n0.1,100\n0.2,50\n0.4,0\n", "retained"},
    {"type: packing", "e_min,e_max\n0.9,0.6\n", "no denser"},
    {"type: ring_shear", "normal stress [kPa],tau [kPa]\n0,0\n100,60\n",
     "normal_stress cannot be 0"},
};

START_TEST(doubtful_files_are_refused)
{
    reading result = read_test(refusals[_i][0], refusals[_i][1]);
    ck_assert_int_eq(result.status, GS_BAD_INPUT);
    assert_contains(result.error.message, refusals[_i][2]);
    release(&result);
}
END_TEST

static const char *const warnings[][2] = {
    {"eps1 [%],q [kPa],epsv [%]\n0,0,0\n0.2,50,-0.1\n1,150,0\n2,150,1\n",
     "negate: [volumetric_strain]"},
    {"eps1 [%],q [kPa],dV [%]\n0,0,0\n0.2,50,0.1\n1,150,0\n", "only q is fitted"},
    {"eps1 [%],q [kPa],epsv [%]\n0,0,0\n0.2,,0.1\n1,150,0\n2,150,-1\n", "left out 1"},
    {"eps1 [%],q [kPa],epsv [%],e\n0,0,0,0.6\n1,150,0.002,0.5968\n5,210,-0.01,0.616\n",
     "0.01 times"},
    {"eps1 [%],q [kPa],sigma3 [kPa]\n0,0,300\n1,150,300\n2,150,300\n", "the file has 300 kPa"},
};

START_TEST(suspicious_files_get_a_warning)
{
    reading result = read_test("type: triaxial, cell_pressure: 100 kPa", warnings[_i][0]);
    accepted(&result);
    assert_contains(gs_buffer_text(&result.remarks.warnings), warnings[_i][1]);
    release(&result);
}
END_TEST

START_TEST(unloading_is_told_from_noise)
{
    reading result =
        read_test("type: oedometer",
                  "eps1 [%],sigma1 "
                  "[kPa]\n0,10\n1,100\n2.1,400\n2,395\n3,800\n2.8,300\n2.5,20\n2.7,400\n4,1600\n");
    const gs_experiment *test = accepted(&result);
    ck_assert_double_eq(test->start_stress, 1e4);
    ck_assert_int_eq(test->branch_count, 3);
    ck_assert_uint_eq(test->branch_ends[0], 4);
    ck_assert_uint_eq(test->branch_ends[1], 6);
    release(&result);
}
END_TEST

START_TEST(unloading_is_told_from_softening)
{
    reading result = read_test(
        "type: triaxial, cell_pressure: 100 kPa",
        "eps1 [%],q "
        "[kPa]\n0,0\n1,400\n5,330\n10,250\n9.95,130\n9.8,10\n9.9,150\n10.1,250\n15,240\n");
    const gs_experiment *test = accepted(&result);
    ck_assert_int_eq(test->branch_count, 3);
    ck_assert_uint_eq(test->branch_ends[0], 3);
    ck_assert_uint_eq(test->branch_ends[1], 5);
    release(&result);
}
END_TEST

/* A straight line in ln d from 0.1 to 0.4 mm has the area ln 2. */
START_TEST(a_sieve_curve_gives_breakage_and_size)
{
    static const char *const files[] = {
        "\xEF\xBB\xBF"
        "1e-4,0\r\n2e-4,0.5\r\n4e-4,1\r\n",
        "Sieve size [µm];Passing\n800;100\n400;100\n200;50\n100;0\n0;0\n"};
    reading result = read_test("type: sieve, d_min: 4 um", files[_i]);
    accepted(&result);
    assert_within(result.problem.material.breakage, log(2.0) * 0.4 / (1.0 - pow(0.01, 0.4)), 1e-9);
    assert_within(result.problem.material.sand.params.grain_size, 2e-4, 1e-9);
    assert_contains(gs_buffer_text(&result.remarks.notes), "d_min = 0.004 mm");
    release(&result);
}
END_TEST

static gs_sand_params estimate(const char *keys, const char *table)
{
    reading result = read_test(keys, table);
    accepted(&result);
    const gs_sand_params params = gs_first_estimates(&result.problem).params;
    release(&result);
    return params;
}

/* Each table is worked out by hand, for a porosity of 0.4, so c = 600 Pa and rho = 1590 kg/m3. */
START_TEST(first_estimates_follow_the_closed_forms)
{
    assert_within(estimate("type: ring_shear, normal_stress: 100 kPa",
                           "time [s],tau [kPa]\n0,0\n1,90\n2,75\n3,72\n4,70\n5,70\n")
                      .friction,
                  0.7 * sqrt(3.0), 1e-6);
    assert_within(
        estimate("type: triaxial, cell_pressure: 100 kPa", "eps1 [%],q [kPa]\n0,0\n5,220\n20,200\n")
            .friction,
        1.2, 1e-6);
    assert_within(estimate("type: shear_wave", "p [kPa],vs [m/s]\n60,200\n960,400\n").shear_number,
                  10600.0, 1e-6);
    assert_within(
        estimate("type: isotropic", "p [kPa],epsv [%]\n60,0.2\n240,0.4\n540,0.6\n").bulk_number,
        1e4, 0.005);
    assert_within(
        estimate("type: isotropic", "p [kPa],epsv [%]\n60,0\n240,0.2\n540,0.4\n").bulk_number, 1e4,
        0.005);
    assert_within(
        estimate("type: oedometer", "sigma1 [kPa],eps1 [%]\n100.8,0.2\n403.2,0.4\n907.2,0.6\n")
            .bulk_number,
        1e4, 0.005);
    /* E_B = 2 x 0.6 x 0.83 x 1000 x 40^3 / 30000 at 960 kPa, where the curve has bent. */
    assert_within(estimate("type: isotropic", "p [kPa],epsv [%]\n60,0.2\n240,0.4\n540,0.6\n960,2\n")
                      .breakage_energy,
                  2124.8, 0.005);
    /* R = 0.002770 at 960 kPa and tau = 0.3571. */
    assert_within(estimate("type: critical_state", "p [kPa],porosity\n960,0.4\n").dilation, 0.1474,
                  0.005);
    const gs_sand_params packed =
        estimate("type: packing", "B,min porosity,max porosity\n0,0.4,0.5\n0.9375,0.1,0.25\n");
    assert_within(packed.porosity_lower, 0.4, 1e-6);
    assert_within(packed.porosity_upper, 0.5, 1e-6);
    assert_within(packed.exponent_lower, 0.5, 1e-6);
    assert_within(packed.exponent_upper, 0.25, 1e-6);
}
END_TEST

START_TEST(every_code_is_a_valid_sand)
{
    gs_sand_params start;
    ck_assert_int_eq(gs_sand_preset("ottawa", &start), GS_OK);
    gs_unknowns unknowns = {.count = GS_SAND_PARAMETER_COUNT};
    for (int k = 0; k < unknowns.count; k++) {
        unknowns.items[k] = gs_unknown_of(&gs_sand_parameters()[k], &start);
    }
    for (int trial = 0; trial < 1000; trial++) {
        double codes[GS_MAX_UNKNOWNS];
        for (int k = 0; k < unknowns.count; k++) {
            codes[k] = (trial % 2 == 0 ? 3.0 : 1000.0) * sin(trial * (k + 1.3));
        }
        gs_sand_params params = start;
        gs_unknowns_decode(&unknowns, codes, &params);
        gs_sand sand;
        gs_error error;
        ck_assert_msg(gs_sand_prepare(&params, &sand, &error) == GS_OK, "%s", error.message);
    }
}
END_TEST

Suite *gs_test_suite(void)
{
    TCase *tests = NULL;
    Suite *suite = suite_with_case("fit input", &tests);
    tcase_add_loop_test(tests, layouts_give_the_same_test, 0, GS_COUNT_OF(same_triaxial));
    tcase_add_loop_test(tests, doubtful_files_are_refused, 0, GS_COUNT_OF(refusals));
    tcase_add_loop_test(tests, suspicious_files_get_a_warning, 0, GS_COUNT_OF(warnings));
    tcase_add_test(tests, unloading_is_told_from_noise);
    tcase_add_test(tests, unloading_is_told_from_softening);
    tcase_add_loop_test(tests, a_sieve_curve_gives_breakage_and_size, 0, 2);
    tcase_add_test(tests, first_estimates_follow_the_closed_forms);
    tcase_add_test(tests, every_code_is_a_valid_sand);
    return suite;
}
