# The code under test is GLSL, so a sanitizer would only be examining Mesa.
if(NOT BIOCONAID_SANITIZE)
  find_package(OpenGL REQUIRED COMPONENTS OpenGL EGL)
  bioconaid_test(shader LIBRARIES bioconaid_models OpenGL::OpenGL OpenGL::EGL)
endif()
