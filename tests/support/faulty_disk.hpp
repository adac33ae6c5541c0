#pragma once

#include <sqlite3.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <thread>

namespace bioconaid::testing {

/// Stands between SQLite and the system's write. It must outlive every archive.
class FaultyDisk {
 public:
  FaultyDisk() {
    room_bytes = plenty;
    hangs = hung = false;
    set_write(reinterpret_cast<sqlite3_syscall_ptr>(&write));
  }
  ~FaultyDisk() { set_write(nullptr); }
  FaultyDisk(const FaultyDisk&) = delete;
  FaultyDisk& operator=(const FaultyDisk&) = delete;

  static constexpr std::size_t plenty = std::size_t{1} << 40;
  static inline std::atomic<std::size_t> room_bytes;
  static inline std::atomic<bool> hangs;
  static inline std::atomic<bool> hung;

 private:
  static void set_write(sqlite3_syscall_ptr function) {
    sqlite3_vfs* system = sqlite3_vfs_find(nullptr);
    for (const char* name : {"pwrite", "pwrite64"}) system->xSetSystemCall(system, name, function);
  }

  static ssize_t write(int descriptor, const void* bytes, std::size_t size, off_t offset) {
    for (; hangs; hung = true) std::this_thread::sleep_for(std::chrono::milliseconds(1));
    size = std::min<std::size_t>(size, room_bytes);
    room_bytes -= size;
    errno = ENOSPC;
    return size == 0 ? -1 : pwrite(descriptor, bytes, size, offset);
  }
};

}  // namespace bioconaid::testing
