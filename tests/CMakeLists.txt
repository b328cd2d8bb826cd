find_package(Qt6 REQUIRED COMPONENTS Test)

set(test_plugin_dir ${PROJECT_BINARY_DIR}/tests/test-plugins)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)

bodkin_add_library(bodkin_testing SOURCES support/testing.cpp PUBLIC bodkin_search Qt6::Test)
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
bodkin_add_test_plugin(frozen plugins/frozen/plugin.c plugins/frozen)
foreach(fault no_symbol next_major taken_id no_scan bad_range misses_overlaps reads_past_end
        ignores_cancel shares_state crashes_scanning crashes_loading hangs)
    bodkin_add_test_plugin(${fault} plugins/faulty.c ../plugins/include)
    string(TOUPPER ${fault} constant)
    target_compile_definitions(test_plugin_${fault} PRIVATE FAULT=${constant})
endforeach()
target_compile_definitions(test_plugin_no_symbol PRIVATE bodkin_matcher_entry=misspelt_entry)

add_executable(victim files/victim.cpp)
target_link_libraries(victim PRIVATE bodkin_files)

# bodkin_add_test(FOLDER/NAME LIBRARIES...) builds and registers FOLDER/tst_NAME.cpp.
function(bodkin_add_test path)
    cmake_path(GET path FILENAME name)
    cmake_path(GET path PARENT_PATH folder)
    add_executable(tst_${name} ${folder}/tst_${name}.cpp)
    target_link_libraries(tst_${name} PRIVATE bodkin_testing ${ARGN})
    set_target_properties(tst_${name} PROPERTIES AUTOMOC ON)
    add_dependencies(tst_${name} bodkin_test_plugins)
    add_test(NAME ${path} COMMAND tst_${name})
    set_tests_properties(${path} PROPERTIES TIMEOUT 900
        ENVIRONMENT LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/support/leaks.txt)
endfunction()

bodkin_add_test(plugins/host)
bodkin_add_test(matchers/conformance PkgConfig::Highway)
bodkin_add_test(matchers/kinds PkgConfig::Pcre2)
bodkin_add_test(text/rope PkgConfig::Highway)
bodkin_add_test(search/finding)
bodkin_add_test(search/replacing)
bodkin_add_test(files/encodings bodkin_files)
bodkin_add_test(files/saving bodkin_files)
bodkin_add_test(files/recovery bodkin_files)
bodkin_add_test(trace/trace bodkin_trace)
bodkin_add_test(cli/cli)
bodkin_add_test(view/view bodkin_view)
bodkin_add_test(findbar/scenarios bodkin_app bodkin_findbar)
bodkin_add_test(app/window bodkin_app)
bodkin_add_test(app/docks bodkin_app)
add_dependencies(tst_cli bodkin-cli)
add_dependencies(tst_saving victim)
add_dependencies(tst_recovery victim)

# These two run the programs as a user's shell would, which a sanitizer's runtime does not suit.
if(NOT BODKIN_SANITIZERS)
    add_test(NAME app/smoke COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/app/smoke $<TARGET_FILE:bodkin> ${test_plugin_dir})
    add_test(NAME package/install COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/install ${PROJECT_BINARY_DIR})
    set_tests_properties(app/smoke package/install PROPERTIES TIMEOUT 600)
endif()

# package/install builds this against the install; here it is compiled so that it can be linted.
add_library(embed_example OBJECT package/embed/embed.cpp)
target_link_libraries(embed_example PRIVATE Bodkin::FindBar)

if(BODKIN_BUILD_BENCHMARKS)
    add_subdirectory(bench)
endif()
add_subdirectory(fuzz)
