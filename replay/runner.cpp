#include "replay/runner.hpp"

#include <deque>

#include "models/engine.hpp"
#include "models/settings/settings.hpp"

namespace bioconaid::replay {
namespace {

class LocalRunner final : public Runner {
 public:
  LocalRunner(const models::Setup& setup, OnRow on_row) : engine_(setup), on_row_(std::move(on_row)) {}

  void run(const Step& step) override {
    if (step.reset) engine_.reset();
    on_row_(step, engine_.advance(step.frame, step.switches));
  }
  void configure(const models::Setup& setup) override { engine_ = models::Engine(setup); }
  void drain() override {}

 private:
  models::Engine engine_;
  OnRow on_row_;
};

class ServerRunner final : public Runner {
 public:
  ServerRunner(client::Link& link, OnRow on_row) : link_(link), on_row_(std::move(on_row)) {}

  void run(const Step& step) override {
    if (step.reset || step.switches != switches_) drain();
    if (step.reset) link_.reset_pilot();
    if (step.switches != switches_) link_.set_switches(step.switches.emg_feedback, step.switches.suit_failed);
    switches_ = step.switches;

    // Waiting for each answer would make a distant server slower than life.
    constexpr std::size_t most_unanswered = 64;
    if (unanswered_.size() == most_unanswered) take_answer();
    link_.send(step.frame);
    unanswered_.push_back(step);
  }

  void configure(const models::Setup& setup) override {
    drain();
    link_.configure(models::to_settings(setup));
  }

  void drain() override {
    while (!unanswered_.empty()) take_answer();
  }

 private:
  void take_answer() {
    const client::Answer answer = link_.receive();
    if (!answer.refusal.empty()) throw std::invalid_argument(answer.refusal);
    on_row_(unanswered_.front(), answer.reply.command);
    unanswered_.pop_front();
  }

  client::Link& link_;
  OnRow on_row_;
  models::Switches switches_;
  std::deque<Step> unanswered_;
};

}  // namespace

std::unique_ptr<Runner> local_runner(const models::Setup& setup, Runner::OnRow on_row) {
  return std::make_unique<LocalRunner>(setup, std::move(on_row));
}

std::unique_ptr<Runner> server_runner(client::Link& link, Runner::OnRow on_row) {
  return std::make_unique<ServerRunner>(link, std::move(on_row));
}

}  // namespace bioconaid::replay
