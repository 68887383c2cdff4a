#include "tools/rules/harness.h"

#include <fmt/format.h>
#include <mpfr.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <fstream>
#include <nlohmann/json.hpp>
#include <random>
#include <stdexcept>
#include <utility>

namespace problp::harness {
namespace {

using Json = nlohmann::json;

struct Vector {
  Integers inputs;
  Reply simulated;
  std::uint64_t exact_status = 0;
  std::vector<std::string> exact;  // decimals, which may lie below a double's range
  double decision_error = 0;
};

void require_reply(const char* who, const Reply& reply, const Vector& vector) {
  const Reply& wanted = vector.simulated;
  if (reply.status == wanted.status && reply.codes == wanted.codes) return;
  throw std::runtime_error(fmt::format(
      "on inputs [{}] the {} gives status {} and codes [{}]; the simulator gives {} and [{}]",
      fmt::join(vector.inputs, ", "), who, reply.status, fmt::join(reply.codes, ", "),
      wanted.status, fmt::join(wanted.codes, ", ")));
}

// Wide enough that its own roundings do not matter.
class Wide {
 public:
  Wide() { mpfr_init2(&value_, 256); }
  ~Wide() { mpfr_clear(&value_); }
  Wide(const Wide&) = delete;
  Wide& operator=(const Wide&) = delete;
  operator mpfr_ptr() { return &value_; }  // NOLINT(google-explicit-constructor): as an mpfr_t does

 private:
  std::remove_pointer_t<mpfr_ptr> value_{};
};

// From the report alone, as a user would.
void decode(mpfr_ptr value, const Json& format, std::uint64_t code) {
  mpfr_set_ui(value, code, MPFR_RNDN);
  if (code == 0) return;
  if (format.at("system") == "float") {
    const int mantissa_bits = format.at("mantissa_bits");
    const std::uint64_t one = std::uint64_t{1} << mantissa_bits;
    const auto exponent = static_cast<long>(code / one) - format.at("bias").get<long>();
    mpfr_set_ui_2exp(value, one + code % one, exponent - mantissa_bits, MPFR_RNDN);
    return;
  }
  mpfr_div_2si(value, value, format.at("fraction_bits"), MPFR_RNDN);
  if (format.at("system") == "log") {
    mpfr_sub_d(value, value, format.at("bias"), MPFR_RNDN);
    mpfr_exp2(value, value, MPFR_RNDN);
  }
}

class BoundCheck {
 public:
  BoundCheck(const Json& report, double reference_error)
      : report_(report),
        is_relative_(report.at("tolerance").contains("relative")),
        reference_error_(reference_error) {}

  void check(const Vector& vector) {
    if (report_.at("bound").is_null()) return;  // a forced format, which promises nothing
    if (vector.simulated.status != vector.exact_status) {
      throw std::runtime_error(fmt::format("on inputs [{}] the status is {}, and should be {}",
                                           fmt::join(vector.inputs, ", "), vector.simulated.status,
                                           vector.exact_status));
    }
    for (std::size_t i = 0; i < vector.exact.size(); ++i) check_output(vector, i);
    largest_ = std::max(largest_, vector.decision_error);
    const double bound = report_.at("bound");
    if (vector.decision_error <= bound + 2 * reference_error_) return;
    throw std::runtime_error(
        fmt::format("on inputs [{}] a decision falls {} short, past the bound {}",
                    fmt::join(vector.inputs, ", "), vector.decision_error, bound));
  }

  [[nodiscard]] std::string summary() const {
    if (report_.at("bound").is_null()) return "the design has no finite bound to check";
    return fmt::format("largest {} error {:.4g}, within the bound",
                       is_relative_ ? "relative" : "absolute", largest_);
  }

 private:
  void check_output(const Vector& vector, std::size_t output) {
    const Json& described = report_.at("outputs").at(output);
    Wide exact;
    Wide distance;
    mpfr_set_str(exact, vector.exact[output].c_str(), 10, MPFR_RNDN);
    decode(distance, described.at("format"), vector.simulated.codes.at(output));
    if (mpfr_equal_p(distance, exact) != 0) return;
    mpfr_sub(distance, distance, exact, MPFR_RNDN);
    if (is_relative_) mpfr_div(distance, distance, exact, MPFR_RNDN);
    const double error = std::abs(mpfr_get_d(distance, MPFR_RNDA));
    const double bound = report_.at("bound");
    // The exact answers were themselves computed with 53 bits.
    const double slack =
        reference_error_ * (is_relative_ ? 1 + bound : mpfr_get_d(exact, MPFR_RNDU));
    largest_ = std::max(largest_, error);
    if (error <= bound + slack) return;
    throw std::runtime_error(fmt::format(
        "on inputs [{}] the error of {} is {}, past the bound {}; the exact answer is {}",
        fmt::join(vector.inputs, ", "), described.at("label").dump(), error, bound,
        vector.exact[output]));
  }

  const Json& report_;
  bool is_relative_;
  double reference_error_;
  double largest_ = 0;
};

// Drives the chip, and knows what must come out of it on each clock.
class Pipeline {
 public:
  Pipeline(const Chip& chip, const Json& report)
      : chip_(chip), in_flight_(report.at("latency").get<std::size_t>()) {
    for (const Json& input : report.at("inputs")) {
      input_bits_.push_back(input.at("bits"));
      is_signed_.push_back(input.contains("raw"));
    }
  }

  // Every vector back to back; then some again, between idle clocks and after a reset.
  void check(const std::vector<const Vector*>& vectors) {
    constexpr std::size_t kRepeats = 64;
    reset();
    for (const Vector* vector : vectors) clock(vector);
    for (std::size_t i = 0; i < kRepeats; ++i) {
      if (i == kRepeats / 2) reset();
      for (auto idle = random_() % 3; idle > 0; --idle) clock(nullptr);
      clock(vectors[random_() % vectors.size()]);
      if (i == kRepeats / 4) drain();
    }
    drain();
  }

  [[nodiscard]] bool fits(const Integers& inputs) const {
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      if (!is_signed_[i] && inputs[i] >> input_bits_[i] != 0) return false;
    }
    return true;
  }

 private:
  void drain() {
    for (std::size_t i = 0; i <= in_flight_.size(); ++i) clock(nullptr);
  }

  // One clock is enough, whatever is in flight or on offer.
  void reset() {
    chip_.reset_n.write(0);
    chip_.valid_in.write(1);
    set_clock(0);
    set_clock(1);
    chip_.reset_n.write(1);
    std::ranges::fill(in_flight_, nullptr);
  }

  // With no vector, the inputs carry noise.
  void clock(const Vector* vector) {
    chip_.valid_in.write(vector != nullptr ? 1 : 0);
    for (std::size_t i = 0; i < input_bits_.size(); ++i) {
      const std::uint64_t bits =
          vector != nullptr ? static_cast<std::uint64_t>(vector->inputs[i]) : random_();
      chip_.inputs.at(i).write(bits & ~std::uint64_t{0} >> (64 - input_bits_[i]));
    }
    set_clock(0);
    in_flight_.push_back(vector);
    check_outputs(in_flight_.front());
    in_flight_.pop_front();
    set_clock(1);
  }

  void set_clock(std::uint64_t level) const {
    chip_.clock.write(level);
    chip_.evaluate();
  }

  void check_outputs(const Vector* due) const {
    if ((chip_.valid_out.read() != 0) != (due != nullptr)) {
      throw std::runtime_error(
          fmt::format("valid_o does not follow valid_i by the reported {} clocks, or a reset "
                      "does not clear it",
                      in_flight_.size() - 1));
    }
    if (due == nullptr) return;
    Reply reply{chip_.status.read(), {}};
    for (const Port& port : chip_.outputs) reply.codes.push_back(port.read());
    require_reply("Verilog", reply, *due);
  }

  const Chip& chip_;
  std::deque<const Vector*> in_flight_;  // oldest first; null for an idle clock
  std::vector<int> input_bits_;
  std::vector<bool> is_signed_;
  std::mt19937_64 random_{1};
};

std::vector<Vector> read_vectors(const Json& rows) {
  std::vector<Vector> vectors;
  for (const Json& row : rows) {
    vectors.push_back({.inputs = row.at("inputs").get<Integers>(),
                       .simulated = {row.at("status"), row.at("codes").get<Codes>()},
                       .exact_status = row.at("exact_status"),
                       .exact = row.at("exact").get<std::vector<std::string>>(),
                       .decision_error = row.at("decision_error")});
  }
  return vectors;
}

void check(const Json& report, const Json& file, const Chip& chip, const Firmware& firmware) {
  const std::vector<Vector> vectors = read_vectors(file.at("vectors"));
  BoundCheck bound(report, file.at("reference_error"));
  Pipeline pipeline(chip, report);
  // A code that is out of range may also be too wide for a port, or for the C type.
  std::vector<const Vector*> for_chip;
  const auto fits_c = [&](std::int64_t code) { return code >> firmware.state_bits <= 0; };
  for (const Vector& vector : vectors) {
    bound.check(vector);
    if (std::ranges::all_of(vector.inputs, fits_c)) {
      require_reply("C", firmware.infer(vector.inputs), vector);
    }
    if (pipeline.fits(vector.inputs)) for_chip.push_back(&vector);
  }
  if (for_chip.empty()) throw std::runtime_error("there are no vectors to run");
  pipeline.check(for_chip);
  fmt::print("Verilog = C = simulator, bit for bit, on {} vectors:\n{}\n{}\n", vectors.size(),
             file.at("about").get<std::string>(), bound.summary());
}

Json read_json(const std::string& path) {
  std::ifstream file(path);
  if (!file) throw std::runtime_error("cannot open " + path);
  return Json::parse(file);
}

}  // namespace

int run(const std::vector<std::string>& paths, const Chip& chip, const Firmware& firmware) {
  try {
    if (paths.size() != 2) throw std::runtime_error("pass NAME.json and NAME.vectors.json");
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_set_emax(mpfr_get_emax_max());
    check(read_json(paths[0]), read_json(paths[1]), chip, firmware);
    return 0;
  } catch (const std::exception& error) {
    fmt::print(stderr, "FAILED: {}\n", error.what());
    return 1;
  }
}

}  // namespace problp::harness
