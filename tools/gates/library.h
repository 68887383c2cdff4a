#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tools/gates/liberty_syntax.h"
#include "tools/gates/truth_table.h"

namespace problp::gates {

inline constexpr const char* kDefaultLiberty = "/usr/share/qflow/tech/osu018/osu018_stdcells.lib";

// A figure that depends on an output's load, at the sharpest input edge that the library lists.
struct Curve {
  std::vector<double> loads_pf;
  std::vector<double> values;

  // Straight lines between the points, and beyond them.
  [[nodiscard]] double at(double load_pf) const;
};

struct CellType {
  struct Input {
    double capacitance_pf = 0;
    double toggle_pj = 0;  // spent inside the cell, whatever its outputs do
  };
  struct Output {
    std::string name;
    TruthTable function = 0;         // of the inputs; or of a flip-flop's state and its inverse
    std::vector<Curve> energies_pj;  // inside the cell, for each way that it can toggle
    std::vector<Curve> delays_ns;
  };

  double area = 0;
  std::vector<std::string> input_names;
  std::vector<Input> inputs;
  std::vector<Output> outputs;
  std::optional<TruthTable> next_state;  // for a flip-flop
};

// A Liberty file. Only the cells that a netlist uses need to be ones that this can read.
class Library {
 public:
  explicit Library(Source source);
  static Library read(const std::filesystem::path& path) { return Library(read_source(path)); }
  Library(const Library&) = delete;
  Library& operator=(const Library&) = delete;

  [[nodiscard]] std::string_view text() const { return source_.text(); }
  [[nodiscard]] std::string_view name() const { return library_.value(); }
  [[nodiscard]] double volts() const { return volts_; }
  const CellType& cell(std::string_view name);

 private:
  static Source read_source(const std::filesystem::path& path);
  [[nodiscard]] double number(const Statement& group, std::string_view member) const;
  [[nodiscard]] std::vector<double> numbers(const Statement& list) const;
  [[nodiscard]] Curve curve(const Statement& table, double scale) const;
  [[nodiscard]] std::vector<Curve> curves(const Statement& pin, std::string_view group,
                                          std::string_view rise, std::string_view fall,
                                          double scale) const;
  [[nodiscard]] CellType read_cell(const Statement& cell) const;

  Source source_;
  Statement library_;
  double volts_;
  // The library's units, in picofarads and nanoseconds.
  double capacitance_unit_ = 1;
  double time_unit_ = 1;
  std::map<std::string, CellType, std::less<>> cells_;
};

// 0 if there are no curves.
double mean_at(const std::vector<Curve>& curves, double load_pf);

}  // namespace problp::gates
