cmake_minimum_required(VERSION 3.20)
project(grainshock VERSION 1.0.0 LANGUAGES C
        DESCRIPTION "Brittle, water-saturated sand under impact")

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(GNUInstallDirs)
include(CTest)
include(Compiler)

add_subdirectory(common)
foreach(part common/support umat host_mpm verification)
    if(EXISTS "${PROJECT_SOURCE_DIR}/${part}/CMakeLists.txt")
        add_subdirectory(${part})
    endif()
endforeach()
if(BUILD_TESTING)
    add_subdirectory(tests)
endif()
include(Packaging OPTIONAL)
