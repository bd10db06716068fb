# Input files, units, tables, plots and reports for the two programs. The plugin does not link it.
pkg_check_modules(YAML REQUIRED IMPORTED_TARGET yaml-0.1)
pkg_check_modules(CAIRO REQUIRED IMPORTED_TARGET cairo libpng)
pkg_check_modules(WORKBOOK REQUIRED IMPORTED_TARGET libzip expat)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(gs_toolkit STATIC ${sources})
target_link_libraries(gs_toolkit PUBLIC gs_core
                                 PRIVATE PkgConfig::YAML PkgConfig::CAIRO PkgConfig::WORKBOOK)

file(RELATIVE_PATH data_from_bin
     "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/grainshock")
set_source_files_properties(base/files.c PROPERTIES COMPILE_DEFINITIONS
    "GS_DATA_FROM_BIN=\"${data_from_bin}\";GS_SOURCE_TREE=\"${PROJECT_SOURCE_DIR}\"")
