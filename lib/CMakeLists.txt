add_library(bioconaid_text INTERFACE)
file(GLOB headers CONFIGURE_DEPENDS text/*.hpp)
bioconaid_offer_headers(bioconaid_text ${headers})

if(BIOCONAID_PROGRAM)
  foreach(folder dsp formats plot system)
    add_subdirectory(${folder})
  endforeach()
endif()
