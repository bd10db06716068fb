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

find_library(GS_LIBMVEC mvec)

# The vector paths need x86-64 and glibc's vector maths; anything else gets the baseline alone.
set(GS_PATHS baseline)
set(GS_PATH_OPTIONS_baseline "")
set(GS_PATH_OPTIONS_avx2 -mavx2 -mfma -ffp-contract=fast)
set(GS_PATH_OPTIONS_avx512 -mavx512f -mavx512dq -mavx512vl -mfma -ffp-contract=fast)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64" AND GS_LIBMVEC)
    list(APPEND GS_PATHS avx2 avx512)
    add_compile_definitions(GS_HAVE_VECTOR_PATHS)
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
