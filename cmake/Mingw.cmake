# Toolchain file: 64-bit Windows, from Linux. The win32 variants need no threads library.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR AMD64)
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc-win32)
set(CMAKE_Fortran_COMPILER x86_64-w64-mingw32-gfortran-win32)
