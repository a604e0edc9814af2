cmake_minimum_required(VERSION 3.20)
project(jhlo C)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_FLAGS_RELEASE "-O2")
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
find_package(Threads REQUIRED)

# The compiler fuses no multiply and add of its own accord: it would do so in a loop's body and not
# in its tail, and a result would depend on its place in the array.
add_compile_options(-Wall -Wextra -Werror -Wno-psabi -ffp-contract=off -fno-math-errno
                    -fno-strict-aliasing)
include_directories(native/include native/src)
# With AVX-512, GCC would take the minimum of two addresses or counts in a vector register.
include(CheckCCompilerFlag)
check_c_compiler_flag(-mno-stv HAS_NO_STV)
if(HAS_NO_STV)
  add_compile_options(-mno-stv)
endif()

set(JHLO_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined or thread")
if(JHLO_SANITIZE)
  # Instrumented loops draw a warning that their unrolling is ignored, which has no flag of its own.
  add_compile_options(-Wno-error)
  add_compile_options(-O1 -g1 -fsanitize=${JHLO_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${JHLO_SANITIZE})
endif()

# Families that are compiled once, and families that are compiled for each instruction set.
set(PLAIN_FAMILIES core blas custom_call)
set(VECTOR_FAMILIES elementwise fusion matmul convolution narrow indexing sort fft random lapack)

function(family_sources result)
  list(TRANSFORM ARGN REPLACE "(.+)" "native/src/\\1/*.c")
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  set(${result} ${sources} PARENT_SCOPE)
endfunction()
family_sources(PLAIN_SOURCES ${PLAIN_FAMILIES})
family_sources(VECTOR_SOURCES ${VECTOR_FAMILIES})

# These pass small structs from call to call. Loading as one vector what was just stored as several
# words stalls for some 20 cycles, which is much of a short step.
family_sources(DRIVER_SOURCES core fusion)
set_source_files_properties(${DRIVER_SOURCES} PROPERTIES COMPILE_OPTIONS -fno-tree-slp-vectorize)

add_library(jhlo SHARED ${PLAIN_SOURCES})
target_link_libraries(jhlo PRIVATE Threads::Threads m ${CMAKE_DL_LIBS})
# The pool's threads outlive the class loader that loaded the library, so it is never unloaded.
target_link_options(jhlo PRIVATE LINKER:-z,nodelete LINKER:-z,noexecstack)
add_custom_target(libraries DEPENDS jhlo)
install(TARGETS jhlo LIBRARY DESTINATION .)
# For plugin authors: cmake --install build/native --component headers --prefix /usr/local
install(FILES native/include/jhlo/custom_call.h DESTINATION include/jhlo COMPONENT headers
        EXCLUDE_FROM_ALL)

# MPI is reached through a library of its own, so that nothing else needs MPI to be installed.
option(JHLO_MPI "Build the MPI transport if MPI is installed" ON)
family_sources(MPI_SOURCES mpi)
if(JHLO_MPI AND MPI_SOURCES)
  find_package(MPI QUIET COMPONENTS C)
  if(MPI_C_FOUND)
    add_library(jhlo_mpi SHARED ${MPI_SOURCES})
    target_link_libraries(jhlo_mpi PRIVATE MPI::MPI_C Threads::Threads ${CMAKE_DL_LIBS})
    target_link_options(jhlo_mpi PRIVATE LINKER:-z,nodelete LINKER:-z,noexecstack)
    add_dependencies(libraries jhlo_mpi)
    install(TARGETS jhlo_mpi LIBRARY DESTINATION .)
  endif()
endif()

# `isa` is the value of a jhlo_isa; the arguments after it are its compiler flags.
function(add_variant name isa)
  add_library(jhlo_${name} OBJECT ${VECTOR_SOURCES})
  target_compile_definitions(jhlo_${name} PRIVATE JHLO_ISA=${isa})
  target_compile_options(jhlo_${name} PRIVATE -fvisibility=hidden ${ARGN})
  target_link_libraries(jhlo PRIVATE jhlo_${name})
endfunction()

set(JHLO_VARIANTS "portable;avx2;avx512" CACHE STRING "The instruction sets to build")
if(NOT CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set(JHLO_VARIANTS portable)
endif()
set(AVX2_FLAGS -mavx2 -mfma -mf16c -mbmi -mbmi2 -mlzcnt -mpopcnt)
if(portable IN_LIST JHLO_VARIANTS)
  add_variant(portable 0)
endif()
if(avx2 IN_LIST JHLO_VARIANTS)
  add_variant(avx2 1 ${AVX2_FLAGS})
endif()
if(avx512 IN_LIST JHLO_VARIANTS)
  add_variant(avx512 2 ${AVX2_FLAGS} -mavx512f -mavx512bw -mavx512dq -mavx512vl -mavx512cd
              -mprefer-vector-width=512)
endif()

option(JHLO_TESTS "Build the C tests" OFF)
if(JHLO_TESTS)
  enable_testing()
  file(GLOB TEST_SOURCES CONFIGURE_DEPENDS native/test/*_test.c)
  foreach(source ${TEST_SOURCES})
    get_filename_component(name ${source} NAME_WE)
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE jhlo Threads::Threads m)
    add_test(NAME ${name} COMMAND ${name})
  endforeach()
endif()
