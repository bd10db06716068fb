# Imitated hosts in Fortran: one with LS-DYNA's 64-bit reals and integers, one with 32-bit ones.
enable_language(Fortran)

function(gs_add_driver precision library)
    cmake_parse_arguments(arg "" "" "HOSTS;OPTIONS" ${ARGN})
    set(target drive_${precision})
    add_executable(${target} tensors.f90 paths.f90 hosts.F90 drive.f90
        "${PROJECT_SOURCE_DIR}/umat/shims/grainshock_lsdyna.f90")
    target_compile_options(${target} PRIVATE
        -O1 -std=f2018 -Wall -Wno-unused-dummy-argument ${arg_OPTIONS})
    target_link_libraries(${target} PRIVATE ${library})
    set_target_properties(${target} PROPERTIES
        Fortran_MODULE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/${precision}"
        RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests/bin")
    foreach(host IN LISTS arg_HOSTS)
        add_test(NAME paths_${host}_${precision}
            COMMAND ${target} ${host} "${PROJECT_SOURCE_DIR}/verification/cases")
        if(NOT host STREQUAL vumat_old) # slow under the sanitizers, and much like vumat_new
            set_tests_properties(paths_${host}_${precision} PROPERTIES LABELS unit)
        endif()
    endforeach()
    add_dependencies(tests_unit ${target})
endfunction()

set(explicit vumat_old vumat_new umat41 umat41v)
gs_add_driver(double grainshock_umat HOSTS umat calculix usermat utan41 ${explicit}
    OPTIONS -fdefault-real-8 -fdefault-integer-8)
gs_add_driver(single grainshock_umat_single_static HOSTS ${explicit} OPTIONS -DSINGLE)

# Any LAPACK must do: Debian keeps the reference one in folders of its own.
set(system "/usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}")
if(EXISTS "${system}/lapack/liblapack.so.3")
    add_test(NAME paths_on_reference_lapack
        COMMAND drive_double usermat "${PROJECT_SOURCE_DIR}/verification/cases")
    set_tests_properties(paths_on_reference_lapack PROPERTIES
        ENVIRONMENT "LD_LIBRARY_PATH=${system}/lapack:${system}/blas")
endif()
