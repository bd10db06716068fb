# The kernels are compiled for two and three dimensions, each on every vector path.
find_package(OpenMP REQUIRED COMPONENTS C)
option(GS_MPI "Build with MPI where it is found" ON)
if(GS_MPI)
    find_package(MPI COMPONENTS C)
endif()

file(GLOB kernel_sources CONFIGURE_DEPENDS kernel/*.c)
add_library(gs_mpm_headers INTERFACE)
target_include_directories(gs_mpm_headers INTERFACE ..)
# The core has the sand's update for three dimensions only.
set(more_sources_2 "${PROJECT_SOURCE_DIR}/common/material/sand/sand_update.c")
foreach(dimensions 2 3)
    gs_add_path_objects(kernels gs_mpm_${dimensions}d
        SOURCES ${kernel_sources} ${more_sources_${dimensions}}
        DEFINITIONS GS_DIM=${dimensions} LIBRARIES gs_headers gs_mpm_headers)
endforeach()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
list(REMOVE_ITEM sources ${kernel_sources})
add_library(gs_mpm_solver STATIC ${sources} ${kernels})
target_link_libraries(gs_mpm_solver PUBLIC gs_mpm_model OpenMP::OpenMP_C)
if(GS_MPI AND MPI_C_FOUND)
    target_link_libraries(gs_mpm_solver PRIVATE MPI::MPI_C)
    target_compile_definitions(gs_mpm_solver PUBLIC GS_HAVE_MPI)
endif()
