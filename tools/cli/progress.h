#pragma once

#include <thread>

namespace problp::cli {

// While it lives, a run that has taken over a second shows a bar, if standard error is a terminal.
class ProgressBar {
 public:
  ProgressBar();

 private:
  std::jthread painter_;
};

// A share of 0 is not known, and shows only that time is passing.
void show_progress(const char* activity, double share);

// Clears the line, and keeps it clear while it lives, for other text on the terminal.
class ClearLine {
 public:
  ClearLine();
  ~ClearLine();
  ClearLine(const ClearLine&) = delete;
  ClearLine& operator=(const ClearLine&) = delete;
};

}  // namespace problp::cli
