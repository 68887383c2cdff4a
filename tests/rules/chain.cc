// A model from the run-time builder: a hidden state that lingers, seen through noise at each step.
#include <string>

#include "problp.h"

namespace {

problp::Network chain(int steps) {
  problp::NetworkBuilder builder;
  problp::VariableId state = builder.variable("State0", {"off", "on"});
  builder.table(state, {}, {0.7, 0.3});
  for (int step = 1; step <= steps; ++step) {
    const problp::VariableId next = builder.variable("State" + std::to_string(step), {"off", "on"});
    const problp::VariableId seen = builder.variable("Seen" + std::to_string(step), {"off", "on"});
    builder.rows(next, {state}, {{0.9, 0.1}, {0.2, 0.8}});
    builder.rows(seen, {next}, {{0.95, 0.05}, {0.3, 0.7}});
    state = next;
  }
  return builder.build();
}

}  // namespace

PROBLP_MODEL(chain(9));
