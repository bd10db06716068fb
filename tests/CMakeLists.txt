# Check suites, one folder for each part of the product.
pkg_check_modules(CHECK REQUIRED IMPORTED_TARGET check)

add_library(gs_test_main STATIC main.c)
target_include_directories(gs_test_main PUBLIC .)
target_link_libraries(gs_test_main PUBLIC PkgConfig::CHECK)

# What the sanitizers run, so that they build no more than that.
add_custom_target(tests_unit)
add_custom_target(tests_threads)

# gs_add_test(<name> SOURCES ... [LIBRARIES ...] [LABELS ...])
# One program whose sources define gs_test_suite(). The label "unit" also runs under sanitizers.
function(gs_add_test name)
    cmake_parse_arguments(arg "" "" "SOURCES;LIBRARIES;LABELS" ${ARGN})
    add_executable(test_${name} ${arg_SOURCES})
    target_link_libraries(test_${name} PRIVATE gs_test_main ${arg_LIBRARIES})
    target_compile_definitions(test_${name} PRIVATE
        GS_SOURCE_DIR="${PROJECT_SOURCE_DIR}" GS_BINARY_DIR="${PROJECT_BINARY_DIR}")
    # Check's macros convert freely and pass spare format arguments.
    target_compile_options(test_${name} PRIVATE
        $<$<COMPILE_LANGUAGE:C>:-Wno-conversion -Wno-format-extra-args>)
    set_target_properties(test_${name} PROPERTIES
        RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests/bin")
    add_test(NAME ${name} COMMAND test_${name})
    set_tests_properties(${name} PROPERTIES LABELS "${arg_LABELS}" TIMEOUT 900)
    if(NOT unit IN_LIST arg_LABELS) # the long ones start first, so that all end together
        set_tests_properties(${name} PROPERTIES COST 50)
    endif()
    foreach(label IN LISTS arg_LABELS)
        if(TARGET tests_${label})
            add_dependencies(tests_${label} test_${name})
        endif()
    endforeach()
endfunction()

# gs_add_script_test(<name> <script> <argument>...)
# A script that lacks a tool exits with 77, which shows as a skip. .ci/run allows none.
function(gs_add_script_test name script)
    add_test(NAME ${name} COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/${script}" ${ARGN})
    set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 900 COST 50)
endfunction()

# Stands in for a test whose need CMake did not find.
function(gs_add_skipped_test name need)
    add_test(NAME ${name} COMMAND sh -c "echo 'SKIPPED: this test needs ${need}'; exit 77")
    set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77)
endfunction()

foreach(folder common/material common/toolkit umat host_mpm/model host_mpm/solver host_mpm/app
               verification/lab fuzz)
    add_subdirectory(${folder})
endforeach()
if(NOT GS_SANITIZE) # these look at the product as it is shipped
    foreach(folder layout packages release)
        add_subdirectory(${folder})
    endforeach()
endif()
