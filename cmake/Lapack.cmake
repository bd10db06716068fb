# LAPACK, which is reached through its Fortran symbols alone.
#
#   gs_lapack_shared   for the C API: the system's liblapack, whoever provides it (on Debian,
#                      OpenBLAS once installed). It lives in other people's processes, so it picks
#                      no variant and changes no setting.
#   gs_lapack          for our own programs: a serial OpenBLAS, because the threaded one starts its
#                      pool when it is loaded, before any call could forbid that.
#   GS_LAPACK_ARCHIVES for the plugin, which carries the routines that it needs, since an FE code
#                      may have none. Empty if there are no archives fit for that.
#
# -DBLA_VENDOR=... (see FindLAPACK) chooses one provider for the first two.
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

# The reference LAPACK is small, starts no threads, and needs the Fortran library in xerbla alone.
find_library(GS_STATIC_LAPACK NAMES liblapack_pic.a liblapack.a PATH_SUFFIXES lapack)
find_library(GS_STATIC_BLAS NAMES libblas_pic.a libblas.a PATH_SUFFIXES blas)
set(archives "")
if(GS_STATIC_LAPACK AND GS_STATIC_BLAS)
    file(REAL_PATH ${GS_STATIC_LAPACK} lapack)
    file(REAL_PATH ${GS_STATIC_BLAS} blas)
    execute_process(RESULT_VARIABLE failed OUTPUT_QUIET ERROR_QUIET
        COMMAND ${CMAKE_C_COMPILER} -shared -fPIC -o "${PROJECT_BINARY_DIR}/CMakeFiles/lapack_probe"
            "${PROJECT_SOURCE_DIR}/umat/core/lapack_error.c"
            -Wl,--no-undefined,-u,dsyev_,-u,dgesv_ ${lapack} ${blas} -lm)
    if(failed EQUAL 0 AND NOT "${lapack};${blas}" MATCHES "openblas")
        set(archives ${lapack} ${blas})
    endif()
endif()
if(NOT archives)
    message(WARNING "Found no static reference LAPACK and BLAS (on Debian, liblapack-dev) to put "
        "inside the plugin. Whatever links grainshock_umat.o must then link LAPACK too, which "
        "Abaqus does not. -DGS_STATIC_LAPACK=FILE -DGS_STATIC_BLAS=FILE name the archives.")
    unset(GS_STATIC_LAPACK CACHE) # so that the next run looks again
    unset(GS_STATIC_BLAS CACHE)
endif()
set(GS_LAPACK_ARCHIVES "${archives}" CACHE INTERNAL "")
