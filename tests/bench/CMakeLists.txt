pkg_check_modules(Hyperscan REQUIRED IMPORTED_TARGET libhs)
find_library(QSCINTILLA_LIBRARY qscintilla2_qt6 REQUIRED)
find_package(Qt6 REQUIRED COMPONENTS PrintSupport)

add_executable(bench_matchers bench_matchers.cpp peers.cpp)
target_link_libraries(bench_matchers PRIVATE
    bodkin_testing PkgConfig::Hyperscan PkgConfig::Pcre2)

add_executable(bench_editor bench_editor.cpp editordriver.cpp embedded.cpp latency.cpp)
target_link_libraries(bench_editor PRIVATE
    bodkin_testing bodkin_app Bodkin::FindBar ${QSCINTILLA_LIBRARY} Qt6::PrintSupport)

add_executable(bench_folders bench_folders.cpp editordriver.cpp)
target_link_libraries(bench_folders PRIVATE bodkin_testing bodkin_app)

add_executable(bench_languages bench_languages.cpp editordriver.cpp)
target_link_libraries(bench_languages PRIVATE bodkin_testing bodkin_app)

add_executable(bench_lexing bench_lexing.cpp)
target_link_libraries(bench_lexing PRIVATE bodkin_testing bodkin_language)

foreach(id naive rabin-karp automaton kmp boyer-moore)
    get_target_property(source bodkin_matcher_${id} SOURCES)
    bodkin_add_test_plugin(untraced-${id} ../../matchers/${source} "../../plugins/include;../../matchers")
    target_compile_options(test_plugin_untraced-${id} PRIVATE
        $<TARGET_PROPERTY:bodkin_matcher_${id},COMPILE_OPTIONS>
        -include ${CMAKE_CURRENT_SOURCE_DIR}/untraced.h -Wno-unused)
    # Tools should see these sources as the real matchers are built.
    set_target_properties(test_plugin_untraced-${id} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
    add_dependencies(bench_matchers test_plugin_untraced-${id})
endforeach()
