find_package(Qt6 REQUIRED COMPONENTS Test)

set(test_plugin_dir ${PROJECT_BINARY_DIR}/tests/test-plugins)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)

bodkin_add_library(bodkin_testing SOURCES support/testing.cpp
    PUBLIC bodkin_hints bodkin_matches Qt6::Test
    PRIVATE bodkin_vectors)
target_link_options(bodkin_testing INTERFACE LINKER:--export-dynamic-symbol=bodkin_allowed_vectors)
target_include_directories(bodkin_testing PUBLIC .)
target_compile_definitions(bodkin_testing PUBLIC
    SOURCE_DIR="${PROJECT_SOURCE_DIR}"
    MATCHER_DIR="${PROJECT_BINARY_DIR}/${BODKIN_MATCHER_DIR}"
    TEST_PLUGIN_DIR="${test_plugin_dir}"
    PROGRAM_DIR="${PROJECT_BINARY_DIR}/${CMAKE_INSTALL_BINDIR}"
    HELPER_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
add_dependencies(bodkin_testing bodkin_matchers)

# Plugins for the tests, each in a folder of its own.
add_custom_target(bodkin_test_plugins)
function(bodkin_add_test_plugin name source headers)
    add_library(test_plugin_${name} MODULE ${source})
    target_include_directories(test_plugin_${name} PRIVATE ${headers})
    set_target_properties(test_plugin_${name} PROPERTIES PREFIX "" OUTPUT_NAME ${name}
        LIBRARY_OUTPUT_DIRECTORY ${test_plugin_dir}/${name})
    add_dependencies(bodkin_test_plugins test_plugin_${name})
endfunction()

bodkin_add_test_plugin(example ../plugins/example/shiftor.c ../plugins/include)
bodkin_add_test_plugin(incode plugins/incode.c ../plugins/include)
bodkin_add_test_plugin(frozen plugins/frozen/plugin.c plugins/frozen)
bodkin_add_test_plugin(frozen_1_1 plugins/frozen-1.1/plugin.cpp plugins/frozen-1.1)
bodkin_add_test_plugin(frozen_1_2 plugins/frozen-1.2/plugin.cpp plugins/frozen-1.2)
# Their headers count on the standard library to bring this in, as only that of GCC 12 does.
foreach(frozen frozen_1_1 frozen_1_2)
    target_compile_options(test_plugin_${frozen} PRIVATE "SHELL:-include cstdint")
endforeach()
bodkin_add_test_plugin(cramped "../matchers/regex/regex.cpp;plugins/cramped.cpp" ../matchers)
target_link_libraries(test_plugin_cramped PRIVATE bodkin_regex)
foreach(fault no_symbol next_major taken_id no_scan bad_range misses_overlaps reads_past_end
        ignores_cancel shares_state crashes_scanning crashes_loading hangs false_cuts false_horizon)
    bodkin_add_test_plugin(${fault} plugins/faulty.c ../plugins/include)
    string(TOUPPER ${fault} constant)
    target_compile_definitions(test_plugin_${fault} PRIVATE FAULT=${constant})
endforeach()
target_compile_definitions(test_plugin_no_symbol PRIVATE bodkin_matcher_entry=misspelt_entry)

# bodkin_add_test(NAME LIBRARIES...) builds tst_NAME.cpp, and registers it as FOLDER/NAME.
function(bodkin_add_test name)
    cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME folder)
    set(path ${folder}/${name})
    add_executable(tst_${name} tst_${name}.cpp)
    target_link_libraries(tst_${name} PRIVATE bodkin_testing ${ARGN})
    set_target_properties(tst_${name} PROPERTIES AUTOMOC ON)
    add_dependencies(tst_${name} bodkin_test_plugins)
    add_test(NAME ${path} COMMAND tst_${name})
    set_tests_properties(${path} PROPERTIES TIMEOUT 900
        ENVIRONMENT LSAN_OPTIONS=suppressions=${PROJECT_SOURCE_DIR}/tests/support/leaks.txt)
endfunction()

# Each folder registers its own tests.
file(GLOB lists CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */CMakeLists.txt)
list(TRANSFORM lists REPLACE /CMakeLists.txt "" OUTPUT_VARIABLE folders)
if(NOT BODKIN_BUILD_BENCHMARKS)
    list(REMOVE_ITEM folders bench)
endif()
foreach(folder ${folders})
    add_subdirectory(${folder})
endforeach()
