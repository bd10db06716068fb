# Imitated hosts in Fortran: one with LS-DYNA's 64-bit reals and integers, one with 32-bit ones.
# All trap floating-point exceptions.
enable_language(Fortran)
set(shims "${PROJECT_SOURCE_DIR}/umat/shims")

# gs_add_fortran_program(<name> <precision> <library> <source>...)
function(gs_add_fortran_program name precision library)
    add_executable(${name}_${precision} ${ARGN})
    target_link_libraries(${name}_${precision} PRIVATE hosts_${precision} ${library})
    set_target_properties(${name}_${precision} PROPERTIES
        RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests/bin")
    add_dependencies(tests_unit ${name}_${precision})
endfunction()

# The user file as an analyst would edit it, and the files by which Abaqus sets the precision.
function(gs_add_user_file precision real)
    set(folder "${CMAKE_CURRENT_BINARY_DIR}/abaqus_${precision}")
    set(parts "${shims}/grainshock_abaqus.f" abaqus/own_routines.f)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${parts})
    file(READ "${shims}/grainshock_abaqus.f" router)
    file(READ abaqus/own_routines.f own)
    string(REGEX REPLACE "! ---- Your routines.*" "" router "${router}")
    file(CONFIGURE OUTPUT "${folder}/user.f" CONTENT "${router}${own}")
    file(CONFIGURE OUTPUT "${folder}/aba_param.inc" CONTENT "      implicit real*8 (a-h,o-z)\n")
    file(CONFIGURE OUTPUT "${folder}/vaba_param.inc" CONTENT "      implicit ${real} (a-h,o-z)\n")
    add_library(user_file_${precision} OBJECT "${folder}/user.f")
    add_library(shipped_user_file_${precision} OBJECT "${shims}/grainshock_abaqus.f")
    target_include_directories(shipped_user_file_${precision} PRIVATE "${folder}")
endfunction()

function(gs_add_driver precision library)
    cmake_parse_arguments(arg "" "REAL" "HOSTS;OPTIONS" ${ARGN})
    add_library(hosts_${precision} STATIC tensors.f90 paths.f90 radioss_sdk.f90 radioss.f90 hosts.F90
        "${shims}/grainshock_lsdyna.f90" "${shims}/grainshock_radioss_starter.f"
        "${shims}/grainshock_radioss_engine.f")
    set(modules "${CMAKE_CURRENT_BINARY_DIR}/${precision}")
    set_target_properties(hosts_${precision} PROPERTIES Fortran_MODULE_DIRECTORY "${modules}")
    target_include_directories(hosts_${precision} INTERFACE "${modules}")
    target_compile_options(hosts_${precision} PUBLIC -O1 -std=f2018 -Wall -Wno-unused-dummy-argument
        -ffpe-trap=invalid,zero,overflow -ffpe-summary=none ${arg_OPTIONS})

    gs_add_fortran_program(drive ${precision} ${library} drive.f90)
    foreach(host IN LISTS arg_HOSTS)
        add_test(NAME paths_${host}_${precision}
            COMMAND drive_${precision} ${host} "${PROJECT_SOURCE_DIR}/verification/cases"
                stresses_${host}_${precision}.txt)
        set_tests_properties(paths_${host}_${precision} PROPERTIES
            FIXTURES_SETUP stresses_${precision} FAIL_REGULAR_EXPRESSION "Grainshock (warning|error)")
        if(NOT host MATCHES "vumat_old|umat41$|radioss_element") # slow, and much like another
            set_tests_properties(paths_${host}_${precision} PROPERTIES LABELS unit)
        endif()
    endforeach()

    gs_add_user_file(${precision} ${arg_REAL})
    gs_add_fortran_program(share ${precision} "grainshock_umat_static;grainshock_umat_single_static"
        share.F90 $<TARGET_OBJECTS:user_file_${precision}>)
    add_test(NAME shared_job_${precision} COMMAND share_${precision})

    gs_add_fortran_program(read_radioss ${precision} ${library} read_radioss.f90)
    add_test(NAME radioss_cards_${precision}
        COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/check_radioss_cards.sh"
            "${PROJECT_SOURCE_DIR}/umat/examples/radioss/ottawa_dry.inc"
            ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:read_radioss_${precision}>)
    set_tests_properties(shared_job_${precision} radioss_cards_${precision} PROPERTIES LABELS unit)
endfunction()

set(explicit vumat_old vumat_new umat41 umat41v radioss_global radioss_element)
gs_add_driver(double grainshock_umat HOSTS umat calculix usermat utan41 ${explicit}
    REAL real*8 OPTIONS -fdefault-real-8 -fdefault-integer-8)
gs_add_driver(single grainshock_umat_single_static HOSTS ${explicit} REAL real OPTIONS -DSINGLE)
