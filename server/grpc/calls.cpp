#include "server/grpc/calls.hpp"

#include <grpcpp/alarm.h>

#include "bioconaid/v1/sortie_service.grpc.pb.h"
#include "server/api/frames.hpp"
#include "server/api/streams.hpp"
#include "server/cockpits/refusal.hpp"
#include "server/cockpits/registry.hpp"

namespace bioconaid::server {
namespace {

using google::protobuf::Message;
using Call = CallLoop::Call;

template <typename Generated>
class Service final : public Generated::AsyncService, public UnaryMethods {
 public:
  [[nodiscard]] const google::protobuf::ServiceDescriptor& descriptor() const override {
    return *google::protobuf::DescriptorPool::generated_pool()->FindServiceByName(Generated::service_full_name());
  }

  void request(int method, grpc::ServerContext& context, Message& request, Responder& responder,
               grpc::ServerCompletionQueue* queue, void* tag) override {
    this->RequestAsyncUnary(method, &context, &request, &responder, queue, queue, tag);
  }
};

Caller caller_of(const Calls& calls, const grpc::ServerContext& context) {
  const auto header = context.client_metadata().find("authorization");
  if (header == context.client_metadata().end()) return calls.access.identify("");
  return calls.access.identify({header->second.data(), header->second.size()});
}

grpc::Status status_of(const std::exception& error) {
  return {static_cast<grpc::StatusCode>(Refusal(error).code()), error.what()};
}

constexpr std::chrono::milliseconds disk_poll(5);

/// Awaiting the result suspends this call for `duration`, while other calls continue.
auto sleep_for(Calls& calls, grpc::Alarm& alarm, std::chrono::nanoseconds duration) {
  return Calls::until([&calls, &alarm, duration](void* tag) {
    alarm.Set(calls.queue(), gpr_time_from_nanos(duration.count(), GPR_TIMESPAN), tag);
  });
}

/// Awaiting the result runs `work` in a lane and then resumes this call, while other calls continue. `work` must not
/// throw.
template <typename Work>
auto run_in(Calls& calls, Lane lane, grpc::Alarm& alarm, const Work& work) {
  return Calls::until([&calls, lane, &alarm, &work](void* tag) {
    calls.lanes->run(lane, [&calls, &alarm, &work, tag] {
      work();
      alarm.Set(calls.queue(), gpr_inf_past(GPR_CLOCK_MONOTONIC), tag);
    });
  });
}

Call unary(Calls& calls, UnaryMethods& service, int method, const Rpc& rpc) {
  grpc::ServerContext context;
  UnaryMethods::Responder responder(&context);
  const std::unique_ptr<Message> request(rpc.request_prototype->New());
  const std::unique_ptr<Message> response(rpc.response_prototype->New());
  const bool arrived = co_await Calls::until(
      [&](void* tag) { service.request(method, context, *request, responder, calls.queue(), tag); });
  if (!arrived) co_return;
  unary(calls, service, method, rpc);

  grpc::Status status;
  const auto work = [&] {
    try {
      rpc.call(caller_of(calls, context), *request, *response);
    } catch (const std::exception& error) {
      status = status_of(error);
    }
  };
  const auto finish = [&](void* tag) {
    status.ok() ? responder.Finish(*response, status, tag) : responder.FinishWithError(status, tag);
  };
  if (rpc.lane != Lane::frames) {
    co_await Calls::until([&](void* tag) {
      calls.lanes->run(rpc.lane, [&work, &finish, tag] {
        work();
        finish(tag);
      });
    });
    co_return;
  }

  const auto& frame = dynamic_cast<const v1::SendFrameRequest&>(*request);
  const auto cockpit = calls.registry.find_if_open(frame.cockpit_id());
  grpc::Alarm alarm;
  if (const Lane lane = choose_lane(calls.registry, cockpit.get(), frame.frame()); lane == Lane::frames) {
    work();
  } else {
    co_await run_in(calls, lane, alarm, work);
  }
  while (status.ok() && cockpit && !calls.stopping && cockpit->flight.waits_for_disk(calls.registry.now())) {
    co_await sleep_for(calls, alarm, disk_poll);
  }
  co_await Calls::until(finish);
}

Call fly(Calls& calls) {
  grpc::ServerContext context;
  grpc::ServerAsyncReaderWriter<v1::FlyResponse, v1::FlyRequest> stream(&context);
  const bool arrived = co_await Calls::until(
      [&](void* tag) { calls.cockpit_service->RequestFly(&context, &stream, calls.queue(), calls.queue(), tag); });
  if (!arrived) co_return;
  fly(calls);

  grpc::Status status;
  try {
    FlyStream flight(calls.registry, caller_of(calls, context));
    v1::FlyRequest request;
    v1::FlyResponse response;
    grpc::Alarm alarm;
    std::exception_ptr failure;
    const auto answer = [&] {
      try {
        flight.answer(request, response);
      } catch (const std::exception&) {
        failure = std::current_exception();
      }
    };
    // Some clients wait for the headers before they send their first frame.
    bool open = co_await Calls::until([&](void* tag) { stream.SendInitialMetadata(tag); });
    while (open) {
      open = co_await Calls::until([&](void* tag) { stream.Read(&request, tag); });
      if (!open) break;
      if (const Lane lane = flight.lane_of(request); lane == Lane::frames) {
        answer();
      } else {
        co_await run_in(calls, lane, alarm, answer);
      }
      if (failure) std::rethrow_exception(failure);
      while (!calls.stopping && flight.waits_for_disk()) {
        co_await sleep_for(calls, alarm, disk_poll);
      }
      open = co_await Calls::until([&](void* tag) { stream.Write(response, tag); });
    }
  } catch (const std::exception& error) {
    status = status_of(error);
  }
  co_await Calls::until([&](void* tag) { stream.Finish(status, tag); });
}

/// `request_call` is the generated service's Request... function for the method.
template <typename Upload, auto request_call>
Call upload(Calls& calls) {
  grpc::ServerContext context;
  grpc::ServerAsyncReader<typename Upload::Response, typename Upload::Request> stream(&context);
  const bool arrived = co_await Calls::until(
      [&](void* tag) { (calls.cockpit_service->*request_call)(&context, &stream, calls.queue(), calls.queue(), tag); });
  if (!arrived) co_return;
  upload<Upload, request_call>(calls);

  grpc::Status status;
  typename Upload::Response response;
  try {
    Upload receiver(calls.registry, caller_of(calls, context));
    typename Upload::Request request;
    for (;;) {
      const bool open = co_await Calls::until([&](void* tag) { stream.Read(&request, tag); });
      if (!open) break;
      receiver.take(request);
    }
    receiver.finish(response);
  } catch (const std::exception& error) {
    status = status_of(error);
  }
  co_await Calls::until([&](void* tag) { stream.Finish(response, status, tag); });
}

Call watch_cockpit(Calls& calls) {
  grpc::ServerContext context;
  v1::WatchCockpitRequest request;
  grpc::ServerAsyncWriter<v1::WatchCockpitResponse> stream(&context);
  const bool arrived = co_await Calls::until([&](void* tag) {
    calls.cockpit_service->RequestWatchCockpit(&context, &request, &stream, calls.queue(), calls.queue(), tag);
  });
  if (!arrived) co_return;
  watch_cockpit(calls);

  grpc::Status status;
  try {
    Watch watch(calls.registry, caller_of(calls, context), request);
    v1::WatchCockpitResponse response;
    grpc::Alarm alarm;
    bool open = true;
    const auto update = [&] { open = watch.update(response); };
    while (open && !calls.stopping) {
      // A watch with a long period sleeps in short steps, so that it notices a shutdown.
      const auto wait = std::min<std::chrono::nanoseconds>(watch.until_next_update(), std::chrono::milliseconds(200));
      co_await sleep_for(calls, alarm, wait);
      if (watch.until_next_update().count() > 0) continue;
      co_await run_in(calls, Lane::control, alarm, update);
      if (!open) break;
      open = co_await Calls::until([&](void* tag) { stream.Write(response, tag); });
    }
    if (calls.stopping) status = {grpc::UNAVAILABLE, "the server is stopping"};
  } catch (const std::exception& error) {
    status = status_of(error);
  }
  co_await Calls::until([&](void* tag) { stream.Finish(status, tag); });
}

}  // namespace

Calls::Calls(grpc::ServerBuilder& builder, CockpitRegistry& cockpits, const RpcTable& table, const Access& tokens)
    : CallLoop(builder.AddCompletionQueue()), registry(cockpits), rpcs(table), access(tokens) {
  lanes.emplace([&cockpits] { return cockpits.live_frames_come(); });
  cockpit_service = serve<v1::CockpitService>(builder);
  serve<v1::SortieService>(builder);
}

template <typename Generated>
typename Generated::AsyncService* Calls::serve(grpc::ServerBuilder& builder) {
  auto service = std::make_unique<Service<Generated>>();
  auto* registered = service.get();
  builder.RegisterService(registered);
  services.push_back(std::move(service));
  return registered;
}

void Calls::accept_all() {
  for (const auto& service : services) {
    for (int method = 0; method < service->descriptor().method_count(); ++method) {
      if (const Rpc* rpc = rpcs.find(service->descriptor().method(method)->name()))
        unary(*this, *service, method, *rpc);
    }
  }
  fly(*this);
  upload<EmgUpload, &v1::CockpitService::AsyncService::RequestStreamEmg>(*this);
  upload<SignalUpload, &v1::CockpitService::AsyncService::RequestStreamSignal>(*this);
  watch_cockpit(*this);
}

}  // namespace bioconaid::server
