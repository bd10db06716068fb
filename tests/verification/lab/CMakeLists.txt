add_library(gs_test_command STATIC command_run.c)
target_include_directories(gs_test_command PUBLIC .)
target_link_libraries(gs_test_command PUBLIC gs_lab gs_test_scratch gs_test_main)
target_compile_definitions(gs_test_command PRIVATE
    GS_SOURCE_DIR="${PROJECT_SOURCE_DIR}" GS_BINARY_DIR="${PROJECT_BINARY_DIR}")
target_compile_options(gs_test_command PRIVATE -Wno-conversion -Wno-format-extra-args)

foreach(folder element fit card verify)
    add_subdirectory(${folder})
endforeach()
