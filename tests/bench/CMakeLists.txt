pkg_check_modules(Hyperscan REQUIRED IMPORTED_TARGET libhs)
find_library(QSCINTILLA_LIBRARY qscintilla2_qt6 REQUIRED)
find_package(Qt6 REQUIRED COMPONENTS PrintSupport)

add_executable(bench_matchers bench_matchers.cpp peers.cpp)
target_link_libraries(bench_matchers PRIVATE
    bodkin_testing PkgConfig::Highway PkgConfig::Hyperscan PkgConfig::Pcre2)

add_executable(bench_editor bench_editor.cpp editordriver.cpp latency.cpp)
target_link_libraries(bench_editor PRIVATE
    bodkin_testing bodkin_app ${QSCINTILLA_LIBRARY} Qt6::PrintSupport)
