# The plugin as others get it: built alone, and in its two drop-in packages.
# GCC's vector paths are those of this build, so its turn tries the baseline alone.
gs_add_script_test(alone_with_clang build_alone.sh clang "${PROJECT_SOURCE_DIR}")
gs_add_script_test(alone_with_gcc build_alone.sh gcc "${PROJECT_SOURCE_DIR}" -DGS_WIDEST_PATH=baseline)

if(NOT CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
    gs_add_skipped_test(packages "an x86-64 machine")
    return()
endif()
foreach(system linux windows)
    set(${system} "${CMAKE_CURRENT_BINARY_DIR}/${system}")
    gs_add_script_test(pack_${system} pack.sh ${system} "${PROJECT_BINARY_DIR}" "${${system}}")
    gs_add_script_test(package_${system} check_${system}.sh "${${system}}" "${PROJECT_BINARY_DIR}")
    set_tests_properties(pack_${system} PROPERTIES FIXTURES_SETUP ${system})
    set_tests_properties(package_${system} PROPERTIES FIXTURES_REQUIRED ${system})
endforeach()
set_property(TEST package_windows APPEND PROPERTY FIXTURES_REQUIRED stresses_double)
set_tests_properties(pack_windows package_windows PROPERTIES COST 500)

# The check deck, and one that starts from an initial stress.
foreach(case oedometer layers)
    gs_add_script_test(package_calculix_${case} ../umat/calculix/run_case.sh ${case}
        "${PROJECT_BINARY_DIR}/calculix" "${linux}/lib" "${linux}")
    set_tests_properties(package_calculix_${case} PROPERTIES
        FIXTURES_REQUIRED "calculix;linux" LABELS calculix)
endforeach()

# The scripts compile it themselves; this is for the warnings and the linter.
add_library(bare_host OBJECT bare_host.c)
