bodkin_add_library(bodkin_usage SOURCES programs.cpp usage.cpp PUBLIC bodkin_base PRIVATE bodkin_scan)

# It is run by the build, and not installed.
add_executable(describe completions.cpp describe.cpp)
target_link_libraries(describe PRIVATE bodkin_usage)
set_target_properties(describe PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
