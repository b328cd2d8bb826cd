# A project of its own: copy this folder anywhere, and build it against an installed Bodkin.
cmake_minimum_required(VERSION 3.16)
project(ShiftOr LANGUAGES C)

find_package(Bodkin 1 REQUIRED COMPONENTS Matcher)

add_library(shift-or MODULE shiftor.c)
target_link_libraries(shift-or PRIVATE Bodkin::Matcher)
set_target_properties(shift-or PROPERTIES PREFIX "" C_STANDARD 99 C_VISIBILITY_PRESET hidden)
