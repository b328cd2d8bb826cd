# The C++ build of Lua raises errors as exceptions, so the functions that it calls may own objects.
if(BODKIN_BUILD_PROGRAMS)
    set(need REQUIRED)
endif()
pkg_search_module(Lua ${need} IMPORTED_TARGET lua5.4-c++ lua++5.4)

bodkin_add_library(bodkin_calculation SOURCES expression.cpp PUBLIC bodkin_folding)
if(Lua_FOUND)
    target_sources(bodkin_calculation PRIVATE
        budget.cpp formatting.cpp functions.cpp library.cpp naming.cpp number.cpp operators.cpp
        patternmatcher.cpp patterns.cpp sandbox.cpp tables.cpp translation.cpp values.cpp)
    target_link_libraries(bodkin_calculation PRIVATE PkgConfig::Lua)
else()
    target_sources(bodkin_calculation PRIVATE absent.cpp)
endif()
