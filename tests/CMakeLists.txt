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
    foreach(label IN LISTS arg_LABELS)
        if(TARGET tests_${label})
            add_dependencies(tests_${label} test_${name})
        endif()
    endforeach()
endfunction()

foreach(folder common/material common/toolkit umat host_mpm/model host_mpm/solver host_mpm/app
               verification/lab fuzz)
    add_subdirectory(${folder})
endforeach()
