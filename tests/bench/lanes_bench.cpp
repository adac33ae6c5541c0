// Whether one lane waits for another, each beside the idle case. Every call is timed from when it was due.

#include <grpcpp/grpcpp.h>

#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/read.hpp>
#include <boost/asio/write.hpp>
#include <list>

#include "bioconaid/v1/cockpit_service.grpc.pb.h"
#include "bioconaid/v1/sortie_service.grpc.pb.h"
#include "client_stub/client.hpp"
#include "client_stub/link.hpp"
#include "lib/system/threads.hpp"
#include "server/server.hpp"
#include "tests/bench/benchmarks.hpp"
#include "tests/bench/measure.hpp"
#include "tests/bench/rig.hpp"
#include "tests/support/faulty_disk.hpp"

namespace bioconaid::bench {
namespace {

void time_calls(double seconds, double rate_hz, Samples& samples, const std::function<void()>& call) {
  const auto start = after(Clock::now(), 0.05);
  for (int count = 0; count < seconds * rate_hz; ++count) {
    const auto due = after(start, count / rate_hz);
    std::this_thread::sleep_until(due);
    call();
    samples.values.push_back(microseconds_since(due));
  }
}

/// The callers that make the load stand for other machines, so they give way to the caller that is timed.
void as_if_elsewhere(const std::function<void()>& start) { system::start_in_background(start); }

std::string post(const std::string& url, const std::string& method, const std::string& body) {
  namespace asio = boost::asio;
  asio::io_context io;
  asio::ip::tcp::socket socket(io);
  socket.connect(
      {asio::ip::address_v4::loopback(), static_cast<std::uint16_t>(std::stoi(url.substr(url.rfind(':') + 1)))});
  asio::write(socket,
              asio::buffer(fmt::format(
                  "POST /api/{} HTTP/1.1\r\nHost: 127.0.0.1\r\nConnection: close\r\nContent-Length: {}\r\n\r\n{}",
                  method, body.size(), body)));
  std::string response;
  boost::system::error_code end;
  asio::read(socket, asio::dynamic_buffer(response), end);
  if (!response.starts_with("HTTP/1.1 200")) throw std::runtime_error(response);
  return response;
}

std::shared_ptr<grpc::Channel> own_channel(const std::string& address) {
  grpc::ChannelArguments arguments;
  arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
  return grpc::CreateCustomChannel(address, grpc::InsecureChannelCredentials(), arguments);
}

/// Asks for reports until it is told to stop, over gRPC or the console's route.
void ask_for_reports(const std::stop_token& stop, const server::Server& server, const std::string& sortie,
                     bool by_grpc) {
  const auto stub = v1::SortieService::NewStub(own_channel(server.address()));
  v1::GetSortieReportRequest request;
  request.set_sortie_id(sortie);
  while (!stop.stop_requested()) {
    grpc::ClientContext context;
    v1::GetSortieReportResponse response;
    if (!by_grpc) post(server.console_url(), "GetSortieReport", R"({"sortie_id":")" + sortie + "\"}");
    if (by_grpc && !stub->GetSortieReport(&context, request, &response).ok()) throw std::runtime_error("no report");
  }
}

/// Flies as fast as the server answers, with this much time in each frame.
void fly_flat_out(const std::stop_token& stop, const std::string& address, double step_s) {
  constexpr int unanswered = 64;
  client::Link link({address});
  link.connect({.settings = {{"tick_hz", "1000"}}, .replay = true});
  for (int frame = 0; !stop.stop_requested(); ++frame) {
    link.send(combat_frame(frame * step_s));
    if (frame >= unanswered) link.receive();
  }
}

}  // namespace

// The server runs in this process, so that its disk can be made to hang.
void off_switch() {
  const testing::FaultyDisk disk;
  const testing::ScratchFolder folder;
  server::start_logging("off");
  server::Server server({.listen = "127.0.0.1:0", .http = "127.0.0.1:0", .data = folder.path()});
  client::Link link({server.address()});
  link.connect({.name = "left"});
  double time_s = 0;
  const auto fly = [&](int seconds) {
    for (int second = 0; second < seconds; ++second) {
      link.send(combat_frame(++time_s));
      link.receive();
    }
  };
  fly(1800);
  const std::string sortie = server.registry().all().at(0)->snapshot(Clock::now()).sortie_id;
  const auto stub = v1::CockpitService::NewStub(own_channel(server.address()));
  v1::SetSwitchesRequest request;
  request.set_cockpit_id(link.cockpit_id());

  for (const bool by_grpc : {true, false}) {
    const auto toggle = [&] {
      grpc::ClientContext context;
      v1::SetSwitchesResponse response;
      request.set_effect(!request.effect());
      if (!by_grpc)
        post(server.console_url(), "SetSwitches",
             fmt::format(R"({{"cockpit_id":"{}","effect":{}}})", link.cockpit_id(), request.effect()));
      if (by_grpc && !stub->SetSwitches(&context, request, &response).ok()) throw std::runtime_error("OFF was refused");
    };
    Samples idle;
    Samples busy;
    Samples hung;
    toggle();
    time_calls(6, 100, idle, toggle);
    std::list<std::jthread> reports;
    as_if_elsewhere([&] {
      for (int i = 0; i < 8; ++i) reports.emplace_back(ask_for_reports, std::cref(server), sortie, by_grpc);
    });
    time_calls(6, 100, busy, toggle);
    testing::FaultyDisk::hangs = true;
    fly(1);
    time_calls(6, 100, hung, toggle);
    if (!testing::FaultyDisk::hung.exchange(false)) throw std::runtime_error("the disk did not hang");
    testing::FaultyDisk::hangs = false;
    for (std::jthread& report : reports) report.request_stop();

    const std::string way = by_grpc ? "gRPC" : "HTTP";
    idle.print(way + ", idle");
    busy.print(way + ", beside eight reports");
    hung.print(way + ", and a hung disk");
    print_verdict(way + ", the worse p99 less the idle one", (std::max(busy.p99(), hung.p99()) - idle.p99()) / 1000, 5,
                  " ms");
  }
}

void neighbours() {
  const RealServer server;
  client::Link live({server.process.address});
  live.connect({});
  int frame = 0;
  const auto exchange = [&] {
    live.send(combat_frame(frame++ / 120.0));
    live.receive();
  };
  // The longest step; the longest that is still answered on the frame thread; and the most frames.
  const std::vector steps_s{10.0, 0.06, 0.001};
  Samples idle;
  std::vector<Samples> beside(steps_s.size());
  for (int round = 0; round < 12; ++round) {
    for (std::size_t i = 0; i < steps_s.size(); ++i) {
      std::this_thread::sleep_for(std::chrono::milliseconds(300));
      time_calls(0.5, 120, idle, exchange);
      std::jthread neighbour;
      as_if_elsewhere([&] { neighbour = std::jthread(fly_flat_out, server.process.address, steps_s[i]); });
      time_calls(1.5, 120, beside[i], exchange);
    }
  }
  idle.print("idle");
  double worst = 0;
  for (std::size_t i = 0; i < steps_s.size(); ++i) {
    beside[i].print(fmt::format("beside 1 kHz in steps of {} s", steps_s[i]));
    worst = std::max(worst, beside[i].p99());
  }
  print_verdict("a live cockpit's p99, beside the worst", worst / idle.p99(), 1.5);
}

void frame_lag() {
  const RealServer server;
  client::Client client({server.process.address});
  std::this_thread::sleep_for(std::chrono::milliseconds(500));
  int frames = 0;
  // Between the two calls a simulator may compute, or wait for its graphics card.
  struct Host {
    bool computes;
    std::chrono::milliseconds budget;
  };
  using namespace std::chrono_literals;
  for (const Host host : {Host{false, 0ms}, Host{true, 0ms}, Host{true, 1ms}}) {
    int late = 0;
    Samples all;
    time_calls(15, 120, all, [&] {
      client.send(combat_frame(frames++ / 120.0));
      const auto drawn = after(Clock::now(), 0.002);
      if (!host.computes) std::this_thread::sleep_until(drawn);
      while (Clock::now() < drawn) continue;
      late += client.receive(host.budget).current ? 0 : 1;
    });
    print_verdict(fmt::format("not answered when the host {} for 2 ms, with a budget of {} ms",
                              host.computes ? "computes" : "waits", host.budget.count()),
                  100.0 * late / static_cast<double>(all.values.size()), 1, " %");
  }
}

}  // namespace bioconaid::bench
