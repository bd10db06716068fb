# Two targets for LAPACK, which is reached through its Fortran symbols alone.
#
#   gs_lapack_shared  for the shared libraries: the system's liblapack, whoever provides it (on
#                     Debian, OpenBLAS once installed). They live in other people's processes, so
#                     they pick no variant and change no setting.
#   gs_lapack         for our own programs: a serial OpenBLAS, because the threaded one starts its
#                     pool when it is loaded, before any call could forbid that.
#
# -DBLA_VENDOR=... (see FindLAPACK) chooses one provider for both.
add_library(gs_lapack INTERFACE)
add_library(gs_lapack_shared INTERFACE)

if(NOT BLA_VENDOR)
    find_library(GS_SYSTEM_LAPACK lapack)
    find_path(GS_SERIAL_OPENBLAS_DIR libopenblas.so NO_DEFAULT_PATH
        PATHS "/usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/openblas-serial")
endif()
if(GS_SYSTEM_LAPACK AND NOT BLA_VENDOR)
    set(GS_LAPACK_LIBRARIES ${GS_SYSTEM_LAPACK})
else()
    find_package(LAPACK REQUIRED)
    set(GS_LAPACK_LIBRARIES ${LAPACK_LIBRARIES})
endif()
set(GS_LAPACK_LIBRARIES ${GS_LAPACK_LIBRARIES} CACHE INTERNAL "")
target_link_libraries(gs_lapack_shared INTERFACE ${GS_LAPACK_LIBRARIES})

if(GS_SERIAL_OPENBLAS_DIR AND NOT BLA_VENDOR)
    # An old-style run path also steers the BLAS of the libraries that we link. As a plain option
    # it survives installation.
    target_link_options(gs_lapack INTERFACE
        "LINKER:--disable-new-dtags,-rpath,${GS_SERIAL_OPENBLAS_DIR}")
    target_link_libraries(gs_lapack INTERFACE "-L${GS_SERIAL_OPENBLAS_DIR}" -lopenblas)
else()
    message(STATUS "No serial OpenBLAS in use: if your LAPACK is threaded, limit it to one thread")
    target_link_libraries(gs_lapack INTERFACE gs_lapack_shared)
endif()
