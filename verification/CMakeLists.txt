# grainshock-lab, and gs_lab with everything in it but main, so that tests can link it.
pkg_check_modules(CMINPACK REQUIRED IMPORTED_TARGET cminpack)
find_package(OpenMP REQUIRED COMPONENTS C)

file(GLOB sources CONFIGURE_DEPENDS lab/*/*.c)
add_library(gs_lab STATIC ${sources})
target_include_directories(gs_lab PUBLIC .)
target_link_libraries(gs_lab PUBLIC gs_toolkit gs_card gs_mpm_app
                             PRIVATE PkgConfig::CMINPACK OpenMP::OpenMP_C ${CMAKE_DL_LIBS})

add_executable(grainshock-lab lab/main.c)
target_link_libraries(grainshock-lab PRIVATE gs_lab)

add_subdirectory(bench)
