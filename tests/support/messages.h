#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "dsl/base/error.h"

namespace problp::testing {

// The text of the Error that the action throws.
inline std::string error_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

// Appends each warning, as a line, to `log`.
inline Warn log_to(std::string& log) {
  return [&log](const std::string& text) { log += text + '\n'; };
}

// For CHECK(text == Mentions{"part"}), which shows the whole text when it fails.
struct Mentions {
  std::string_view part;

  friend bool operator==(const std::string& text, const Mentions& wanted) {
    return text.find(wanted.part) != std::string::npos;
  }
};

}  // namespace problp::testing
