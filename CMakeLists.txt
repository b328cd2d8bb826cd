cmake_minimum_required(VERSION 3.25)
project(Bodkin VERSION 1.2.0 LANGUAGES C CXX
    DESCRIPTION "A text editor built around find and replace")

option(BODKIN_BUILD_PROGRAMS "Build the editor and the command line, and not only the find bar"
    ${PROJECT_IS_TOP_LEVEL})
option(BODKIN_BUILD_TESTS "Build the tests, which need the programs" ${BODKIN_BUILD_PROGRAMS})
option(BODKIN_BUILD_BENCHMARKS "Build the benchmarks, which need the peers" OFF)
option(BODKIN_BUILD_FUZZERS "Build the libFuzzer targets, which need Clang" OFF)
option(BODKIN_WARNINGS_AS_ERRORS "Treat compiler warnings as errors" OFF)
set(BODKIN_SANITIZERS "" CACHE STRING "A value for -fsanitize=, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL)
    set(CMAKE_INSTALL_DOCDIR share/doc/bodkin CACHE PATH "Documentation")
endif()
include(GNUInstallDirs)
include(cmake/Settings.cmake)

find_package(Qt6 6.4 REQUIRED COMPONENTS Core Gui Widgets)
find_package(ICU REQUIRED COMPONENTS uc)
find_package(PkgConfig REQUIRED)
pkg_check_modules(Highway REQUIRED IMPORTED_TARGET libhwy)
pkg_check_modules(Pcre2 REQUIRED IMPORTED_TARGET libpcre2-8)
if(BODKIN_BUILD_PROGRAMS)
    pkg_check_modules(Uchardet REQUIRED IMPORTED_TARGET uchardet)
    pkg_check_modules(XxHash REQUIRED IMPORTED_TARGET libxxhash)
endif()

add_subdirectory(base)
add_subdirectory(plugins)
add_subdirectory(matchers)
add_subdirectory(editor)
add_subdirectory(packaging)

if(BODKIN_BUILD_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()

if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    include(cmake/Precompile.cmake)
endif()
