# grainshock-lab verify: the command, its default set, and the theory behind the solver's cases.
gs_add_test(verify_theory SOURCES test_theory.c shock.c LIBRARIES gs_test_physics LABELS unit)

add_library(wrong_plugin MODULE wrong_plugin.c)
target_link_libraries(wrong_plugin PRIVATE gs_headers)
set_target_properties(wrong_plugin PROPERTIES
    LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests/bin")
gs_add_test(verify_command SOURCES test_command.c LIBRARIES gs_lab gs_test_scratch)
target_compile_definitions(test_verify_command PRIVATE
    GS_WRONG_PLUGIN="$<TARGET_FILE:wrong_plugin>")
add_dependencies(test_verify_command wrong_plugin grainshock grainshock_umat)

add_test(NAME verify_default_set COMMAND grainshock-lab verify --threads 1
         --out "${PROJECT_BINARY_DIR}/tests/scratch/verify_default_set")
add_test(NAME verify_installed COMMAND ${CMAKE_COMMAND} -Dbuild=${PROJECT_BINARY_DIR}
         -Dprefix=${PROJECT_BINARY_DIR}/tests/scratch/verify_installed
         -P ${CMAKE_CURRENT_SOURCE_DIR}/installed.cmake)
set_tests_properties(verify_default_set verify_installed PROPERTIES TIMEOUT 900 COST 200)
