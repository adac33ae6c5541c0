file(GLOB scripts RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *_test.py)
foreach(script IN LISTS scripts)
  bioconaid_python_test(end_to_end ${script})
endforeach()
