# card/ is the layout of the constants and the state, which grainshock-lab shares.
file(GLOB card_sources CONFIGURE_DEPENDS card/*.c)
add_library(gs_card_objects OBJECT ${card_sources})
target_link_libraries(gs_card_objects PRIVATE gs_headers)
add_library(gs_card STATIC $<TARGET_OBJECTS:gs_card_objects>)
target_include_directories(gs_card PUBLIC .)
target_link_libraries(gs_card PUBLIC gs_core)

file(GLOB core_sources CONFIGURE_DEPENDS core/*.c)

# What a plugin still needs from the system.
set(GS_PLUGIN_LIBRARIES -lm)
if(NOT GS_LAPACK_ARCHIVES)
    list(PREPEND GS_PLUGIN_LIBRARIES ${GS_LAPACK_LIBRARIES})
endif()
set(GS_PLUGIN_LIBRARIES ${GS_PLUGIN_LIBRARIES} PARENT_SCOPE)
include(Plugin)

# gs_add_plugin(<name> SOURCES ... EXPORTS ... [DEFINITIONS ...])
# Each form of a plugin holds the physics and its LAPACK, and shows a host nothing but EXPORTS.
function(gs_add_plugin name)
    cmake_parse_arguments(arg "" "" "SOURCES;EXPORTS;DEFINITIONS" ${ARGN})
    add_library(${name}_objects OBJECT ${core_sources} ${arg_SOURCES})
    target_include_directories(${name}_objects PRIVATE .)
    target_link_libraries(${name}_objects PRIVATE gs_headers)
    target_compile_definitions(${name}_objects PRIVATE ${arg_DEFINITIONS})
    target_compile_options(${name}_objects PRIVATE -O3 -fopenmp-simd)
    set(objects
        $<TARGET_OBJECTS:${name}_objects> $<TARGET_OBJECTS:gs_card_objects> ${GS_CORE_OBJECTS})
    if(WIN32)
        gs_link_windows_plugin(${name} "${objects}" "${arg_EXPORTS}")
    else()
        gs_link_linux_plugin(${name} "${objects}" "${arg_EXPORTS}")
    endif()
endfunction()

# What the shims call, in each precision.
set(shim_routines gs_lsdyna_update gs_lsdyna_tangent gs_lsdyna_update_lmca
    gs_lsdyna_tangent_lmca gs_radioss_start gs_radioss_update)
list(TRANSFORM shim_routines APPEND _double OUTPUT_VARIABLE shim_routines_double)
list(TRANSFORM shim_routines APPEND _single OUTPUT_VARIABLE shim_routines_single)

gs_add_plugin(grainshock_umat
    SOURCES hosts/umat.c hosts/vumat.c hosts/usermat.c hosts/lsdyna.c hosts/radioss.c
    EXPORTS umat_ vumat_ usermat_ gs_abaqus_umat_ gs_abaqus_vumat_double_ ${shim_routines_double})
gs_add_plugin(grainshock_umat_single
    SOURCES hosts/vumat.c hosts/lsdyna.c hosts/radioss.c
    EXPORTS vumat_ gs_abaqus_vumat_single_ ${shim_routines_single}
    DEFINITIONS GS_SINGLE_PRECISION)

# CalculiX turns the material's name to upper case and allows no underscore in the library's.
if(NOT WIN32)
    add_custom_command(TARGET grainshock_umat POST_BUILD
        COMMAND ${CMAKE_COMMAND} -E create_symlink libgrainshock_umat.so
                "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/libGRAINSHOCK.so")
endif()
