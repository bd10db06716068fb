# The physics: gs_core for this project's programs and plugins, libgrainshock.so for everyone else.
include(Lapack)

add_library(gs_headers INTERFACE)
target_include_directories(gs_headers INTERFACE include .)

# A law's NAME_update.c is its batch kernel, compiled once for each vector path.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS material/*.c)
file(GLOB_RECURSE kernel_sources CONFIGURE_DEPENDS material/*_update.c)
list(REMOVE_ITEM sources ${kernel_sources})
add_library(gs_core_plain OBJECT ${sources})
target_link_libraries(gs_core_plain PRIVATE gs_headers)
target_compile_definitions(gs_core_plain PRIVATE GS_VERSION="${PROJECT_VERSION}")
set(objects $<TARGET_OBJECTS:gs_core_plain>)
gs_add_path_objects(objects gs_core SOURCES ${kernel_sources} LIBRARIES gs_headers)

set(GS_CORE_OBJECTS ${objects} PARENT_SCOPE)

add_library(gs_core STATIC ${objects})
target_link_libraries(gs_core PUBLIC gs_headers gs_lapack m)

add_library(grainshock SHARED ${objects})
target_link_libraries(grainshock PRIVATE gs_lapack_shared m)
target_include_directories(grainshock INTERFACE
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
# Raise both when a public struct changes size. The file's name must change with the soname, or an
# upgrade would overwrite the library that older programs still load.
set_target_properties(grainshock PROPERTIES VERSION 2.0.0 SOVERSION 2)
