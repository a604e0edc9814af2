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

# Families that are compiled once, and families that are compiled for each instruction set.
set(PLAIN_FAMILIES core blas lapack custom_call)
set(VECTOR_FAMILIES elementwise fusion matmul convolution indexing sort fft random)

function(family_sources result)
  list(TRANSFORM ARGN REPLACE "(.+)" "native/src/\\1/*.c")
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  set(${result} ${sources} PARENT_SCOPE)
endfunction()
family_sources(PLAIN_SOURCES ${PLAIN_FAMILIES})
family_sources(VECTOR_SOURCES ${VECTOR_FAMILIES})

add_library(jhlo SHARED ${PLAIN_SOURCES})
target_link_libraries(jhlo PRIVATE Threads::Threads m ${CMAKE_DL_LIBS})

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
