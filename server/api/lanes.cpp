#include "server/api/lanes.hpp"

#include <boost/asio/post.hpp>
#include <boost/asio/thread_pool.hpp>
#include <optional>
#include <thread>

#include "lib/system/threads.hpp"

namespace bioconaid::server {

struct Lanes::Pools {
  std::optional<boost::asio::thread_pool> ahead;
  std::optional<boost::asio::thread_pool> slow;
  boost::asio::thread_pool control{2};
};

Lanes::Lanes(std::function<bool()> others_fly) : others_fly_(std::move(others_fly)), pools_(std::make_unique<Pools>()) {
  system::start_in_background(
      [this] {
        pools_->ahead.emplace(1);
        pools_->slow.emplace(2);
      },
      system::Background::last);
}

Lanes::~Lanes() = default;

void Lanes::run(Lane lane, std::function<void()> job) {
  if (lane == Lane::frames) return job();
  if (lane != Lane::ahead)
    return boost::asio::post(lane == Lane::control ? pools_->control : *pools_->slow, std::move(job));
  boost::asio::post(*pools_->ahead, [this, job = std::move(job)] {
    using Clock = std::chrono::steady_clock;
    const Clock::time_point start = Clock::now();
    job();
    constexpr Clock::duration longest_rest = std::chrono::milliseconds(100);
    if (others_fly_()) std::this_thread::sleep_for(std::min(9 * (Clock::now() - start), longest_rest));
  });
}

}  // namespace bioconaid::server
