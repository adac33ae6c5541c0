#include "server/cockpits/registry.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "server/cockpits/refusal.hpp"
#include "sortie/store/archive.hpp"

namespace bioconaid::server {
namespace {

void add(RegistryTotals& totals, const Cockpit& cockpit) {
  const Counts counts = cockpit.flight.counts();
  for (const auto count : {&Counts::frames, &Counts::frames_refused, &Counts::ticks, &Counts::slips,
                           &Counts::stale_inputs, &Counts::time_jumps}) {
    totals.counts.*count += counts.*count;
  }
  std::ranges::transform(totals.counts.input_faults, counts.input_faults, totals.counts.input_faults.begin(),
                         std::plus());
  totals.unrecorded += cockpit.flight.unrecorded();
}

}  // namespace

StartSortie recording_to(sortie::Archive* archive) {
  if (archive == nullptr) return {};
  return [archive](const auto& setup, const auto& metadata) { return archive->record(setup, metadata); };
}

CockpitRegistry::CockpitRegistry(const RegistryRules& rules, StartSortie start_sortie, Now now)
    : rules_(rules), start_sortie_(std::move(start_sortie)), now_(std::move(now)) {
  ticking_.reserve(rules.max_cockpits);
}

CockpitRegistry::~CockpitRegistry() {
  for (const auto& cockpit : all()) remove(cockpit);
}

RegistryTotals CockpitRegistry::totals() const {
  const std::lock_guard changing(changing_mutex_);
  RegistryTotals totals = closed_totals_;
  for (const auto& cockpit : cockpits_) add(totals, *cockpit);
  return totals;
}

std::shared_ptr<Cockpit> CockpitRegistry::open(const CockpitPlan& plan) {
  models::Setup trial = plan.setup;
  models::set(trial, plan.changes);  // A refused request must change nothing.
  const std::lock_guard changing(changing_mutex_);
  refuse_if_full();
  const std::string id = unused_id();
  const std::string name = plan.named()        ? Names::choose(plan, cockpits_, now())
                           : plan.name.empty() ? "cockpit " + id
                                               : plan.name;
  auto cockpit =
      std::make_shared<Cockpit>(id, plan, start_of(plan, name, memory_), rules_.cockpit, memory_, start_sortie_, now());
  if (plan.synthetic_emg) cockpit->emg.attach_synthetic(emg_processor_.open({}), now());
  if (plan.named() && name != plan.name) names_.add_second(cockpit, cockpits_);
  {
    const std::lock_guard lock(mutex_);
    cockpits_.push_back(cockpit);
  }
  ++closed_totals_.cockpits_opened;
  hand_over();

  const std::lock_guard lock(mutex_);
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
  const std::lock_guard changing(changing_mutex_);
  remove(cockpit);
  hand_over();
}

void CockpitRegistry::remove(const std::shared_ptr<Cockpit>& cockpit) {
  {
    const std::lock_guard lock(mutex_);
    if (std::erase(cockpits_, cockpit) == 0) return;
    const std::lock_guard ticking(ticking_mutex_);
    std::erase(ticking_, cockpit.get());
  }
  // What has arrived but is not yet processed belongs in the sortie.
  if (cockpit->emg.feed()) emg_processor_.drain();
  if (!cockpit->monitors.all().empty()) monitor_worker_.drain();
  cockpit->close();
  add(closed_totals_, *cockpit);
}

void CockpitRegistry::hand_over() {
  for (const auto& cockpit : all()) {
    if (cockpit->activity.replaced() && cockpit->activity.stream_ended()) remove(cockpit);
  }
  sensors_.assign(cockpits_, now());
}

void CockpitRegistry::add_sensor(const std::string& cockpit_name, const EmgInput::Source& source) {
  const std::lock_guard changing(changing_mutex_);
  sensors_.add(cockpit_name, source);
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

std::vector<std::shared_ptr<Cockpit>> CockpitRegistry::run_maintenance() {
  std::vector<std::shared_ptr<Cockpit>> abandoned;
  for (const auto& cockpit : all()) {
    cockpit->flight.run_maintenance(now());
    cockpit->signals.flush(now());
    if (cockpit->activity.streaming()) cockpit->activity.touch(now());
    if (cockpit->activity.idle_s(now()) <= rules_.abandon_after_s) continue;
    close(cockpit);
    abandoned.push_back(cockpit);
  }
  const std::lock_guard changing(changing_mutex_);
  names_.settle(cockpits_, now());
  hand_over();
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

}  // namespace bioconaid::server
