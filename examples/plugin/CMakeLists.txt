cmake_minimum_required(VERSION 3.20)
project(example_plugin C)

set(JHLO_INCLUDE "${CMAKE_CURRENT_SOURCE_DIR}/../../native/include"
    CACHE PATH "The folder that holds jhlo/custom_call.h")

add_library(example MODULE example.c)
target_include_directories(example PRIVATE ${JHLO_INCLUDE})
target_compile_options(example PRIVATE -O2 -Wall -Wextra -Werror)
target_link_libraries(example PRIVATE m)
# Programs can call whatever a plugin exports, so export only what is marked JHLO_TARGET.
set_target_properties(example PROPERTIES C_VISIBILITY_PRESET hidden)
