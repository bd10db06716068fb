gs_add_test(lab_fit_input SOURCES test_fit_input.c fit_input.c LIBRARIES gs_test_command LABELS unit)
gs_add_test(lab_fit_layouts SOURCES test_fit_layouts.c fit_input.c LIBRARIES gs_test_command
            LABELS unit)
gs_add_test(lab_fit SOURCES test_fit.c LIBRARIES gs_test_command)
gs_add_test(lab_fit_records SOURCES test_fit_records.c LIBRARIES gs_test_command)

add_test(NAME lab_walkthrough
         COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/walkthrough.sh" "${PROJECT_SOURCE_DIR}"
                 "${PROJECT_BINARY_DIR}")
set_tests_properties(lab_walkthrough PROPERTIES TIMEOUT 900)

# The first two of the twenty in docs/calibration.md.
add_test(NAME lab_seeded_sands
         COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/seeded_sands.sh" "${PROJECT_BINARY_DIR}/bin"
                 "${PROJECT_BINARY_DIR}/tests/seeded_sands" 2)

add_test(NAME lab_synthetic_shots
         COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/synthetic_shots.sh" "${PROJECT_BINARY_DIR}/bin"
                 "${PROJECT_BINARY_DIR}/tests/synthetic_shots")
set_tests_properties(lab_synthetic_shots PROPERTIES ENVIRONMENT OMP_NUM_THREADS=1)
