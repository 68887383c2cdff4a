// Every operator against MPFR, from the definitions of the codes alone.
#include "backends/numbers/arithmetic.h"

#include <doctest/doctest.h>
#include <fmt/core.h>
#include <mpfr.h>

#include <array>
#include <functional>

#include "backends/numbers/code_range.h"
#include "backends/numbers/log_add_table.h"
#include "dsl/base/random.h"

namespace problp {
namespace {

constexpr std::array kOperations = {Operation::add, Operation::multiply, Operation::max,
                                    Operation::divide};

class Big {
 public:
  explicit Big(double value = 0) {
    mpfr_init2(value_, 256);
    mpfr_set_d(value_, value, MPFR_RNDN);
  }
  explicit Big(WideCode value) : Big() {
    mpfr_set_si_2exp(value_, static_cast<std::int64_t>(value >> 64), 64, MPFR_RNDN);
    mpfr_add_ui(value_, value_, static_cast<Code>(value), MPFR_RNDN);
  }
  Big(const Big& other) : Big() { mpfr_set(value_, other.value_, MPFR_RNDN); }
  Big& operator=(const Big&) = delete;
  ~Big() { mpfr_clear(value_); }

  template <typename Function, typename... Others>
  [[nodiscard]] Big to(Function function, const Others&... others) const {
    Big result;
    function(result.value_, value_, others.value_..., MPFR_RNDN);
    return result;
  }
  [[nodiscard]] Big shifted(std::int64_t bits) const {
    Big result;
    mpfr_mul_2si(result.value_, value_, bits, MPFR_RNDN);
    return result;
  }
  [[nodiscard]] std::int64_t exponent() const { return mpfr_get_exp(value_) - 1; }
  [[nodiscard]] double to_double() const { return mpfr_get_d(value_, MPFR_RNDN); }
  bool operator==(const Big& other) const { return mpfr_equal_p(value_, other.value_) != 0; }

 private:
  mpfr_t value_;
};

// The value, or in the log system its logarithm, of a code that need not be in range.
Big meaning(const Format& format, WideCode code) {
  const int bits = format.precision_bits;
  if (format.system == System::fixed) return Big(code).shifted(-bits);
  if (format.system == System::log)
    return Big(code).shifted(-bits).to(mpfr_sub, Big(WideCode{format.bias}));
  const WideCode one = WideCode{1} << bits;
  return Big(one + (code & (one - 1)))
      .shifted(static_cast<std::int64_t>(code >> bits) - format.bias - bits);
}

Big real_result(Operation operation, const Big& a, const Big& b) {
  if (operation == Operation::add) return a.to(mpfr_add, b);
  if (operation == Operation::multiply) return a.to(mpfr_mul, b);
  return a.to(operation == Operation::max ? mpfr_max : mpfr_div, b);
}

Big real_logarithm(Operation operation, const Big& a, const Big& b) {
  if (operation == Operation::add)
    return a.to(mpfr_exp2).to(mpfr_add, b.to(mpfr_exp2)).to(mpfr_log2);
  if (operation == Operation::multiply) return a.to(mpfr_add, b);
  return a.to(operation == Operation::max ? mpfr_max : mpfr_sub, b);
}

Big unrounded(const Operator& op, Code left, Code right) {
  if (left == 0) return meaning(op.right, right);
  if (right == 0) return meaning(op.left, left);
  const auto compute = op.result.system == System::log ? real_logarithm : real_result;
  const Big result = compute(op.operation, meaning(op.left, left), meaning(op.right, right));
  const bool is_cut_off = op.result.system == System::fixed && op.operation == Operation::divide;
  return is_cut_off ? result.to(mpfr_min, Big(1.0)) : result;
}

Big rounded(const Format& format, const Big& value) {
  const std::int64_t bits =
      format.precision_bits - (format.system == System::floating ? value.exponent() : 0);
  const Big half(format.rounding == Rounding::nearest ? 0.5 : 0.0);
  return value.shifted(bits).to(mpfr_add, half).to(mpfr_rint_floor).shifted(-bits);
}

bool is_right(const Operator& op, Code left, Code right) {
  const WideCode code = apply(op, left, right);
  const bool selects = op.operation == Operation::add || op.operation == Operation::max;
  if (selects ? left == 0 && right == 0 : left == 0 || right == 0) return code == 0;

  const Big real = unrounded(op, left, right);
  const Big computed = meaning(op.result, code);
  if (op.table == nullptr && computed != rounded(op.result, real)) return false;
  const RoundingError stated = rounding_error(op);
  const Interval allowed = op.result.system == System::fixed ? stated.absolute : stated.log_ratio;
  const double error =
      op.result.system == System::floating
          ? std::log1p(computed.to(mpfr_sub, real).to(mpfr_div, real).to_double()) / std::log(2)
          : computed.to(mpfr_sub, real).to_double();
  return allowed.low <= error && error <= allowed.high;
}

Operator make_operator(Operation operation, const std::array<Format, 3>& formats, int degree) {
  Operator op{operation, formats[0], formats[1], formats[2]};
  if (op.result.system == System::log && operation == Operation::add) {
    const int bits = op.result.precision_bits;
    op.table = fit_log_add_table(bits + Logarithmic::steps(op).dropped, bits, degree).get();
  }
  return op;
}

std::vector<Code> every_code(const Format& format) {
  std::vector<Code> codes{0};
  for (auto code = static_cast<Code>(least_code(format)); code <= format.largest_code(); ++code)
    codes.push_back(code);
  return codes;
}

// The first pair of codes on which the operator is wrong, or leaves its stated range.
std::string first_fault(const Operator& op, const std::vector<Code>& lefts,
                        const std::vector<Code>& rights) {
  const CodeRange range = range_of(op, range_of(lefts), range_of(rights));
  for (const Code left : lefts) {
    for (const Code right : rights) {
      const WideCode code = apply(op, left, right);
      const bool in_range =
          (code == 0 && range.can_be_zero) || (range.least <= code && code <= range.most);
      if (in_range && is_right(op, left, right)) continue;
      return fmt::format("operation {} on {} {} and {} {} into {}", index(op.operation),
                         to_string(op.left), left, to_string(op.right), right,
                         to_string(op.result));
    }
  }
  return "";
}

}  // namespace

TEST_CASE("every operator is right on every pair of codes, at small and unequal widths") {
  for (const System system : kSystems) {
    const std::int64_t bias = system == System::fixed ? 0 : 1;
    for (int choice = 0; choice < 4 * 4 * 5 * 2; ++choice) {
      const std::array formats = {
          Format{system, 2, choice % 4, 3 * bias}, Format{system, 2, choice / 4 % 4, bias},
          Format{system, 8, choice / 16 % 5, 40 * bias, id_at<Rounding>(choice / 80)}};
      for (const Operation operation : kOperations) {
        const Operator op = make_operator(operation, formats, choice % 3);
        REQUIRE(first_fault(op, every_code(op.left), every_code(op.right)) == "");
      }
    }
  }
}

TEST_CASE("every operator is right on random codes, up to 64 bits") {
  Random random(1);
  for (const System system : kSystems) {
    const auto draw_format = [&] {
      const int most = most_precision_bits(system) - (system == System::log ? 8 : 0);
      const int bits = std::min(most, static_cast<int>(random.below(most + 8)));
      const auto bias = static_cast<std::int64_t>(system == System::fixed ? 0 : random.below(8));
      return Format{system, std::min(system == System::fixed ? 1 : 6, kMostBits - bits), bits, bias,
                    id_at<Rounding>(random.below(2))};
    };
    const auto draw_codes = [&](const Format& format) {
      const auto least = static_cast<Code>(least_code(format));
      std::vector<Code> codes{0, least, format.largest_code()};
      while (codes.size() < 7)
        codes.push_back(least + random.below(format.largest_code() - least + 1));
      return codes;
    };
    for (int trial = 0; trial < 200; ++trial) {
      for (const Operation operation : kOperations) {
        const Operator op =
            make_operator(operation, {draw_format(), draw_format(), draw_format()}, trial % 4);
        REQUIRE(first_fault(op, draw_codes(op.left), draw_codes(op.right)) == "");
      }
    }
  }
}

TEST_CASE("encoding gives the nearest code, and decoding its value") {
  Random random(2);
  for (const System system : kSystems) {
    for (int trial = 0; trial < 500; ++trial) {
      const Format format{system, 8, static_cast<int>(random.below(40)),
                          system == System::fixed ? 0 : 100};
      const double value = std::ldexp(1 + random.uniform(), -static_cast<int>(random.below(20)));
      const Big exact = system == System::log ? Big(value).to(mpfr_log2) : Big(value);
      const WideCode code = encode(format, value);
      const Big nearest = rounded(format, exact);
      REQUIRE((meaning(format, code) == nearest));
      const double decoded = (system == System::log ? nearest.to(mpfr_exp2) : nearest).to_double();
      REQUIRE(std::abs(decode(format, static_cast<Code>(code)).to_double() - decoded) <=
              decoded * 0x1p-52);
    }
  }
}

TEST_CASE("a log add table's proof by interpolation holds all that trying every input finds") {
  for (int degree = 0; degree <= LogAddTable::kMostDegree; ++degree) {
    for (int bits = 0; bits <= 14; ++bits) {
      const auto table = fit_log_add_table(bits + bits % 3, bits, degree);
      const Interval proved =
          hull(table->error_by_interpolation(), {}) + Interval::around(0, 0x1p-47);
      CHECK(hull(proved, table->error_by_enumeration()) == proved);
    }
  }
}

TEST_CASE("log add tables stay accurate and small as precision grows") {
  for (int bits = 0; bits <= 36; ++bits) {
    const auto table = fit_log_add_table(bits, bits, 0);
    CHECK(std::ldexp(std::max(table->error().high, -table->error().low), bits) < 2);
    CHECK(table->segments() <= 2400);
  }
}

}  // namespace problp
