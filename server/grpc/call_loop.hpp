#pragma once

#include <grpcpp/completion_queue.h>

#include <atomic>
#include <coroutine>
#include <exception>
#include <memory>

namespace bioconaid::server {

/// Runs each call as a coroutine on one completion queue. The code of a stream is then a plain loop that needs no
/// thread of its own, and a stalled peer delays no other call.
class CallLoop {
 public:
  /// A coroutine that starts at once and frees itself. Its first parameter must be the loop, or derive from it.
  struct Call {
    struct promise_type {
      template <typename... Rest>
      explicit promise_type(CallLoop& owner, const Rest&... /*rest*/) : calls(owner.calls_) {
        ++calls;
      }
      ~promise_type() { --calls; }
      promise_type(const promise_type&) = delete;
      promise_type& operator=(const promise_type&) = delete;

      static Call get_return_object() { return {}; }
      static std::suspend_never initial_suspend() { return {}; }
      static std::suspend_never final_suspend() noexcept { return {}; }
      static void return_void() {}
      static void unhandled_exception() { std::terminate(); }

      std::atomic<int>& calls;
    };
  };

  struct Completion {
    std::coroutine_handle<> waiting;
    bool ok = false;
  };

  /// Awaits the operation that `start(tag)` begins, and gives gRPC's `ok`.
  template <typename Start>
  struct Operation {
    Start start;
    Completion completion{};

    static bool await_ready() { return false; }
    void await_suspend(std::coroutine_handle<> caller) {
      completion.waiting = caller;
      start(&completion);
    }
    [[nodiscard]] bool await_resume() const { return completion.ok; }
  };

  template <typename Start>
  static Operation<Start> until(Start start) {
    return {start};
  }

  explicit CallLoop(std::unique_ptr<grpc::ServerCompletionQueue> queue) : queue_(std::move(queue)) {}

  [[nodiscard]] grpc::ServerCompletionQueue* queue() const { return queue_.get(); }

  /// Returns once the queue has been shut down and drained.
  void run() {
    void* tag = nullptr;
    bool ok = false;
    while (queue_->Next(&tag, &ok)) {
      auto* completion = static_cast<Completion*>(tag);
      completion->ok = ok;
      completion->waiting.resume();
    }
  }

  /// The queue may be shut down only when this is true, since a call could still begin an operation on it.
  [[nodiscard]] bool idle() const { return calls_ == 0; }

 private:
  std::unique_ptr<grpc::ServerCompletionQueue> queue_;
  std::atomic<int> calls_{0};
};

}  // namespace bioconaid::server
