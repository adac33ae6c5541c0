#include "client_stub/client.hpp"

#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

#include "client_stub/link.hpp"
#include "client_stub/mailbox.hpp"
#include "lib/system/scheduling/time_slice.hpp"

namespace bioconaid::client {

class Client::Worker {
 public:
  Worker(const Endpoint& endpoint, CockpitOptions cockpit)
      : cockpit_(std::move(cockpit)), link_(endpoint), thread_([this] { run(); }) {}

  ~Worker() {
    {
      const std::lock_guard lock(mutex_);
      stopping_ = true;
    }
    stop_.notify_one();
    mailbox.close();
    link_.cancel();
    thread_.join();
  }
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  Health health() const {
    const std::lock_guard lock(mutex_);
    Health health = health_;
    health.frames_dropped = mailbox.dropped();
    return health;
  }

  /// From now on this thread cuts in on the host's, if they share a processor.
  void hurry() { hurried_.store(true, std::memory_order_relaxed); }

  Mailbox mailbox;

 private:
  void run() {
    for (;;) {
      try {
        connect();
        while (mailbox.await_frame()) relay_frames();
        return;
      } catch (const std::exception& error) {
        mailbox.set_connected(false);
        mailbox.count_dropped(unanswered_.size());
        unanswered_.clear();
        std::unique_lock lock(mutex_);
        health_.connected = false;
        health_.problem = error.what();
        if (stop_.wait_for(lock, std::chrono::milliseconds(200), [this] { return stopping_; })) return;
      }
      mailbox.discard_frames();
    }
  }

  void connect() {
    link_.connect(cockpit_);
    mailbox.set_connected(true);
    const std::lock_guard lock(mutex_);
    health_.connected = true;
    health_.cockpit_id = link_.cockpit_id();
    health_.problem.clear();
    ++health_.connections;
  }

  /// Sends every waiting frame before it reads any answer, so that a round trip longer than a frame builds no backlog.
  void relay_frames() {
    if (hurried_ && !std::exchange(has_short_slice_, true)) system::set_time_slice(system::shortest_time_slice);
    while (unanswered_.size() < Mailbox::capacity) {
      const auto message = mailbox.take_frame();
      if (!message) break;
      if (message->generation != generation_) {
        collect_answers();
        link_.reset_pilot();
        generation_ = message->generation;
      }
      unanswered_.push_back(message->number);
      link_.send(message->content);
    }
    collect_answers();
  }

  void collect_answers() {
    for (; !unanswered_.empty(); unanswered_.pop_front()) {
      const Answer answer = link_.receive();
      mailbox.deliver({answer.reply, generation_, unanswered_.front()});
      const std::lock_guard lock(mutex_);
      ++(answer.refusal.empty() ? health_.frames_answered : health_.frames_refused);
      // A warning goes away with its cause. A refusal stays until there is something newer to say.
      if (!answer.warning.empty() || health_.problem == warning_) health_.problem = answer.warning;
      warning_ = answer.warning;
      if (!answer.refusal.empty()) health_.problem = answer.refusal;
    }
  }

  CockpitOptions cockpit_;
  Link link_;
  std::uint64_t generation_ = 0;
  std::deque<std::uint64_t> unanswered_;  ///< The numbers of the frames.
  std::string warning_;
  std::atomic<bool> hurried_{false};
  bool has_short_slice_ = false;

  mutable std::mutex mutex_;
  std::condition_variable stop_;
  bool stopping_ = false;
  Health health_;

  std::thread thread_;
};

Client::Client(const Endpoint& endpoint, const CockpitOptions& cockpit)
    : worker_(std::make_unique<Worker>(endpoint, cockpit)) {}

Client::~Client() = default;

Reply Client::exchange(const Frame& frame) noexcept {
  return worker_->mailbox.exchange(frame, std::chrono::steady_clock::now());
}

void Client::send(const Frame& frame) noexcept {
  worker_->hurry();
  worker_->mailbox.send(frame, std::chrono::steady_clock::now());
}

Received Client::receive(std::chrono::microseconds budget) noexcept {
  // Waiting longer than this would keep a frozen server's picture from clearing in time.
  constexpr std::chrono::microseconds longest{100'000};
  if (budget.count() > 0) worker_->mailbox.await_answer(std::chrono::steady_clock::now() + std::min(budget, longest));
  return worker_->mailbox.receive(std::chrono::steady_clock::now());
}

void Client::reset() noexcept { worker_->mailbox.start_new_generation(); }

Health Client::health() const { return worker_->health(); }

}  // namespace bioconaid::client
