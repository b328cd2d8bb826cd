# Bodkin::Matcher, for plugins, needs nothing else. Bodkin::FindBar is defined if Qt is there too.

include(${CMAKE_CURRENT_LIST_DIR}/BodkinMatcher.cmake)
set(Bodkin_Matcher_FOUND TRUE)

if(CMAKE_CXX_COMPILER_LOADED AND (NOT Bodkin_FIND_COMPONENTS OR FindBar IN_LIST Bodkin_FIND_COMPONENTS))
    find_package(Qt6 6.4 QUIET COMPONENTS Widgets)
    if(TARGET Qt6::Widgets)
        include(${CMAKE_CURRENT_LIST_DIR}/BodkinFindBar.cmake)
        set(Bodkin_FindBar_FOUND TRUE)
    endif()
endif()

foreach(_bodkin_component IN LISTS Bodkin_FIND_COMPONENTS)
    if(Bodkin_FIND_REQUIRED_${_bodkin_component} AND NOT Bodkin_${_bodkin_component}_FOUND)
        set(Bodkin_FOUND FALSE)
        set(Bodkin_NOT_FOUND_MESSAGE "${_bodkin_component} is not available. The components are \
Matcher, and FindBar, which needs C++ and Qt 6.4 Widgets.")
    endif()
endforeach()
unset(_bodkin_component)
