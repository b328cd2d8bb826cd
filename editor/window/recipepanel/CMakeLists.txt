bodkin_add_library(bodkin_recipepanel MOC
    SOURCES preview.cpp recipepanel.cpp recipepanellayout.cpp recipetools.cpp steplist.cpp
    PUBLIC bodkin_findinfiles)
