# Each harness replays its kept corpus as an ordinary test. With clang and -DGS_FUZZ=ON it also
# becomes a libFuzzer program; run.sh does that.
option(GS_FUZZ "Build the libFuzzer programs" OFF)

# The deck reader alone: the solver, which gs_mpm_app links, is slow to build for fuzzing.
set(app "${PROJECT_SOURCE_DIR}/host_mpm/app")
file(GLOB deck_sources CONFIGURE_DEPENDS "${app}/deck/*.c" "${app}/measures.c")
add_library(gs_deck_reader STATIC ${deck_sources})
target_link_libraries(gs_deck_reader PUBLIC gs_mpm_model gs_toolkit)

foreach(reader units document table ags workbook deck)
    set(libraries gs_toolkit)
    if(reader STREQUAL "deck")
        set(libraries gs_deck_reader)
    elseif(reader STREQUAL "workbook")
        set(libraries gs_test_workbook)
    endif()
    gs_add_test(replay_${reader} SOURCES replay.c fuzz_${reader}.c LIBRARIES ${libraries} LABELS unit)
    set_tests_properties(replay_${reader} PROPERTIES
        ENVIRONMENT "GS_CORPUS=${CMAKE_CURRENT_SOURCE_DIR}/corpus/${reader}")
    if(GS_FUZZ)
        add_executable(fuzz_${reader} fuzz_${reader}.c)
        target_link_libraries(fuzz_${reader} PRIVATE ${libraries})
        target_link_options(fuzz_${reader} PRIVATE -fsanitize=fuzzer)
    endif()
endforeach()
