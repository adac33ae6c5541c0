find_package(fmt REQUIRED)
bioconaid_library(centrifuge PUBLIC bioconaid_models bioconaid_plot PRIVATE fmt::fmt)
