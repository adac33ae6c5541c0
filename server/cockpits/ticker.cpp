#include "server/cockpits/ticker.hpp"

#include <boost/asio/io_context.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/steady_timer.hpp>
#include <thread>

namespace bioconaid::server {

class Ticker::Thread {
 public:
  Thread(Hall& hall, const std::function<void()>& prepare) : hall_(hall) {
    hall_.on_new_deadline([this] { boost::asio::post(io_, [this] { timer_.cancel(); }); });
    thread_ = std::thread([this, prepare] {
      if (prepare) prepare();
      tick();
      io_.run();
    });
  }

  ~Thread() {
    hall_.on_new_deadline({});
    io_.stop();
    thread_.join();
  }
  Thread(const Thread&) = delete;
  Thread& operator=(const Thread&) = delete;

 private:
  /// Asio hands the finished wait's memory to the next, so this allocates nothing after the first.
  void tick() {
    const Instant now = hall_.now();
    if (now >= deadline_) hall_.telemetry().tick_lateness.observe(seconds_between(deadline_, now));
    deadline_ = hall_.run_due(now);
    timer_.expires_at(deadline_);
    timer_.async_wait([this](const boost::system::error_code& /*cancelled*/) { tick(); });
  }

  Hall& hall_;
  boost::asio::io_context io_{1};
  boost::asio::steady_timer timer_{io_};
  Instant deadline_ = Instant::max();
  std::thread thread_;
};

Ticker::Ticker(Hall& hall, const std::function<void()>& prepare) : thread_(std::make_unique<Thread>(hall, prepare)) {}

Ticker::~Ticker() = default;

}  // namespace bioconaid::server
