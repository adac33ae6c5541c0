#include "server/cockpits/ticker.hpp"

#include <boost/asio/io_context.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/steady_timer.hpp>
#include <thread>

namespace bioconaid::server {

class Ticker::Thread {
 public:
  Thread(CockpitRegistry& registry, const std::function<void()>& prepare) : registry_(registry) {
    registry_.on_new_deadline([this] { boost::asio::post(io_, [this] { timer_.cancel(); }); });
    thread_ = std::thread([this, prepare] {
      if (prepare) prepare();
      tick();
      io_.run();
    });
  }

  ~Thread() {
    registry_.on_new_deadline({});
    io_.stop();
    thread_.join();
  }
  Thread(const Thread&) = delete;
  Thread& operator=(const Thread&) = delete;

 private:
  /// Asio hands the finished wait's memory to the next, so this allocates nothing after the first.
  void tick() {
    const Instant now = registry_.now();
    if (now >= deadline_) registry_.telemetry().tick_lateness.observe(seconds_between(deadline_, now));
    deadline_ = registry_.run_due(now);
    timer_.expires_at(deadline_);
    timer_.async_wait([this](const boost::system::error_code& /*cancelled*/) { tick(); });
  }

  CockpitRegistry& registry_;
  boost::asio::io_context io_{1};
  boost::asio::steady_timer timer_{io_};
  Instant deadline_ = Instant::max();
  std::thread thread_;
};

Ticker::Ticker(CockpitRegistry& registry, const std::function<void()>& prepare)
    : thread_(std::make_unique<Thread>(registry, prepare)) {}

Ticker::~Ticker() = default;

}  // namespace bioconaid::server
