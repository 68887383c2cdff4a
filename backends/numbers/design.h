#pragma once

#include <any>
#include <limits>
#include <optional>
#include <string>

#include "backends/numbers/format.h"
#include "dsl/circuit/circuit.h"

namespace problp {

struct Datapath;  // problp.h includes this header, and must stay quick to compile

enum class ErrorKind : std::uint8_t { absolute, relative };
std::string_view name_of(ErrorKind kind);

struct Tolerance {
  ErrorKind kind = ErrorKind::relative;
  double limit = 0;
};

inline Tolerance absolute(double limit) { return {ErrorKind::absolute, limit}; }
inline Tolerance relative(double limit) { return {ErrorKind::relative, limit}; }

enum class Method : std::uint8_t { tight, paper };
std::string_view name_of(Method method);

// How much work a search and its proof may take. It is counted in operations, never in seconds.
enum class Effort : std::uint8_t { quick, normal, thorough };
std::string_view name_of(Effort effort);

enum class Proof : std::uint8_t { analytic, exhaustive };
std::string_view name_of(Proof proof);

// On every valid evidence the status is the exact one, and each answer's error is at most `bound`.
// A decision's error is how far it falls short of the best one; docs/bounds.md defines it.
// Only a forced format has a bound past the tolerance, or an infinite one, which promises nothing.
struct Guarantee {
  Tolerance tolerance;
  double bound = std::numeric_limits<double>::infinity();
  Proof proof = Proof::analytic;
};

// One sentence, in which the bound is rounded up.
std::string describe(const Guarantee& guarantee, const Signature& signature);
// Three significant digits, never below `bound`.
std::string rounded_up(double bound);

// A checked datapath, and how to build it.
class Design {
 public:
  Design(Datapath datapath, Guarantee guarantee, Method method, std::optional<int> stages);

  [[nodiscard]] const Datapath& datapath() const { return *datapath_; }
  [[nodiscard]] const Circuit& circuit() const;
  [[nodiscard]] const Signature& signature() const { return circuit().signature(); }
  [[nodiscard]] const Guarantee& guarantee() const { return guarantee_; }
  [[nodiscard]] double bound() const { return guarantee_.bound; }
  [[nodiscard]] Method method() const { return method_; }
  // The latency that the user asked for. Without one, the paper method has a register after every
  // operator and the tight method chooses.
  [[nodiscard]] std::optional<int> stages() const { return stages_; }

 private:
  std::any owner_;  // a shared_ptr
  const Datapath* datapath_ = nullptr;
  Guarantee guarantee_;
  Method method_;
  std::optional<int> stages_;
};

}  // namespace problp
