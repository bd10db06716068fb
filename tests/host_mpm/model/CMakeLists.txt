gs_add_test(mpm_model SOURCES test_model.c LIBRARIES gs_mpm_model LABELS unit)
