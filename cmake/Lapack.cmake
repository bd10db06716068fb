# Defines gs_lapack, the LAPACK that the libraries link.
find_package(LAPACK REQUIRED)
add_library(gs_lapack INTERFACE)
target_link_libraries(gs_lapack INTERFACE LAPACK::LAPACK)
