add_library(bodkin_matcher INTERFACE)
add_library(Bodkin::Matcher ALIAS bodkin_matcher)
set_target_properties(bodkin_matcher PROPERTIES EXPORT_NAME Matcher)
target_include_directories(bodkin_matcher INTERFACE
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

add_subdirectory(host)
