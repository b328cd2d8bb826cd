bodkin_add_library(bodkin_recipe
    SOURCES pairs.cpp recipe.cpp recipefile.cpp smallfile.cpp strictjson.cpp table.cpp
    PUBLIC bodkin_files bodkin_language bodkin_replace)
