bioconaid_library(grpc PUBLIC bioconaid_api PRIVATE Boost::headers ${GRPC_REFLECTION})
