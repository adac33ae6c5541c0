#include "replay/server_runner.hpp"

#include "models/settings/settings.hpp"

namespace bioconaid::replay {

void ServerRunner::run(const Step& step) {
  if (step.reset || step.switches != switches_) drain();
  if (step.reset) link_.reset_pilot();
  if (step.switches != switches_) link_.set_switches(step.switches.emg_feedback, step.switches.suit_failed);
  switches_ = step.switches;

  // Waiting for each answer would make a distant server slower than real time.
  constexpr std::size_t most_unanswered = 64;
  if (unanswered_.size() == most_unanswered) take_answer();
  link_.send(step.frame);
  unanswered_.push_back(step);
}

void ServerRunner::configure(const models::Setup& setup) {
  drain();
  link_.configure(models::to_settings(setup));
}

void ServerRunner::drain() {
  while (!unanswered_.empty()) take_answer();
}

void ServerRunner::take_answer() {
  const client::Answer answer = link_.receive();
  if (!answer.refusal.empty()) throw std::invalid_argument(answer.refusal);
  on_row_(unanswered_.front(), answer.reply.command);
  unanswered_.pop_front();
}

}  // namespace bioconaid::replay
