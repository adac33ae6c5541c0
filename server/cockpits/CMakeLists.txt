bioconaid_library(cockpits
  PUBLIC bioconaid_models bioconaid_coach bioconaid_emg bioconaid_monitors bioconaid_sortie
  PRIVATE Boost::headers fmt::fmt)
