# card/ is the layout of the constants and the state, which grainshock-lab shares.
file(GLOB card_sources CONFIGURE_DEPENDS card/*.c)
add_library(gs_card_objects OBJECT ${card_sources})
target_link_libraries(gs_card_objects PRIVATE gs_headers)
add_library(gs_card STATIC $<TARGET_OBJECTS:gs_card_objects>)
target_include_directories(gs_card PUBLIC .)
target_link_libraries(gs_card PUBLIC gs_core)
