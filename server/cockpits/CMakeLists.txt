find_package(nlohmann_json REQUIRED)

bioconaid_library(cockpits
  PUBLIC bioconaid_models bioconaid_emg bioconaid_monitors bioconaid_sortie bioconaid_training
  PRIVATE bioconaid_system Boost::headers fmt::fmt nlohmann_json::nlohmann_json)
