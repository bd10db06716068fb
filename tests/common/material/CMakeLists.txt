# The physics through its public API, against the reference tables, closed forms and an oracle.
add_library(gs_test_physics STATIC columns.c oracle.c random.c reference.c specimen.c tensors.c walk.c)
target_include_directories(gs_test_physics PUBLIC .)
target_link_libraries(gs_test_physics PUBLIC gs_core PkgConfig::CHECK)
target_compile_definitions(gs_test_physics PRIVATE GS_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_compile_options(gs_test_physics PRIVATE -Wno-conversion -Wno-format-extra-args)

foreach(topic paths properties batch rules objectivity input water initial_stress undrained
        flags rates moist tangent)
    gs_add_test(common_${topic} SOURCES test_${topic}.c LIBRARIES gs_test_physics LABELS unit)
endforeach()

# On each vector path that this machine can run.
file(STRINGS /proc/cpuinfo cpu_flags REGEX "^flags" LIMIT_COUNT 1)
foreach(path IN LISTS GS_PATHS)
    if(cpu_flags MATCHES " ${path}")
        gs_add_test(lane_functions_${path} SOURCES test_lane_functions.c LIBRARIES gs_headers m
                    LABELS unit)
        string(TOUPPER ${path} upper)
        target_compile_options(test_lane_functions_${path} PRIVATE
            ${GS_PATH_OPTIONS_${path}} -DGS_BUILD_${upper})
    endif()
endforeach()
