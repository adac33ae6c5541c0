# `npm run types` writes the messages' types to build/, for page/types.d.ts. The options describe the JSON of json.cpp.
version: v2
clean: true
inputs:
  - directory: proto
plugins:
  - local: protoc-gen-ts_proto
    out: build/console-types
    strategy: all
    opt:
      - onlyTypes=true,outputIndex=true,useAsyncIterable=true
      - snakeToCamel=false # Fields are named as in the protos.
      - stringEnums=true,enumsAsLiterals=true,unrecognizedEnum=false # An enum's value is its name.
      - forceLong=string # A 64-bit count is text.
