bodkin_add_test(window bodkin_app)
bodkin_add_test(docks bodkin_app)
bodkin_add_test(findinfiles bodkin_app)
bodkin_add_test(matchtools bodkin_app)
bodkin_add_test(desktop bodkin_app)
bodkin_add_test(keys bodkin_app)
bodkin_add_test(together bodkin_app)

# It runs the program as a user's shell would, which a sanitizer's runtime does not suit.
if(NOT BODKIN_SANITIZERS)
    add_test(NAME window/smoke
        COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/smoke $<TARGET_FILE:bodkin> ${test_plugin_dir})
    set_tests_properties(window/smoke PROPERTIES TIMEOUT 600)
endif()

bodkin_add_test(controller bodkin_findcontrol)

bodkin_add_test(scenarios bodkin_app bodkin_findbar)
bodkin_add_test(embedding bodkin_findbar bodkin_look)

bodkin_add_test(view bodkin_view)
bodkin_add_test(cursors bodkin_app)
bodkin_add_test(commands bodkin_editing Qt6::Gui)
