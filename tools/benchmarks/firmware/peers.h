#pragma once

#include <string>

#include "dsl/circuit/circuit.h"
#include "dsl/network/network.h"
#include "tools/firmware/host.h"

// What ProbLP's C is measured against. Each has its interface, with a float's bits for a code.
namespace problp::firmware {

// The single-precision loop for a naive Bayes classifier whose features are the inputs.
Program float_classifier(const Network& network, const Signature& signature);

// A circuit in single precision, a statement for each node.
Program float_circuit(const Circuit& circuit);

struct Emlearn {
  std::string python;
  std::string script;  // emlearn_peer.py
};

// emlearn's classifier for a data set of that shape, and rows of the data set.
Job emlearn_classifier(const Emlearn& emlearn, const Signature& signature);

}  // namespace problp::firmware
