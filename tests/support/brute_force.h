#pragma once

#include <memory>

#include "dsl/circuit/signature.h"
#include "dsl/network/network.h"
#include "dsl/network/query.h"

namespace problp::testing {

// Answers a query with at most one target, and no decision, by listing every assignment, in 256-bit
// arithmetic and with none of the compiler's code. It normalises the rows that sum to 1 within 1e-9
// itself. Each answer is rounded to a Real once.
class BruteForce {
 public:
  BruteForce(const Network& network, const Query& query);

  [[nodiscard]] Answer operator()(const Evidence& evidence) const;

 private:
  struct Joint;
  std::shared_ptr<const Joint> joint_;
};

// For one evidence; BruteForce is faster for many.
inline Answer brute_force(const Network& network, const Query& query, const Evidence& evidence) {
  return BruteForce(network, query)(evidence);
}

}  // namespace problp::testing
