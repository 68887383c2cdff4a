#include "backends/batch/kernels.h"

#include <algorithm>

#include "backends/numbers/arithmetic.h"
#include "dsl/base/error.h"

// Not worth their compile time: processors with only SSSE3 are rare, and AVX3_DL adds nothing here.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_AVX3_DL)

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "backends/batch/kernels.cc"
#include <hwy/foreach_target.h>  // NOLINT(misc-header-include-cycle): that is how it works

#include "backends/batch/operators-inl.h"

HWY_BEFORE_NAMESPACE();
namespace problp::batch::HWY_NAMESPACE {
namespace {

// A slot; or a constant, whose one vector is read again and again.
template <typename T>
struct Operand {
  [[nodiscard]] HWY_INLINE const T* at(std::size_t lane) const { return values + (lane & mask); }

  const T* values;
  std::size_t mask;
};

// Holds the vectors of a step's constants.
template <typename T>
class Operands {
 public:
  HWY_INLINE std::array<Operand<T>, 2> of(const Machine<T>& machine, const Step& step) {
    return {find(machine, step.left, constants_[0]), find(machine, step.right, constants_[1])};
  }

 private:
  static HWY_INLINE Operand<T> find(const Machine<T>& machine, Place place, T* constant) {
    if (place < kInPool) return {machine.slots + place * machine.lanes, ~std::size_t{0}};
    hn::Store(hn::Set(Tag<T>(), machine.pool[place - kInPool]), Tag<T>(), constant);
    return {constant, 0};
  }

  alignas(64) T constants_[2][64 / sizeof(T)];
};

template <typename T>
struct LookupLoop {
  template <std::size_t kVectors>
  void run() const {
    const Tag<T> d;
    const hn::RebindToSigned<Tag<T>> di;
    const std::size_t lanes = machine.lanes;
    const T* HWY_RESTRICT entries = machine.pool + machine.program->tables[step.right].start;
    const InputCode* selector = machine.selectors + step.left * lanes;
    T* HWY_RESTRICT out = machine.slots + step.result * lanes;
    if constexpr (kVectors == 0) {
      look_up_each(entries, selector, out, lanes);
    } else {
      for (std::size_t i = 0; i < lanes; i += kWidth<T>) {
        const auto rows = hn::Load(hn::Rebind<InputCode, Tag<T>>(), selector + i);
        if constexpr (sizeof(T) == sizeof(InputCode)) {
          hn::Store(look_up<kVectors>(entries, hn::BitCast(di, rows)), d, out + i);
        } else {
          hn::Store(look_up<kVectors>(entries, hn::BitCast(di, hn::PromoteTo(Tag<Code>(), rows))),
                    d, out + i);
        }
      }
    }
  }

  const Machine<T>& machine;
  const Step& step;
};

template <typename T, bool kZeros>
struct LogSumLoop {
  // Of a table that is packed, and small enough to permute.
  template <std::size_t kVectors>
  void run() const {
    if constexpr (kVectors == 0) {
      run_in_passes();
    } else {
      const Tag<T> d;
      const Operators<T, kZeros> operators{recipe, machine.terms[recipe.detail]};
      const T* table = machine.pool + *operators.term.packed;
      Operands<T> operands;
      const auto [a, b] = operands.of(machine, step);
      const std::size_t lanes = machine.lanes;
      T* out = machine.slots + step.result * lanes;
      for (std::size_t i = 0; i < lanes; i += kWidth<T>) {
        const auto [high, segment, place] =
            operators.split(hn::Load(d, a.at(i)), hn::Load(d, b.at(i)));
        const auto entry =
            look_up<kVectors>(table, hn::BitCast(hn::RebindToSigned<Tag<T>>(), segment));
        hn::Store(operators.log_sum(high, operators.packed_term(entry, place)), d, out + i);
      }
    }
  }

  void run_in_passes() const {
    const Tag<T> d;
    const Operators<T, kZeros> operators{recipe, machine.terms[recipe.detail]};
    const PoolTerm& term = operators.term;
    Operands<T> operands;
    const auto [a, b] = operands.of(machine, step);
    const std::size_t lanes = machine.lanes;
    T* out = machine.slots + step.result * lanes;
    alignas(64) T segments[kMostLanes];
    alignas(64) T places[kMostLanes];
    alignas(64) T ys[kMostLanes];
    alignas(64) T coefficients[kMostLanes];
    for (std::size_t i = 0; i < lanes; i += kWidth<T>) {
      const auto [high, segment, place] =
          operators.split(hn::Load(d, a.at(i)), hn::Load(d, b.at(i)));
      hn::Store(high, d, out + i);
      hn::Store(segment, d, segments + i);
      hn::Store(place, d, places + i);
    }
    const T* column = machine.pool + term.packed.value_or(term.first.start);
    look_up_each(column, segments, ys, lanes);
    for (int power = term.packed ? 0 : term.layout.degree; power > 0; --power) {
      look_up_each(column += term.first.rows, segments, coefficients, lanes);
      for (std::size_t i = 0; i < lanes; i += kWidth<T>) {
        hn::Store(operators.horner_step(hn::Load(d, coefficients + i), hn::Load(d, ys + i),
                                        hn::Load(d, places + i)),
                  d, ys + i);
      }
    }
    for (std::size_t i = 0; i < lanes; i += kWidth<T>) {
      const auto y = hn::Load(d, ys + i);
      const auto whole = term.packed ? operators.packed_term(y, hn::Load(d, places + i)) : y;
      hn::Store(operators.log_sum(hn::Load(d, out + i), whole), d, out + i);
    }
  }

  const Machine<T>& machine;
  const Step& step;
  const Recipe& recipe;
};

template <Kernel kKernel, typename T, bool kZeros>
void run_loop(const Machine<T>& machine, const Step& step, const Recipe& recipe) {
  if constexpr (kKernel == Kernel::log_sum) {
    const LogSumLoop<T, kZeros> loop{machine, step, recipe};
    if constexpr (sizeof(T) == 4) {
      const PoolTerm& term = machine.terms[recipe.detail];
      if (term.packed) return with_table_size<T>(term.first.rows, loop);
    }
    loop.run_in_passes();
  } else {
    const Tag<T> d;
    const Operators<T, kZeros> operators{recipe, {}};
    Operands<T> operands;
    const auto [a, b] = operands.of(machine, step);
    const std::size_t lanes = machine.lanes;
    T* out = machine.slots + step.result * lanes;
    for (std::size_t i = 0; i < lanes; i += kKernel == Kernel::plain ? 1 : kWidth<T>) {
      if constexpr (kKernel == Kernel::plain) {
        out[i] = static_cast<T>(apply(machine.plain[recipe.detail], *a.at(i), *b.at(i)));
      } else {
        hn::Store(operators.template apply<kKernel>(hn::Load(d, a.at(i)), hn::Load(d, b.at(i))), d,
                  out + i);
      }
    }
  }
}

// Only the commonest kernels have a version without zeros.
template <Kernel kKernel, typename T>
void run_kernel(const Machine<T>& machine, const Step& step, const Recipe& recipe) {
  if constexpr (sizeof(T) == 4 && kKernel >= Kernel::float_sum && kKernel <= Kernel::log_product) {
    if (!recipe.meets_zeros) return run_loop<kKernel, T, false>(machine, step, recipe);
  }
  run_loop<kKernel, T, true>(machine, step, recipe);
}

template <typename T, std::size_t... kKernels>
void run_operator(const Machine<T>& machine, const Step& step, const Recipe& recipe,
                  std::index_sequence<kKernels...> /*kernels*/) {
  static constexpr std::array kRunners = {&run_kernel<id_at<Kernel>(kKernels), T>...};
  kRunners[index(recipe.kernel)](machine, step, recipe);
}

template <Operation kOperation>
HWY_INLINE void run_exactly(const Machine<double>& machine, const Step& step) {
  const Tag<double> d;
  Operands<double> operands;
  const auto [a, b] = operands.of(machine, step);
  const std::size_t lanes = machine.lanes;
  double* out = machine.slots + step.result * lanes;
  for (std::size_t i = 0; i < lanes; i += hn::Lanes(d)) {
    hn::Store(apply_exactly<kOperation>(hn::Load(d, a.at(i)), hn::Load(d, b.at(i))), d, out + i);
  }
}

HWY_INLINE void run_exact_operator(const Machine<double>& machine, const Step& step) {
  switch (step.operation) {
    case Operation::add:
      return run_exactly<Operation::add>(machine, step);
    case Operation::multiply:
      return run_exactly<Operation::multiply>(machine, step);
    case Operation::divide:
      return run_exactly<Operation::divide>(machine, step);
    case Operation::greater:
      return run_exactly<Operation::greater>(machine, step);
    case Operation::gate:
      return run_exactly<Operation::gate>(machine, step);
    default:
      return run_exactly<Operation::max>(machine, step);
  }
}

template <typename T>
void run_all(const Machine<T>& machine, Cone cone) {
  const std::vector<Step>& steps = machine.program->steps;
  const std::size_t count = cone != nullptr ? cone->size() : steps.size();
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t number = cone != nullptr ? (*cone)[i] : i;
    if (steps[number].operation == Operation::lookup) {
      with_table_size<T>(machine.program->tables[steps[number].right].rows,
                         LookupLoop<T>{machine, steps[number]});
    } else if constexpr (std::is_same_v<T, double>) {
      run_exact_operator(machine, steps[number]);
    } else {
      run_operator(machine, steps[number], machine.recipes[number],
                   std::make_index_sequence<index(Kernel::plain) + 1>());
    }
  }
}

void run_narrow(const Machine<std::uint32_t>& machine, Cone cone) { run_all(machine, cone); }
void run_wide(const Machine<std::uint64_t>& machine, Cone cone) { run_all(machine, cone); }
void run_doubles(const Machine<double>& machine, Cone cone) { run_all(machine, cone); }

bool admit_codes(const InputCode* from, InputCode code_count, InputCode* to, std::size_t lanes) {
  const Tag<InputCode> d;
  const auto count = hn::Set(d, code_count);
  auto most = hn::Zero(d);
  for (std::size_t i = 0; i < lanes; i += hn::Lanes(d)) {
    const auto codes = hn::LoadU(d, from + i);
    most = hn::Max(most, codes);
    hn::Store(hn::IfThenElseZero(hn::Lt(codes, count), codes), d, to + i);
  }
  return hn::AllTrue(d, hn::Lt(most, count));
}

void extend_row_numbers(InputCode* rows, InputCode code_count, const InputCode* codes,
                        std::size_t lanes) {
  const Tag<InputCode> d;
  for (std::size_t i = 0; i < lanes; i += hn::Lanes(d)) {
    const auto scaled = hn::Mul(hn::Load(d, rows + i), hn::Set(d, code_count));
    hn::Store(hn::Add(scaled, hn::Load(d, codes + i)), d, rows + i);
  }
}

void widen_codes(const std::uint32_t* from, std::uint64_t* to, std::size_t lanes) {
  const Tag<std::uint64_t> d;
  const hn::Rebind<std::uint32_t, Tag<std::uint64_t>> narrow;
  for (std::size_t i = 0; i < lanes; i += hn::Lanes(d)) {
    hn::StoreU(hn::PromoteTo(d, hn::Load(narrow, from + i)), d, to + i);
  }
}

}  // namespace
}  // namespace problp::batch::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace problp::batch {

HWY_EXPORT(run_narrow);
HWY_EXPORT(run_wide);
HWY_EXPORT(run_doubles);
HWY_EXPORT(admit_codes);
HWY_EXPORT(extend_row_numbers);
HWY_EXPORT(widen_codes);

void run_steps(const Machine<std::uint32_t>& machine, Cone cone) {
  HWY_DYNAMIC_DISPATCH(run_narrow)(machine, cone);
}

void run_steps(const Machine<std::uint64_t>& machine, Cone cone) {
  HWY_DYNAMIC_DISPATCH(run_wide)(machine, cone);
}

void run_steps(const Machine<double>& machine, Cone cone) {
  HWY_DYNAMIC_DISPATCH(run_doubles)(machine, cone);
}

bool admit(const InputCode* from, InputCode code_count, InputCode* to, std::size_t lanes) {
  return HWY_DYNAMIC_DISPATCH(admit_codes)(from, code_count, to, lanes);
}

void extend_rows(InputCode* rows, InputCode code_count, const InputCode* codes, std::size_t lanes) {
  HWY_DYNAMIC_DISPATCH(extend_row_numbers)(rows, code_count, codes, lanes);
}

void widen(const std::uint32_t* from, std::uint64_t* to, std::size_t lanes) {
  HWY_DYNAMIC_DISPATCH(widen_codes)(from, to, lanes);
}

std::vector<std::string> vector_targets() {
  hwy::SetSupportedTargetsForTest(0);
  std::vector<std::string> names;
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets())
    names.emplace_back(hwy::TargetName(target));
  return names;
}

void use_vector_target(const std::string& name) {
  hwy::SetSupportedTargetsForTest(0);
  if (name.empty()) return;
  std::string names;
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    if (name == hwy::TargetName(target)) return hwy::SetSupportedTargetsForTest(target);
    names += std::string(" ") + hwy::TargetName(target);
  }
  throw UsageError("this machine does not run the vector target `" + name + "`; it runs" + names);
}

}  // namespace problp::batch
#endif
