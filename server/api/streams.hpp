#pragma once

#include <chrono>
#include <memory>

#include "bioconaid/v1/cockpit_service.pb.h"
#include "server/api/access.hpp"
#include "server/api/lanes.hpp"

/// The streaming RPCs, whichever transport brings them. Each object is one stream and belongs to one thread at a time.
/// A call that throws ends its stream (see Refusal). None of them waits.
namespace bioconaid::server {

struct Cockpit;
class CockpitRegistry;
class MonitorInput;

/// Serves Fly.
class FlyStream {
 public:
  FlyStream(CockpitRegistry& registry, Caller caller);
  ~FlyStream();
  FlyStream(const FlyStream&) = delete;
  FlyStream& operator=(const FlyStream&) = delete;

  /// Where `answer` should run.
  [[nodiscard]] Lane lane_of(const v1::FlyRequest& request) const;
  void answer(const v1::FlyRequest& request, v1::FlyResponse& response);
  /// After `answer`: see Flight::waits_for_disk.
  [[nodiscard]] bool waits_for_disk() const;

 private:
  CockpitRegistry& registry_;
  Caller caller_;
  std::shared_ptr<Cockpit> cockpit_;
};

/// Serves WatchCockpit. Call `update` when `until_next_update` has passed and the last update has been sent; those that
/// fell due in between are counted as dropped.
class Watch {
 public:
  Watch(CockpitRegistry& registry, const Caller& caller, const v1::WatchCockpitRequest& request);
  ~Watch();
  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;

  /// False once the cockpit has closed.
  bool update(v1::WatchCockpitResponse& response);
  [[nodiscard]] std::chrono::steady_clock::duration until_next_update() const;

 private:
  CockpitRegistry& registry_;
  std::weak_ptr<Cockpit> cockpit_;
  std::chrono::steady_clock::duration period_{};
  std::chrono::steady_clock::time_point due_;
  std::uint64_t dropped_ = 0;
  std::uint64_t raw_emg_seen_ = 0;
};

/// Serves StreamEmg.
class EmgUpload {
 public:
  using Request = v1::StreamEmgRequest;
  using Response = v1::StreamEmgResponse;

  EmgUpload(CockpitRegistry& registry, Caller caller);
  ~EmgUpload();
  EmgUpload(const EmgUpload&) = delete;
  EmgUpload& operator=(const EmgUpload&) = delete;

  void take(const v1::StreamEmgRequest& request);
  void finish(v1::StreamEmgResponse& response);

 private:
  struct Attachment;

  CockpitRegistry& registry_;
  Caller caller_;
  std::unique_ptr<Attachment> attachment_;
};

/// Serves StreamSignal.
class SignalUpload {
 public:
  using Request = v1::StreamSignalRequest;
  using Response = v1::StreamSignalResponse;

  SignalUpload(CockpitRegistry& registry, Caller caller);
  ~SignalUpload();
  SignalUpload(const SignalUpload&) = delete;
  SignalUpload& operator=(const SignalUpload&) = delete;

  void take(const Request& request);
  void finish(Response& response) const { response = counts_; }

 private:
  CockpitRegistry& registry_;
  Caller caller_;
  std::shared_ptr<MonitorInput> input_;
  Response counts_;
};

}  // namespace bioconaid::server
