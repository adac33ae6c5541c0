find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

bioconaid_library(monitors SUBFOLDERS heart reg eeg evoked
  PUBLIC bioconaid_dsp bioconaid_plot bioconaid_text
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json)
add_subdirectory(files)
