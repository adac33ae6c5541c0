#include "server/api/lanes.hpp"

#include <boost/asio/post.hpp>
#include <boost/asio/thread_pool.hpp>
#include <optional>

#include "lib/system/threads.hpp"

namespace bioconaid::server {

struct Lanes::Pools {
  std::optional<boost::asio::thread_pool> ahead;
  std::optional<boost::asio::thread_pool> slow;
  boost::asio::thread_pool control{2};
};

Lanes::Lanes() : pools_(std::make_unique<Pools>()) {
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
  auto& pool = lane == Lane::control ? pools_->control : lane == Lane::ahead ? *pools_->ahead : *pools_->slow;
  boost::asio::post(pool, std::move(job));
}

}  // namespace bioconaid::server
