# The installed library. Only the two classes in include/bodkin are exported.
add_library(bodkin_findbar SHARED
    include/bodkin/findbar.h include/bodkin/searchtarget.h
    currentmatchpainter.cpp findbar.cpp searchtarget.cpp targetsurface.cpp textedittarget.cpp)
add_library(Bodkin::FindBar ALIAS bodkin_findbar)
target_include_directories(bodkin_findbar PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(bodkin_findbar PUBLIC Qt6::Widgets PRIVATE bodkin_findpanel ${CMAKE_DL_LIBS})
target_link_options(bodkin_findbar PRIVATE
    LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set_target_properties(bodkin_findbar PROPERTIES AUTOMOC ON EXPORT_NAME FindBar
    LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map
    OUTPUT_NAME bodkin-findbar VERSION ${PROJECT_VERSION} SOVERSION 1)
add_dependencies(bodkin_findbar bodkin_matchers)
