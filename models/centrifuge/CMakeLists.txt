find_package(fmt REQUIRED)
bioconaid_library(validation PUBLIC bioconaid_models bioconaid_plot PRIVATE fmt::fmt)
