#include "backends/batch/lanes.h"

#include <algorithm>
#include <map>

#include "backends/numbers/code_range.h"
#include "dsl/circuit/arithmetic.h"

namespace problp::batch {
namespace {

template <typename T>
const T& value_at(const Aligned<T>& slots, const std::vector<T>& pool, Place place,
                  std::size_t lanes, std::size_t lane) {
  return place < kInPool ? slots[place * lanes + lane] : pool[place - kInPool];
}

template <typename T, typename To>
void copy_lanes(const Aligned<T>& slots, const std::vector<T>& pool, Place place, std::size_t lanes,
                To* out) {
  if (place >= kInPool) {
    std::fill_n(out, lanes, To(pool[place - kInPool]));
  } else if constexpr (std::is_same_v<T, std::uint32_t>) {
    widen(&slots[place * lanes], out, lanes);
  } else {
    std::copy_n(&slots[place * lanes], lanes, out);
  }
}

PoolTerm append_term(const LogAddTable& table, std::vector<Code>& pool) {
  const int degree = table.layout().degree;
  const auto add_column = [&](const auto& entry_of) {
    const auto start = static_cast<std::uint32_t>(pool.size());
    for (std::size_t segment = 0; segment < table.segments(); ++segment)
      pool.push_back(entry_of(segment));
    pool.push_back(0);
    return start;
  };
  PoolTerm term{
      table.layout(),
      {static_cast<std::uint32_t>(pool.size()), static_cast<std::uint32_t>(table.segments() + 1)},
      {}};
  for (int power = degree; power >= 0; --power)
    add_column([&](std::size_t segment) { return table.coefficient(segment, power); });

  // Coefficients never grow with the power, so the slope bounds all that is multiplied.
  const auto slope = [&](std::size_t segment) {
    return degree > 0 ? table.coefficient(segment, 1) : 0;
  };
  for (std::size_t segment = 0; segment < table.segments(); ++segment)
    term.slope_bits = std::max(term.slope_bits, bit_width(slope(segment)));
  const int base_bits = bit_width(std::ranges::max(table.coefficients()));
  term.lane_bits = std::max(base_bits, term.slope_bits + table.layout().step_bits);
  if (degree <= 1 && base_bits + term.slope_bits <= 32) {
    term.packed = add_column([&](std::size_t segment) {
      return table.coefficient(segment, 0) << term.slope_bits | slope(segment);
    });
  }
  return term;
}

bool fits_double(const ExactRange& range) {
  constexpr std::int64_t kMostExponent = 1000;
  return range.most.is_zero() ||
         (range.least.exponent() > -kMostExponent && range.most.exponent() < kMostExponent);
}

}  // namespace

EvidenceLanes::EvidenceLanes(const FlatProgram& program, std::size_t lanes)
    : program_(&program), lanes_(lanes), scopes_with_(program.circuit->signature().inputs.size()) {
  assert(lanes % kLaneMultiple == 0 && lanes <= kMostLanes);
  selectors_.resize((scopes_with_.size() + program.scopes.size()) * lanes);
  for (std::size_t scope = 0; scope < program.scopes.size(); ++scope) {
    for (const InputId input : program.scopes[scope]) scopes_with_[input].push_back(scope);
  }
}

Evidence EvidenceLanes::at(std::size_t lane) const {
  Evidence evidence(scopes_with_.size());
  for (const InputId input : ids(evidence))
    evidence[input] = selectors_[index(input) * lanes_ + lane];
  return evidence;
}

void EvidenceLanes::refresh() {
  for (std::size_t scope = 0; scope < program_->scopes.size(); ++scope) refresh_scope(scope);
}

void EvidenceLanes::refresh(InputId input) {
  for (const std::size_t scope : scopes_with_[input]) refresh_scope(scope);
}

void EvidenceLanes::refresh_scope(std::size_t scope) {
  InputCode* rows = selector(scopes_with_.size() + scope);
  const std::vector<InputId>& inputs = program_->scopes[scope];
  for (const InputId& input : inputs) {
    const InputCode count = program_->circuit->signature().inputs[input].code_count();
    extend_rows(rows, &input == inputs.data() ? 0 : count, selector(index(input)), lanes_);
  }
}

CodePlan::CodePlan(const FlatProgram& flat, const Datapath& datapath)
    : program(&flat),
      recipes(flat.steps.size()),
      wide_pool(
          flat.pool<Code>([&](NodeId id) -> const auto& { return datapath.units[id].codes; })) {
  const auto ranges = code_ranges(datapath);
  int lane_bits = 0;
  for (const Unit& unit : datapath.units) lane_bits = std::max(lane_bits, unit.format.bits());
  std::map<const LogAddTable*, std::uint32_t> term_numbers;
  for (std::size_t i = 0; i < recipes.size(); ++i) {
    if (flat.steps[i].operation == Operation::lookup) continue;
    const Operator op = datapath.operator_at(flat.nodes[i]);
    Recipe& recipe = recipes[i] = recipe_for(op);
    const Node& node = (*datapath.circuit)[flat.nodes[i]];
    recipe.meets_zeros = ranges[node.left()].can_be_zero || ranges[node.right()].can_be_zero;
    if (op.table != nullptr) {
      const auto [found, is_new] = term_numbers.try_emplace(op.table, terms.size());
      if (is_new) terms.push_back(append_term(*op.table, wide_pool));
      recipe.detail = found->second;
      lane_bits = std::max(lane_bits, terms[recipe.detail].lane_bits);
      if (terms[recipe.detail].lane_bits > kMostBits) recipe.kernel = Kernel::plain;
    }
    lane_bits = std::max<int>(lane_bits, recipe.lane_bits);
    if (recipe.kernel == Kernel::plain) {
      recipe.detail = static_cast<std::uint32_t>(plain.size());
      plain.push_back(op);
    }
  }
  wide_pool.resize(wide_pool.size() + kPoolPadding);
  if (lane_bits > 32) return;
  narrow_pool.assign(wide_pool.begin(), wide_pool.end());
  wide_pool = std::vector<Code>();
}

CodeLanes::CodeLanes(const CodePlan& plan, std::size_t lanes)
    : plan_(&plan),
      lanes_(lanes),
      narrow_(plan.is_narrow() ? plan.program->slot_count * lanes : 0),
      wide_(plan.is_narrow() ? 0 : plan.program->slot_count * lanes) {}

void CodeLanes::run(const EvidenceLanes& evidence, Cone cone) {
  const auto run_on = [&]<typename T>(const std::vector<T>& pool, Aligned<T>& slots) {
    run_steps(Machine<T>{plan_->program, pool.data(), evidence.selectors(), slots.data(), lanes_,
                         plan_->recipes.data(), plan_->terms.data(), plan_->plain.data()},
              cone);
  };
  plan_->is_narrow() ? run_on(plan_->narrow_pool, narrow_) : run_on(plan_->wide_pool, wide_);
}

Code CodeLanes::at(NodeId id, std::size_t lane) const {
  const Place place = plan_->program->places[id];
  return plan_->is_narrow() ? value_at(narrow_, plan_->narrow_pool, place, lanes_, lane)
                            : value_at(wide_, plan_->wide_pool, place, lanes_, lane);
}

void CodeLanes::read(NodeId id, Code* every_lane) const {
  const Place place = plan_->program->places[id];
  plan_->is_narrow() ? copy_lanes(narrow_, plan_->narrow_pool, place, lanes_, every_lane)
                     : copy_lanes(wide_, plan_->wide_pool, place, lanes_, every_lane);
}

ExactPlan::ExactPlan(const FlatProgram& flat, const ExactRanges& ranges)
    : program(&flat),
      wide_pool(flat.pool<Real>([&](NodeId id) { return leaf_values(*flat.circuit, id); })) {
  if (!std::ranges::all_of(ranges, fits_double)) return;
  narrow_pool.resize(wide_pool.size());
  std::ranges::transform(wide_pool, narrow_pool.begin(), &Real::to_double);
  wide_pool = std::vector<Real>();
}

ExactLanes::ExactLanes(const ExactPlan& plan, std::size_t lanes)
    : plan_(&plan),
      lanes_(lanes),
      narrow_(plan.is_narrow() ? plan.program->slot_count * lanes : 0),
      wide_(plan.is_narrow() ? 0 : plan.program->slot_count * lanes) {}

void ExactLanes::run(const EvidenceLanes& evidence, Cone cone) {
  const FlatProgram& program = *plan_->program;
  if (plan_->is_narrow()) {
    run_steps(Machine<double>{&program, plan_->narrow_pool.data(), evidence.selectors(),
                              narrow_.data(), lanes_},
              cone);
  } else if (cone == nullptr) {
    for (const Step& step : program.steps) run_wide(step, evidence.selectors());
  } else {
    for (const std::uint32_t number : *cone) run_wide(program.steps[number], evidence.selectors());
  }
}

void ExactLanes::run_wide(const Step& step, const InputCode* selectors) {
  const std::vector<Real>& pool = plan_->wide_pool;
  Real* out = &wide_[step.result * lanes_];
  for (std::size_t lane = 0; lane < lanes_; ++lane) {
    out[lane] =
        step.operation == Operation::lookup
            ? pool[plan_->program->tables[step.right].start + selectors[step.left * lanes_ + lane]]
            : RealArithmetic::apply(step.operation, value_at(wide_, pool, step.left, lanes_, lane),
                                    value_at(wide_, pool, step.right, lanes_, lane));
  }
}

Real ExactLanes::at(NodeId id, std::size_t lane) const {
  const Place place = plan_->program->places[id];
  return plan_->is_narrow() ? Real(value_at(narrow_, plan_->narrow_pool, place, lanes_, lane))
                            : value_at(wide_, plan_->wide_pool, place, lanes_, lane);
}

void ExactLanes::read(NodeId id, Real* every_lane) const {
  const Place place = plan_->program->places[id];
  plan_->is_narrow() ? copy_lanes(narrow_, plan_->narrow_pool, place, lanes_, every_lane)
                     : copy_lanes(wide_, plan_->wide_pool, place, lanes_, every_lane);
}

void ExactLanes::read(NodeId id, double* every_lane) const {
  copy_lanes(narrow_, plan_->narrow_pool, plan_->program->places[id], lanes_, every_lane);
}

}  // namespace problp::batch
