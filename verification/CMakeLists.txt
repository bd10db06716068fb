# grainshock-lab, and gs_lab with everything in it but main, so that tests can link it.
pkg_check_modules(CMINPACK REQUIRED IMPORTED_TARGET cminpack)
find_package(OpenMP REQUIRED COMPONENTS C)

file(GLOB sources CONFIGURE_DEPENDS */*.c)
list(FILTER sources EXCLUDE REGEX "/(cases|bench)/[^/]*$")
add_library(gs_lab STATIC ${sources})
target_include_directories(gs_lab PUBLIC .)
target_link_libraries(gs_lab PUBLIC gs_core PRIVATE PkgConfig::CMINPACK OpenMP::OpenMP_C
                      ${CMAKE_DL_LIBS})
foreach(library gs_support gs_card gs_mpm_app gs_mpm_solver)
    if(TARGET ${library})
        target_link_libraries(gs_lab PUBLIC ${library})
    endif()
endforeach()

add_executable(grainshock-lab main.c)
target_link_libraries(grainshock-lab PRIVATE gs_lab)

if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/bench/CMakeLists.txt")
    add_subdirectory(bench)
endif()
