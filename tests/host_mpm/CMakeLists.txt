gs_add_test(mpm_model SOURCES test_model.c LIBRARIES gs_mpm_model LABELS unit)
gs_add_test(mpm_deck SOURCES test_deck.c LIBRARIES gs_mpm_app LABELS unit)
