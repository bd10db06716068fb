foreach(topic initial_stress undrained)
    gs_add_test(${topic} SOURCES test_${topic}.c LIBRARIES gs_core LABELS unit)
endforeach()

find_package(Threads REQUIRED)
set(plugin gs_card grainshock_umat)
foreach(topic tangent bad_input state)
    gs_add_test(plugin_${topic} SOURCES test_${topic}.c host.c LIBRARIES ${plugin} LABELS unit)
endforeach()
gs_add_test(plugin_threads SOURCES test_threads.c host.c LIBRARIES ${plugin} Threads::Threads
    LABELS unit threads)
gs_add_test(vumat_double SOURCES test_vumat.c LIBRARIES ${plugin} LABELS unit)
gs_add_test(vumat_single SOURCES test_vumat.c LIBRARIES gs_card grainshock_umat_single LABELS unit)
target_compile_definitions(test_vumat_single PRIVATE GS_SINGLE_PRECISION)

add_subdirectory(fortran)
