# grainshock-mpm, and gs_mpm_app, which holds all of it but main().
find_package(OpenMP REQUIRED COMPONENTS C)
pkg_search_module(HDF5 REQUIRED IMPORTED_TARGET hdf5-serial>=1.10.7 hdf5>=1.10.7)

file(GLOB sources CONFIGURE_DEPENDS *.c */*.c)
list(FILTER sources EXCLUDE REGEX "/main\\.c$")
add_library(gs_mpm_app STATIC ${sources})
target_link_libraries(gs_mpm_app PUBLIC gs_mpm_solver gs_toolkit
                                 PRIVATE PkgConfig::HDF5 OpenMP::OpenMP_C)

add_executable(grainshock-mpm main.c)
target_link_libraries(grainshock-mpm PRIVATE gs_mpm_app OpenMP::OpenMP_C)
