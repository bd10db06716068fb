cmake_minimum_required(VERSION 3.20)
project(grainshock VERSION 1.0.0 LANGUAGES C
        DESCRIPTION "Brittle, water-saturated sand under impact")

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(GNUInstallDirs)
include(CTest)
include(Compiler)

option(GS_PROGRAMS "Build grainshock-mpm and grainshock-lab beside the C API and the plugin" ON)

add_subdirectory(common)
add_subdirectory(umat)
if(GS_PROGRAMS)
    find_package(PkgConfig REQUIRED)
    add_subdirectory(common/toolkit)
    add_subdirectory(host_mpm)
    add_subdirectory(verification)
    if(BUILD_TESTING)
        add_subdirectory(tests)
    endif()
endif()
include(Packaging)
