#include "tests/bench/load.hpp"

#include <grpcpp/grpcpp.h>

#include <deque>
#include <functional>
#include <list>

#include "bioconaid/v1/cockpit_service.grpc.pb.h"
#include "emg/synthetic_pilot.hpp"
#include "proto/messages.hpp"
#include "tests/bench/rig.hpp"

namespace bioconaid::bench {
namespace {

constexpr double host_frame_hz = 60;

/// What a completion queue's tag points to.
using OnDone = std::function<void()>;

/// Lets messages be written faster than gRPC, which takes one at a time, completes them.
template <typename Stream, typename Message>
struct Outbox {
  void send(Message message) {
    waiting.push_back(std::move(message));
    if (started && waiting.size() == 1) stream->Write(waiting.front(), &written);
  }

  grpc::ClientContext context;
  std::unique_ptr<Stream> stream;
  std::deque<Message> waiting;
  bool started = false;
  OnDone written = [this] {
    if (std::exchange(started, true)) waiting.pop_front();
    if (!waiting.empty()) stream->Write(waiting.front(), &written);
  };
};

struct SimulatedHost {
  SimulatedHost(const std::string& address, bool with_emg, grpc::CompletionQueue& queue) {
    grpc::ChannelArguments arguments;
    for (const char* off : {GRPC_ARG_ENABLE_HTTP_PROXY, GRPC_ARG_ENABLE_RETRIES, GRPC_ARG_HTTP2_BDP_PROBE})
      arguments.SetInt(off, 0);
    arguments.SetInt(GRPC_ARG_USE_LOCAL_SUBCHANNEL_POOL, 1);
    stub =
        v1::CockpitService::NewStub(grpc::CreateCustomChannel(address, grpc::InsecureChannelCredentials(), arguments));
    grpc::ClientContext context;
    v1::OpenCockpitRequest request;
    request.set_clock(v1::CLOCK_HOST);
    v1::OpenCockpitResponse opened;
    if (const auto status = stub->OpenCockpit(&context, request, &opened); !status.ok())
      throw std::runtime_error(status.error_message());
    id = opened.cockpit().id();
    frames.stream = stub->AsyncFly(&frames.context, &queue, &frames.written);
    frames.stream->Read(&response, &answered);
    if (with_emg) samples.stream = stub->AsyncStreamEmg(&samples.context, &emg_response, &queue, &samples.written);
  }

  void send_frame(Clock::time_point due) {
    const double time_s = static_cast<double>(frames_sent++) / host_frame_hz;
    if (samples.stream) send_emg(time_s);
    v1::FlyRequest request;
    if (frames_sent == 1) request.set_cockpit_id(id);
    proto::write(combat_frame(time_s), *request.mutable_frame());
    sent_at.push_back({due, Clock::now()});
    frames.send(std::move(request));
  }

  void send_emg(double time_s) {
    std::vector<double> raw(static_cast<std::int64_t>(time_s * 1000) + 1 - samples_sent);
    pilot.generate(combat_frame(time_s).signals.gz / 8, raw);
    v1::StreamEmgRequest request;
    if (samples_sent == 0) {
      request.set_cockpit_id(id);
      request.set_rate_hz(1000);
      request.mutable_calibration()->add_rest(pilot.calibration().channels[0].rest);
      request.mutable_calibration()->add_strain(pilot.calibration().channels[0].strain);
    }
    for (const double value : raw) request.add_samples(static_cast<float>(value));
    samples_sent += static_cast<std::int64_t>(raw.size());
    samples.send(std::move(request));
  }

  std::unique_ptr<v1::CockpitService::Stub> stub;
  std::string id;
  v1::FlyResponse response;
  v1::StreamEmgResponse emg_response;
  Outbox<grpc::ClientAsyncReaderWriter<v1::FlyRequest, v1::FlyResponse>, v1::FlyRequest> frames;
  Outbox<grpc::ClientAsyncWriter<v1::StreamEmgRequest>, v1::StreamEmgRequest> samples;
  emg::SyntheticPilot pilot{{}};
  std::deque<std::pair<Clock::time_point, Clock::time_point>> sent_at;  ///< When each frame was due, and sent.
  std::int64_t frames_sent = 0;
  std::int64_t samples_sent = 0;
  Samples* round_trips = nullptr;
  Samples* from_sending = nullptr;
  OnDone answered = [this] {
    round_trips->values.push_back(microseconds_since(sent_at.front().first));
    if (from_sending != nullptr) from_sending->values.push_back(microseconds_since(sent_at.front().second));
    sent_at.pop_front();
    frames.stream->Read(&response, &answered);
  };
};

}  // namespace

struct Load::Hosts {
  /// Returns false at the deadline.
  bool complete_one(Clock::time_point deadline) {
    void* tag = nullptr;
    bool ok = false;
    const auto wait_ns = std::max<std::int64_t>(0, (deadline - Clock::now()) / std::chrono::nanoseconds(1));
    const gpr_timespec limit =
        wait_ns == 0 ? gpr_inf_past(GPR_CLOCK_MONOTONIC) : gpr_time_from_nanos(wait_ns, GPR_TIMESPAN);
    if (queue.AsyncNext(&tag, &ok, limit) != grpc::CompletionQueue::GOT_EVENT) return false;
    if (!ok) throw std::runtime_error("a stream broke under load");
    (*static_cast<OnDone*>(tag))();
    return true;
  }

  grpc::CompletionQueue queue;
  std::list<SimulatedHost> all;
};

Load::Load(const std::string& address, int cockpits, int with_emg) : hosts_(std::make_unique<Hosts>()) {
  for (int i = 0; i < cockpits; ++i) hosts_->all.emplace_back(address, i < with_emg, hosts_->queue);
}

Load::~Load() {
  for (SimulatedHost& host : hosts_->all) {
    host.frames.context.TryCancel();
    host.samples.context.TryCancel();
  }
  hosts_->queue.Shutdown();
  void* tag = nullptr;
  for (bool ok = false; hosts_->queue.Next(&tag, &ok);) continue;
}

void Load::fly(double seconds, Samples& round_trips, Samples* from_sending) {
  auto& all = hosts_->all;
  for (SimulatedHost& host : all) {
    host.round_trips = &round_trips;
    host.from_sending = from_sending;
  }
  const auto start = Clock::now();
  const double turns_per_s = host_frame_hz * static_cast<double>(all.size());
  double turn = 0;
  for (int frame = 0; frame < seconds * host_frame_hz; ++frame) {
    for (SimulatedHost& host : all) {
      while (hosts_->complete_one(after(start, turn / turns_per_s))) continue;
      host.send_frame(after(start, turn / turns_per_s));
      ++turn;
    }
  }
  for (const SimulatedHost& host : all) {
    while (!host.sent_at.empty() || !host.samples.waiting.empty()) hosts_->complete_one(after(Clock::now(), 0.01));
  }
}

Load::Losses Load::losses() {
  std::this_thread::sleep_for(std::chrono::milliseconds(100));  // The last samples have no answer to wait for.
  Losses losses;
  for (SimulatedHost& host : hosts_->all) {
    grpc::ClientContext context;
    v1::GetCockpitRequest request;
    v1::GetCockpitResponse response;
    request.set_cockpit_id(host.id);
    if (const auto status = host.stub->GetCockpit(&context, request, &response); !status.ok())
      throw std::runtime_error(status.error_message());
    const v1::Cockpit& cockpit = response.cockpit();
    losses.frames += host.frames_sent - static_cast<std::int64_t>(cockpit.link().frames());
    losses.samples += host.samples_sent -
                      static_cast<std::int64_t>(cockpit.emg().samples_received() - cockpit.emg().samples_dropped());
    losses.slips += static_cast<std::int64_t>(cockpit.link().slips());
    losses.alarms += std::ranges::count(cockpit.alarms(), "recording", &v1::Alarm::kind);
  }
  return losses;
}

const std::string& Load::first_cockpit_id() const { return hosts_->all.front().id; }

}  // namespace bioconaid::bench
