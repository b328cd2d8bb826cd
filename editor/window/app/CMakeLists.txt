pkg_check_modules(EditorConfig REQUIRED IMPORTED_TARGET editorconfig)

bodkin_add_library(bodkin_app MOC
    SOURCES closing.cpp commandpalette.cpp dialogs.cpp documenttab.cpp editmenu.cpp filemenu.cpp
        filesurface.cpp folderdock.cpp keymap.cpp keymigration.cpp languagemenu.cpp mainwindow.cpp
        matchtools.cpp occurrences.cpp pluginsdialog.cpp preferences.cpp startup.cpp statusbar.cpp
        tabindentation.cpp tablanguage.cpp tabmenu.cpp viewmenu.cpp viewsurface.cpp workspace.cpp
    PUBLIC bodkin_findinfiles bodkin_findpanel bodkin_handover bodkin_inspector bodkin_matchlist
        bodkin_openfile bodkin_recipepanel bodkin_view
    PRIVATE PkgConfig::EditorConfig)
qt_add_resources(bodkin_app guide BASE ../../.. FILES ../../../docs/guide.md PREFIX /)

add_executable(bodkin main.cpp)
target_link_libraries(bodkin PRIVATE bodkin_app bodkin_usage)
add_dependencies(bodkin bodkin_matchers)
