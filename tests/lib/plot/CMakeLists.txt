bioconaid_test(plot LIBRARIES bioconaid_plot)
