#pragma once

// The one header that users include; docs/dsl.md describes it. Every model compiles all that it
// reaches, so those headers keep clear of the heavy parts of the standard library.
// tools/benchmarks/compile_time.sh measures the cost.

#include "analysis/synthesize.h"
#include "backends/c/c.h"
#include "backends/simulator/simulate.h"
#include "backends/verilog/verilog.h"
#include "dsl/circuit/traverse.h"
#include "dsl/formats/read_model.h"
#include "dsl/language/intervals.h"
#include "dsl/language/network.h"
#include "dsl/language/query.h"
#include "dsl/network/builder.h"
