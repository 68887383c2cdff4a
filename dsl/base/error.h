#pragma once

#include <stdexcept>
#include <string>

#include "dsl/base/function.h"

namespace problp {

// A fault in the user's model, data or request. The text names the place, the cause and the way
// out. Our own faults are assertions.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A request that makes no sense for any model; the command line exits with status 2.
class UsageError : public Error {
 public:
  using Error::Error;
};

// Where warnings go.
using Warn = std::function<void(const std::string&)>;

inline void ignore_warning(const std::string& /*text*/) {}

}  // namespace problp
