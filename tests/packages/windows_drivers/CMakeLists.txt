# The imitated hosts and their tests for Windows, on the import libraries in the folder -Dlib=...
cmake_minimum_required(VERSION 3.20)
project(windows_drivers LANGUAGES Fortran)
enable_testing()
get_filename_component(PROJECT_SOURCE_DIR ../../.. ABSOLUTE)

add_link_options(-static)
add_custom_target(tests_unit)
foreach(name grainshock_umat grainshock_umat_single)
    add_library(${name} INTERFACE)
    target_link_libraries(${name} INTERFACE "${lib}/${name}.lib")
    add_library(${name}_static ALIAS ${name})
endforeach()
add_subdirectory("${PROJECT_SOURCE_DIR}/tests/umat/fortran" fortran)
