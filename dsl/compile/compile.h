#pragma once

#include <cstddef>
#include <cstdint>

#include "dsl/circuit/circuit.h"
#include "dsl/network/model.h"
#include "dsl/network/query.h"

namespace problp {

struct CompileLimits {
  // A query that is estimated to need more operations is refused before any is made.
  std::uint64_t max_operations = 50'000'000;
};

// The paper method's circuit: constants, indicators and operators, with no lookup. An imported
// circuit stays node for node. A target takes a copy of the circuit for each state; a conditional
// takes one more for Pr(e), which is its one guard, and a divide for each state.
Circuit compile_as_given(const Model& model, const Query& query, const CompileLimits& limits = {});

// The circuit specialised to the query. In a conditional, output k is divide(S_k, Z), where Z is a
// balanced sum of the S_k and each S_k is a balanced product, unless the output folds to a leaf.
// Several targets take a downward pass, or an elimination each, whichever is smaller.
Circuit compile(const Model& model, const Query& query, const CompileLimits& limits = {});

// What a conditional's lookup rows are divided by, where that cancels in the ratio.
enum class RowScale : std::uint8_t {
  none,
  largest,      // the row's largest entry
  first_state,  // its entry for the first target state if none of those is 0, else the largest
};

// The choices whose worth depends on a cost model.
struct Shape {
  std::size_t merge_rows = 1;  // lookups are merged while the result has at most this many rows
  RowScale row_scale = RowScale::none;
};

// A circuit from compile() in another shape, with the same answers. Takes linear time.
Circuit reshape(const Circuit& circuit, Shape shape);

}  // namespace problp
