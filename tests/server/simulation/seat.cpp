#include "tests/server/simulation/seat.hpp"

#include <bit>

#include "emg/synthetic_pilot.hpp"

namespace bioconaid::simulation {
namespace {

constexpr emg::Format sensor_format{250, 1};
constexpr std::size_t samples_a_step = 5;
/// The lowest bits of each sample say which student it came from.
constexpr std::uint32_t student_bits = 63;

struct Muscle {
  Muscle() {
    emg::SyntheticPilot(sensor_format).generate(0.0, rest);
    emg::SyntheticPilot(sensor_format).generate(1.0, strain);
  }

  std::vector<double> rest = std::vector<double>(steps_a_run * samples_a_step);
  std::vector<double> strain = rest;
  emg::Calibration calibration = emg::SyntheticPilot(sensor_format).calibration();
};

const Muscle& muscle() {
  static const Muscle one;
  return one;
}

std::string student_name(int number) { return fmt::format("student {}", number); }

}  // namespace

Seat::Seat(int number, std::uint32_t seed, Story& story)
    : name(fmt::format("seat {}", number)),
      story_(story),
      dice_(seed, 1 + number),
      clock_(dice_.below(4) == 0 ? server::ClockKind::wall : server::ClockKind::host) {
  story_.tell(name, clock_ == server::ClockKind::wall ? "wall clock" : "host clock");
}

void Seat::join(server::CockpitRegistry& registry) {
  registry_ = &registry;
  feed_ = std::make_shared<emg::Feed>(sensor_format, std::chrono::milliseconds(250), [] {});
  registry.add_sensor(name, {feed_, "sensor of " + name});
  sensor_since_ = story_.step;
  open();
  if (story_.step == 0) cockpit_->controls.configure({}, "", server::Subject{student_name(student_)});
}

void Seat::leave() { cockpit_.reset(); }

void Seat::open() {
  cockpit_ = registry_->open({.name = name, .clock = clock_});
  opened_ = host_since_ = story_.step;
  host_ = Host::normal;
  host_until_ = story_.step + dice_.steps_between(0.1, 6);
  held_up_.clear();
  effect_.reset();
}

void Seat::act() {
  if (dice_.once_in(25)) {
    const bool closes = dice_.below(2) == 0;
    story_.tell(name, closes ? "the cockpit is closed, and the host opens it again" : "the host restarts at once");
    if (closes) registry_->close(cockpit_);
    time_s_ = 0.0;
    open();
  }
  instruct();
  run_sensor();
  run_host();
}

void Seat::instruct() {
  // Until the name has been handed over, the console shows two cockpits, and the instructor uses only OFF.
  if (dice_.once_in(off_ ? 2 : 12) && (!off_ || has_name())) {
    off_ = !off_;
    switched_ = story_.step;
    story_.tell(name, off_ ? "OFF" : "effect on");
    cockpit_->controls.set(server::Switch::effect, !off_, "", story_.now());
  }
  if (dice_.once_in(20) && has_name()) {
    story_.tell(name, student_name(++student_));
    cockpit_->controls.configure({}, "", server::Subject{student_name(student_)});
    calibrated_ = false;
    calibration_changed_ = story_.step;
    batch_.clear();
    for (const models::Frame& frame : held_up_)
      credits_.at(static_cast<std::size_t>(frame.scene_light.value_or(0))) = Credit::either;
  }
  if (dice_.once_in(1) && !calibrated_ && has_name()) {
    story_.tell(name, "calibrated");
    feed_->set_calibration(muscle().calibration);
    cockpit_->controls.keep_calibration(muscle().calibration, "");
    calibrated_ = true;
    // Samples that the sensor is still holding back will be processed with this calibration.
    std::fill(credits_.end() - std::ssize(batch_) / std::ptrdiff_t{samples_a_step}, credits_.end(), Credit::either);
    calibration_changed_ = story_.step;
  }
}

void Seat::run_sensor() {
  if (story_.step >= sensor_until_) {
    sensor_ = sensor_ != Sensor::normal || dice_.below(2) == 0
                  ? Sensor::normal
                  : static_cast<Sensor>(dice_.below(static_cast<int>(Sensor::count)));
    constexpr std::array words{"sensor sound", "sensor trickles", "sensor at half its rate", "sensor silent",
                               "sensor sends once a second"};
    story_.tell(name, words.at(static_cast<std::size_t>(sensor_)));
    sensor_since_ = story_.step;
    sensor_until_ = story_.step + dice_.steps_between(2, 8);
  }
  if (dice_.once_in(4)) {
    straining_ = !straining_;
    effort_since_ = story_.step;
  }

  const int step = story_.step;
  const std::size_t made = sensor_ == Sensor::silent      ? 0
                           : sensor_ == Sensor::trickle   ? step % 5 == 0
                           : sensor_ == Sensor::half_rate ? samples_a_step * (step % 2)
                                                          : samples_a_step;
  for (std::size_t i = 0; i < made; ++i) {
    const auto bits = std::bit_cast<std::uint32_t>(
        static_cast<float>((straining_ ? muscle().strain : muscle().rest).at(next_sample_++)));
    batch_.push_back(std::bit_cast<float>((bits & ~student_bits) | (student_ & student_bits)));
  }
  if (!batch_.empty() && (sensor_ != Sensor::batches || step % 50 == 0)) {
    const auto cockpits = registry_->all();
    if (std::ranges::any_of(cockpits, [&](const auto& each) { return each->emg.feed() == feed_; }))
      samples_delivered += batch_.size();
    feed_->push(batch_, story_.now());
    feed_->process_queued();
    batch_.clear();
  }

  const bool starved = sensor_ != Sensor::normal && sensor_ != Sensor::batches && seconds_since(sensor_since_) > 1.0;
  const bool steady = sensor_ == Sensor::normal &&
                      seconds_since(std::max({sensor_since_, effort_since_, calibration_changed_, opened_})) > 1.5;
  const bool uncalibrated = !calibrated_ && seconds_since(calibration_changed_) > 0.0;
  credits_.push_back(starved || uncalibrated || (steady && !straining_) ? Credit::none
                     : steady                                           ? Credit::full
                                                                        : Credit::either);
}

void Seat::run_host() {
  if (story_.step >= host_until_) {
    if (host_ != Host::normal && host_ != Host::held_up) unsure_until_ = story_.step + 3;
    host_ = host_ == Host::normal ? static_cast<Host>(dice_.below(static_cast<int>(Host::count))) : Host::normal;
    constexpr std::array words{"host sound",
                               "time_s stuck",
                               "time_s is the frame's step",
                               "time_s in milliseconds",
                               "host stalls",
                               "frames held up",
                               "paused",
                               "two streams"};
    story_.tell(name, words.at(static_cast<std::size_t>(host_)));
    host_since_ = story_.step;
    host_until_ = story_.step + (host_ == Host::normal ? dice_.steps_between(3, 9) : dice_.steps_between(0.1, 6));
  }
  if (dice_.once_in(6)) gz_ = std::array{1.0, 5.0, 9.0, 9.0}.at(dice_.below(4));
  if (host_ == Host::stalled) return;
  if (host_ != Host::stuck && host_ != Host::paused) time_s_ += step_s;

  // The recorded extras say when the frame was made, where the EMG of that time is due.
  const bool sure = (host_ == Host::normal || host_ == Host::held_up) && story_.step > unsure_until_;
  models::Frame frame{.time_s = time_s_, .signals = {.gz = gz_}, .paused = host_ == Host::paused};
  // Taking over the name starts the clock afresh.
  if (host_ == Host::held_up && !has_name()) unsure_until_ = host_until_ + 3;
  if (sure && has_name()) frame.scene_light = story_.step;
  if (host_ == Host::frame_step) frame.time_s = step_s + 0.0001 * dice_.below(20);
  if (host_ == Host::milliseconds) frame.time_s *= 1000;
  if (host_ == Host::held_up) return held_up_.push_back(frame);
  for (const models::Frame& late : std::exchange(held_up_, {})) send(late);
  send(frame);
  if (host_ == Host::two_streams) send({.time_s = time_s_ + 100}, 2);
}

void Seat::send(models::Frame frame, std::uintptr_t sender) {
  frame.heading_deg = student_;
  cockpit_->flight.send(frame, story_.now(), sender);
  cockpit_->activity.touch(story_.now());
  newest_frame_ = story_.step;
}

void Seat::check(double disk_bad_s) {
  const server::LoopState state = cockpit_->flight.state(story_.now());
  const models::Reply& reply = state.answer.reply;
  commands.push_back(reply.command);
  const bool dark = reply.command.picture != models::Picture{} || reply.command.controls_ignored;
  const bool ok = reply.status == models::Status::ok;

  const bool clock_wrong = clock_ == server::ClockKind::host &&
                           (host_ == Host::stuck || host_ == Host::frame_step || host_ == Host::milliseconds);
  if ((clock_wrong || host_ == Host::two_streams) && seconds_since(host_since_) >= 2.0) {
    require(!dark && !ok, name, "frames that are not believed clear the picture within 2 s");
    require(reply.faults.any() && !state.answer.warning.empty(), name, "what is not believed is named");
  }
  if (seconds_since(newest_frame_) >= 0.5) require(!dark && !ok, name, "silence clears the picture within 0.5 s");

  // The switch follows the time flown, which late frames bring all at once.
  const double fastest_change = 2.01 * step_s / models::fade_s;
  if (effect_ && seconds_since(switched_) > 0.5)
    require(std::abs(reply.effect - *effect_) <= fastest_change, name, "the picture fades and never jumps");
  effect_ = reply.effect;

  require(state.effect_on != off_, name, "the switch stays as the instructor left it");
  if (off_ && (seconds_since(switched_) > models::fade_s || switched_ < opened_))
    require(!dark && !ok, name, "OFF clears the picture");

  if (!has_name()) return require(seconds_since(opened_) < 1.0, name, "a host that restarts gets its name back");
  require(cockpit_->controls.chosen().subject.name == student_name(student_), name, "the student stays set");
  require(cockpit_->emg.feed() == feed_, name, "the sensor follows the name");
  require(feed_->calibration().has_value() == calibrated_, name, "a calibration stays with its student");
  const bool starved = sensor_ != Sensor::normal && sensor_ != Sensor::batches && seconds_since(sensor_since_) > 1.0;
  if (starved || !calibrated_) require(!ok, name, "OK means that the sensor is believed");
  if (clock_ == server::ClockKind::wall && reply.status != models::Status::paused && host_ == Host::normal &&
      story_.step > unsure_until_)
    check_credit(credits_.back(), reply.command.emg_v, story_.step);

  if (host_ == Host::normal && seconds_since(host_since_) > 2.0 && credits_.back() == Credit::full && !off_) {
    require(ok, name, "honest use raises no alarm");
    if (seconds_since(switched_) > models::fade_s + step_s)
      require(reply.effect == 1.0, name, "the picture comes back");
  }
  if (std::min(disk_bad_s, seconds_since(std::max(opened_, calibration_changed_))) > 5.5)
    require(!state.recording_failure.empty(), name, "a failing disk raises an alarm");
}

void Seat::check_credit(Credit credit, double emg_v, int step) const {
  if (credit == Credit::either || (emg_v > models::strain_threshold_v) == (credit == Credit::full)) return;
  require(false, name,
          fmt::format("a tick is protected by the believed strain of its own time, but that of {:.2f} s has {:.2f} V",
                      step * step_s, emg_v));
}

void Seat::check_stored(const std::string& subject, const sortie::Tick& tick) const {
  if (tick.heading_deg)
    require(subject == student_name(static_cast<int>(*tick.heading_deg)), name,
            "a tick is stored under the person who flew it");
  if (clock_ == server::ClockKind::wall || !tick.scene_light) return;
  // A tick lies between its frame and the one before, and the level is kept to the nearest hundredth of a second.
  const auto step = static_cast<std::size_t>(*tick.scene_light);
  if (step == 0 || step + 1 >= credits_.size() || credits_[step - 1] != credits_[step + 1]) return;
  check_credit(credits_[step - 1], tick.command.emg_v, static_cast<int>(step));
}

void Seat::check_stored(const std::string& subject, std::span<const float> raw_emg) const {
  const auto student = static_cast<std::uint32_t>(std::stoi(subject.substr(subject.find(' '))));
  for (const float value : raw_emg) {
    require((std::bit_cast<std::uint32_t>(value) & student_bits) == (student & student_bits), name,
            "a sample is stored under the person who made it");
  }
}

}  // namespace bioconaid::simulation
