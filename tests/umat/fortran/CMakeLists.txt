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
    endforeach()
endfunction()

set(explicit vumat_old vumat_new umat41 umat41v)
gs_add_driver(double grainshock_umat HOSTS umat calculix usermat utan41 ${explicit}
    OPTIONS -fdefault-real-8 -fdefault-integer-8)
gs_add_driver(single grainshock_umat_single_static HOSTS ${explicit} OPTIONS -DSINGLE)
