#pragma once

#include "backends/c/source.h"
#include "backends/numbers/operator.h"

// Each operator of backends/numbers as the body of a C function of `a` and `b`.
namespace problp::c {

// The formats' biases and range bits are not looked at: the result has the sum of the operands'
// biases, their difference, or in an add or a max the bias that they must share.
struct Routine {
  struct Operand {
    WideUnsigned most = 0;
    bool can_be_zero = false;
  };

  Operator op;
  Operand left = {};
  Operand right = {};
  WideUnsigned result_most = 0;
};

Table define_log_add_table(Source& source, std::string_view suffix, const LogAddTable& table);

// `coefficients` is there for an add in the log system.
Block routine_body(const Routine& routine, const Table* coefficients);

}  // namespace problp::c
