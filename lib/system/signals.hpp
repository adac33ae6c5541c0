#pragma once

namespace bioconaid::system {

/// Turns SIGINT, SIGTERM and SIGHUP into something to wait for. SIGHUP stays ignored if it was, as under nohup.
/// Make this before any thread starts, so that all inherit its mask.
class StopSignal {
 public:
  StopSignal();
  void wait();
  bool arrived();

 private:
  bool arrived_ = false;
};

/// Keeps signals away from the calling thread. A write past the limit on file size then fails with an error instead of
/// ending the program.
void block_signals();

}  // namespace bioconaid::system
