# A user's project, for check.sh.
cmake_minimum_required(VERSION 3.20)
project(user LANGUAGES C Fortran)
find_package(grainshock 1.0 REQUIRED)

add_executable(c_by_cmake oedometer.c)
target_link_libraries(c_by_cmake PRIVATE grainshock::grainshock)
add_executable(fortran_by_cmake oedometer.f90)
target_link_libraries(fortran_by_cmake PRIVATE grainshock::umat)
add_executable(fortran_by_archive oedometer.f90)
target_link_libraries(fortran_by_archive PRIVATE grainshock::umat_static)
