#include "tools/cli/progress.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <csignal>
#include <cstdio>
#include <mutex>

namespace problp::cli {
namespace {

using namespace std::chrono_literals;

constexpr int kBarWidth = 24;

struct Screen {
  std::mutex mutex;
  std::size_t shown = 0;  // letters
  std::atomic<const char*> activity = "working";
  std::atomic<double> share = 0;

  void replace_line(const std::string& line) {
    if (shown == 0 && line.empty()) return;
    std::fputs(fmt::format("\r{:{}}\r{}", "", shown, line).c_str(), stderr);
    shown = line.size();
  }
} screen;

std::string bar_text(int tick) {
  const double share = std::clamp(screen.share.load(), 0.0, 1.0);
  std::string bar(kBarWidth, ' ');
  if (share > 0) {
    std::fill_n(bar.begin(), static_cast<int>(share * kBarWidth), '#');
  } else {
    bar[static_cast<std::size_t>(tick % kBarWidth)] = '#';
  }
  return fmt::format("[{}] {}{}", bar, screen.activity.load(),
                     share > 0 ? fmt::format(", {:.0f}%", 100 * share) : "");
}

void paint(const std::stop_token& stop) {
  // Signals are the main thread's, which holds them back while it writes files.
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, nullptr);
  std::condition_variable_any never;
  std::unique_lock lock(screen.mutex);
  for (int tick = 0;; ++tick) {
    never.wait_for(lock, stop, tick == 0 ? 1000ms : 100ms, [] { return false; });
    if (stop.stop_requested()) return screen.replace_line("");
    screen.replace_line(bar_text(tick));
  }
}

}  // namespace

ProgressBar::ProgressBar() {
  if (isatty(STDERR_FILENO) != 0) painter_ = std::jthread(paint);
}

void show_progress(const char* activity, double share) {
  screen.activity = activity;
  screen.share = share;
}

ClearLine::ClearLine() {
  screen.mutex.lock();
  screen.replace_line("");
}

ClearLine::~ClearLine() { screen.mutex.unlock(); }

}  // namespace problp::cli
