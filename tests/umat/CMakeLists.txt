foreach(topic initial_stress undrained)
    gs_add_test(${topic} SOURCES test_${topic}.c LIBRARIES gs_core LABELS unit)
endforeach()
add_subdirectory(fortran)
