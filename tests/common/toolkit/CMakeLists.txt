add_library(gs_test_scratch STATIC scratch.c)
target_link_libraries(gs_test_scratch PUBLIC gs_toolkit PkgConfig::CHECK)
target_include_directories(gs_test_scratch PUBLIC .)
target_compile_definitions(gs_test_scratch PRIVATE GS_BINARY_DIR="${PROJECT_BINARY_DIR}")
target_compile_options(gs_test_scratch PRIVATE -Wno-conversion -Wno-format-extra-args)

pkg_check_modules(PICTURES REQUIRED IMPORTED_TARGET cairo libpng)
foreach(topic text files options units document material table plot)
    gs_add_test(toolkit_${topic} SOURCES test_${topic}.c
                LIBRARIES gs_test_scratch PkgConfig::PICTURES LABELS unit)
endforeach()

pkg_check_modules(ZIP REQUIRED IMPORTED_TARGET libzip)
add_library(gs_test_workbook STATIC workbook.c)
target_link_libraries(gs_test_workbook PUBLIC gs_toolkit PRIVATE PkgConfig::ZIP)
target_include_directories(gs_test_workbook PUBLIC .)
gs_add_test(toolkit_formats SOURCES test_formats.c LIBRARIES gs_test_scratch gs_test_workbook
            LABELS unit)
