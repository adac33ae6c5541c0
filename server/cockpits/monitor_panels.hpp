#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "monitors/monitor.hpp"

namespace bioconaid::server {

struct MonitorPanel {
  monitors::Summary summary;  ///< The times of its events are time flown.
  std::uint64_t samples_processed = 0;
  std::uint64_t samples_dropped = 0;
};

/// The newest panel of each monitor that is connected to a cockpit. Any thread may call anything.
class MonitorPanels {
 public:
  using ByKind = std::map<std::string, std::shared_ptr<const MonitorPanel>>;

  /// A null panel takes the monitor's panel away.
  void show(const std::string& kind, const std::shared_ptr<const MonitorPanel>& panel) {
    const std::lock_guard lock(mutex_);
    panels_[kind] = panel;
    if (!panel) panels_.erase(kind);
  }

  [[nodiscard]] ByKind all() const {
    const std::lock_guard lock(mutex_);
    return panels_;
  }

 private:
  mutable std::mutex mutex_;
  ByKind panels_;
};

}  // namespace bioconaid::server
