# Language level, warnings, sanitizers and the vector paths, for every target.

option(GS_WERROR "Treat compiler warnings as errors" OFF)
set(GS_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined or thread")

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_FLAGS_RELEASE "-O2")
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")

set(gs_c_options -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes
    -Wmissing-prototypes -Wcast-qual -Wformat=2 -Wundef -Wvla -fno-math-errno)
if(GS_WERROR)
    list(APPEND gs_c_options -Werror)
endif()
add_compile_options("$<$<COMPILE_LANGUAGE:C>:${gs_c_options}>")
add_compile_definitions("$<$<COMPILE_LANGUAGE:C>:_XOPEN_SOURCE=700>")
if(GS_SANITIZE)
    # Line numbers are all that a report needs; full debugging data doubles the time to build.
    add_compile_options(-g1 -fsanitize=${GS_SANITIZE} -fno-sanitize-recover=all)
    add_link_options(-fsanitize=${GS_SANITIZE})
endif()

if(MINGW)
    # GCC assumes that it can align the stack for AVX, which on Windows it cannot (its bug 54412).
    add_compile_options(-Wa,-muse-unaligned-vector-move)
    # MinGW's isnan and isfinite convert to float in a branch that is never taken.
    add_compile_options($<$<COMPILE_LANGUAGE:C>:-Wno-float-conversion>)
endif()

# The vector paths need x86-64; anything else gets the baseline alone.
set(GS_WIDEST_PATH avx512 CACHE STRING "The widest vector path to build: baseline, avx2 or avx512")
if(NOT GS_WIDEST_PATH MATCHES "^(baseline|avx2|avx512)$")
    message(FATAL_ERROR "GS_WIDEST_PATH is '${GS_WIDEST_PATH}'; use baseline, avx2 or avx512")
endif()
set(GS_PATHS baseline)
set(GS_PATH_OPTIONS_baseline "")
# With generic tuning GCC copies structs in halves of a register, which stalls the loads that follow.
set(GS_PATH_OPTIONS_avx2 -mavx2 -mfma -ffp-contract=fast -mtune=skylake-avx512)
set(GS_PATH_OPTIONS_avx512 ${GS_PATH_OPTIONS_avx2} -mavx512f -mavx512dq -mavx512vl)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64" AND NOT GS_WIDEST_PATH STREQUAL "baseline")
    list(APPEND GS_PATHS avx2)
    add_compile_definitions(GS_HAVE_VECTOR_PATHS)
    if(GS_WIDEST_PATH STREQUAL "avx512")
        list(APPEND GS_PATHS avx512)
        add_compile_definitions(GS_HAVE_AVX512)
    endif()
endif()

# gs_add_path_objects(<out> <name> SOURCES ... [DEFINITIONS ...] [LIBRARIES ...])
# Compiles the sources once for each vector path, and appends the objects to the list <out>.
function(gs_add_path_objects out name)
    cmake_parse_arguments(arg "" "" "SOURCES;DEFINITIONS;LIBRARIES" ${ARGN})
    foreach(path IN LISTS GS_PATHS)
        add_library(${name}_${path} OBJECT ${arg_SOURCES})
        target_compile_options(${name}_${path} PRIVATE ${GS_PATH_OPTIONS_${path}} -Wno-psabi)
        string(TOUPPER ${path} upper)
        target_compile_definitions(${name}_${path} PRIVATE GS_BUILD_${upper} ${arg_DEFINITIONS})
        target_link_libraries(${name}_${path} PRIVATE ${arg_LIBRARIES})
        list(APPEND ${out} $<TARGET_OBJECTS:${name}_${path}>)
    endforeach()
    set(${out} ${${out}} PARENT_SCOPE)
endfunction()
