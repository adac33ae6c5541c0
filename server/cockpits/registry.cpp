#include "server/cockpits/registry.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "server/cockpits/refusal.hpp"
#include "sortie/store/archive.hpp"

namespace bioconaid::server {
namespace {

void add(RegistryTotals& totals, const Cockpit& cockpit) {
  const LoopState state = cockpit.flight.state({});
  for (const auto count : {&Counts::frames, &Counts::frames_refused, &Counts::ticks, &Counts::slips,
                           &Counts::stale_inputs, &Counts::time_jumps}) {
    totals.counts.*count += state.counts.*count;
  }
  for (const auto loss : {&sortie::Losses::ticks, &sortie::Losses::samples, &sortie::Losses::actions}) {
    totals.unrecorded.*loss += state.unrecorded.*loss;
  }
}

}  // namespace

CockpitRegistry::CockpitRegistry(const RegistryRules& rules, sortie::Archive* archive, Now now)
    : rules_(rules), archive_(archive), now_(std::move(now)) {
  ticking_.reserve(rules.max_cockpits);
}

RegistryTotals CockpitRegistry::totals() const {
  const std::lock_guard lock(mutex_);
  RegistryTotals totals = closed_totals_;
  for (const auto& cockpit : cockpits_) add(totals, *cockpit);
  return totals;
}

std::shared_ptr<Cockpit> CockpitRegistry::open(const CockpitPlan& plan) {
  std::unique_lock lock(mutex_);
  refuse_if_full();
  // A recorder takes the longest, so it is made without the lock. A sortie without a tick leaves no file.
  lock.unlock();
  std::unique_ptr<sortie::Recorder> recorder;
  if (archive_ != nullptr) {
    std::map<std::string, std::string> metadata{{sortie::keys::cockpit, plan.name}};
    for (const auto& entry : plan.subject.metadata()) metadata.insert(entry);
    recorder = archive_->record(plan.setup, metadata);
  }
  lock.lock();
  refuse_if_full();
  auto cockpit = std::make_shared<Cockpit>(unused_id(), plan, rules_.cockpit, std::move(recorder), now());
  if (plan.synthetic_emg) {
    cockpit->emg.attach_synthetic(emg_processor_.open({}));
  } else {
    connect_sensor(cockpit);
  }
  cockpits_.push_back(cockpit);
  ++closed_totals_.cockpits_opened;

  if (plan.clock == ClockKind::wall) {
    std::unique_lock ticking(ticking_mutex_);
    ticking_.push_back(cockpit.get());
    ticking.unlock();
    if (wake_) wake_();
  }
  return cockpit;
}

std::shared_ptr<Cockpit> CockpitRegistry::find(const std::string& id) const {
  if (id.empty()) throw std::invalid_argument("cockpit_id is missing; OpenCockpit gives one");
  if (auto cockpit = find_if_open(id)) return cockpit;
  throw Refusal(Code::not_found, fmt::format("no cockpit has the id \"{:.40}\"; it may have been closed", id));
}

std::shared_ptr<Cockpit> CockpitRegistry::find_if_open(const std::string& id) const {
  const std::lock_guard lock(mutex_);
  const auto found = std::ranges::find(cockpits_, id, &Cockpit::id);
  return found == cockpits_.end() ? nullptr : *found;
}

std::vector<std::shared_ptr<Cockpit>> CockpitRegistry::all() const {
  const std::lock_guard lock(mutex_);
  return cockpits_;
}

void CockpitRegistry::close(const std::shared_ptr<Cockpit>& cockpit) {
  const std::lock_guard lock(mutex_);
  if (std::erase(cockpits_, cockpit) == 0) return;
  {
    const std::lock_guard ticking(ticking_mutex_);
    std::erase(ticking_, cockpit.get());
  }
  add(closed_totals_, *cockpit);
  cockpit->close();
}

void CockpitRegistry::add_sensor(const std::string& cockpit_name, std::shared_ptr<emg::Feed> feed) {
  const std::lock_guard lock(mutex_);
  sensors_.push_back({cockpit_name, std::move(feed), {}});
}

void CockpitRegistry::on_new_deadline(std::function<void()> wake) {
  const std::lock_guard lock(mutex_);
  wake_ = std::move(wake);
}

Instant CockpitRegistry::run_due(Instant now) {
  const std::lock_guard ticking(ticking_mutex_);
  Instant next = Instant::max();
  for (Cockpit* cockpit : ticking_) next = std::min(next, cockpit->flight.run_due(now));
  return next;
}

std::vector<std::shared_ptr<Cockpit>> CockpitRegistry::close_abandoned() {
  std::vector<std::shared_ptr<Cockpit>> abandoned;
  for (const auto& cockpit : all()) {
    cockpit->flight.note_strains();
    if (cockpit->activity.streaming()) cockpit->activity.touch(now());
    if (cockpit->activity.idle_s(now()) <= rules_.abandon_after_s) continue;
    close(cockpit);
    abandoned.push_back(cockpit);
  }
  const std::lock_guard lock(mutex_);
  closed_totals_.cockpits_reaped += abandoned.size();
  return abandoned;
}

void CockpitRegistry::refuse_if_full() {
  if (cockpits_.size() < rules_.max_cockpits) return;
  ++closed_totals_.cockpits_refused;
  throw Refusal(Code::resource_exhausted,
                fmt::format("this server is full at {} cockpits; close one, or use another server", cockpits_.size()));
}

std::string CockpitRegistry::unused_id() {
  for (;;) {
    std::string id = fmt::format("{:08x}", ids_());
    if (std::ranges::find(cockpits_, id, &Cockpit::id) == cockpits_.end()) return id;
  }
}

void CockpitRegistry::connect_sensor(const std::shared_ptr<Cockpit>& cockpit) {
  auto sensor = std::ranges::find(sensors_, cockpit->name, &Sensor::cockpit_name);
  if (sensor == sensors_.end()) sensor = std::ranges::find(sensors_, "", &Sensor::cockpit_name);
  if (sensor == sensors_.end()) return;

  if (const auto earlier = sensor->user.lock(); earlier && !earlier->activity.closed()) {
    // Only a host that has restarted takes a sensor over: not another host, and not from a pilot in flight.
    if (earlier->owner != cockpit->owner || earlier->activity.streaming()) return;
    if (const auto age_s = earlier->flight.state(now()).frame_age_s; age_s && *age_s < 1.0) return;
    earlier->emg.detach();
  }
  sensor->user = cockpit;
  cockpit->emg.attach(sensor->feed);
}

}  // namespace bioconaid::server
