#include "emg/processor.hpp"

#include <condition_variable>

namespace bioconaid::emg {

struct Processor::Shared {
  /// Asks for a pass over the feeds, and returns the number of the request.
  std::uint64_t request() {
    std::unique_lock lock(mutex);
    const std::uint64_t number = ++requested;
    lock.unlock();
    work.notify_one();
    return number;
  }

  std::mutex mutex;
  std::condition_variable work;
  std::condition_variable done;
  std::vector<std::weak_ptr<Feed>> feeds;
  std::uint64_t requested = 0;
  std::uint64_t served = 0;
  bool stopping = false;
};

Processor::Processor() : shared_(std::make_shared<Shared>()), thread_([this] { run(); }) {}

Processor::~Processor() {
  {
    const std::lock_guard lock(shared_->mutex);
    shared_->stopping = true;
  }
  shared_->request();
  thread_.join();
}

std::shared_ptr<Feed> Processor::open(Format format, Clock::duration stale_after) {
  auto feed = std::make_shared<Feed>(format, stale_after, [shared = shared_] { shared->request(); });
  const std::lock_guard lock(shared_->mutex);
  std::erase_if(shared_->feeds, [](const auto& other) { return other.expired(); });
  shared_->feeds.push_back(feed);
  return feed;
}

void Processor::drain() {
  const std::uint64_t number = shared_->request();
  std::unique_lock lock(shared_->mutex);
  shared_->done.wait(lock, [&] { return shared_->served >= number; });
}

void Processor::run() {
  std::vector<std::weak_ptr<Feed>> feeds;
  std::unique_lock lock(shared_->mutex);
  for (bool last_pass = false; !last_pass;) {
    shared_->work.wait(lock, [&] { return shared_->requested > shared_->served; });
    const std::uint64_t number = shared_->requested;
    last_pass = shared_->stopping;
    feeds = shared_->feeds;
    lock.unlock();
    for (const auto& weak : feeds) {
      if (const auto feed = weak.lock()) feed->process_queued();
    }
    lock.lock();
    shared_->served = number;
    shared_->done.notify_all();
  }
}

}  // namespace bioconaid::emg
