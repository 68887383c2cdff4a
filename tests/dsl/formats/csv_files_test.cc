#include <doctest/doctest.h>

#include "dsl/formats/answers.h"
#include "dsl/formats/evidence.h"
#include "dsl/formats/text.h"
#include "dsl/formats/training.h"
#include "tests/support/messages.h"

namespace problp::testing {
namespace {

using Names = std::vector<std::string>;
using Table = std::vector<Evidence>;

Signature signature_of(const std::vector<Variable>& variables) {
  Signature signature;
  for (const auto& [name, states] : variables) {
    const auto id = id_at<InputId>(signature.inputs.size());
    signature.inputs.push_back({id, VariableId{}, name, states, true});
  }
  return signature;
}

const Signature kFan = signature_of({{"Dust", {"none", "some"}}, {"Heat", {"cool", "very hot"}}});

Table rows_in(const std::string& text, const Signature& signature = kFan) {
  return read_evidence(Source("e.csv", text), signature);
}

std::string warnings_of(const std::string& text) {
  std::string log;
  read_evidence(Source("e.csv", text), kFan, log_to(log));
  return log;
}

std::string refusal_of(const std::string& text, const Signature& signature = kFan) {
  return error_of([&] { rows_in(text, signature); });
}

TEST_CASE("evidence reads the same however it was saved") {
  for (const char* text : {
           "Dust,Heat\nsome,very hot\nnone,?\n",
           "Heat,Dust\r\nvery hot,some\r\nNA,none",
           "\xef\xbb\xbf\"Dust\";\"Heat\"\n\"some\";\"very hot\"\n\"none\";\"\"\n",
           "sep=;\nDust;Heat\nsome;very hot\nnone;\n",
           "DUST\t heat \nSome\tVery\u00a0 Hot\n none\t\n",
           "Fan log, March\n,,\nTime,Dust,Heat,,\n1,some,very hot,,\n\n,,,,\n2,none,?\n,,\n",
       }) {
    CAPTURE(text);
    CHECK(rows_in(text) == Table{{1, 1}, {0, 2}});
  }
  CHECK(rows_in("Heat\ncool\n?\n") == Table{{2, 0}, {2, 2}});
}

TEST_CASE("what is skipped is said, once") {
  CHECK(warnings_of("Dust,Heat\n\nsome,cool\n,\n,\n").empty());
  CHECK(warnings_of("Dust,Heat\n,\nsome,cool\n,\n?,?\n,\n") == Mentions{"on lines 2, 4;"});
  CHECK(warnings_of("Time,Dust,Label\n1,some,x\n") ==
        "e.csv: ignored the columns that are not inputs of this query: `Time`, `Label`\n");
  CHECK(warnings_of("Fan log\nDust\nsome\n") == Mentions{"e.csv:2: this is the header"});
}

TEST_CASE("an exact name wins") {
  const Signature odd = signature_of({{"x", {"NA", "a", "A", "=1", "'=1", "-2", "Yes", "yes"}}});
  CHECK(rows_in("x\nNA\n?\nA\na\n'=1\n'-2\n", odd) == Table{{0}, {8}, {2}, {1}, {4}, {5}});
  CHECK(refusal_of("x\nYES\n", odd) == Mentions{"x has no state `YES`"});
  CHECK(rows_in("X,x\nnote,a\n", odd) == Table{{1}});
  CHECK(error_of([&] { evidence_line(odd, {3}); }) == Mentions{"would look alike"});
}

TEST_CASE("letter case and the spelling of accents do not matter, in any alphabet") {
  const Signature foreign = signature_of({{"Größe", {"Café", "Ёлка", "wide", "groß", "GROSS"}}});
  CHECK(rows_in("GRÖSSE\nCafe\u0301\nёЛКА\nｗｉｄｅ\nGROSS\n", foreign) ==
        Table{{0}, {1}, {2}, {4}});
  CHECK(refusal_of("Größe\nCafe\n", foreign) == Mentions{"has no state `Cafe`"});
  CHECK(refusal_of("Größe\ngross\n", foreign) == Mentions{"has no state `gross`"});
}

TEST_CASE("a number finds its state or its interval") {
  const Signature numeric =
      signature_of({{"n", {"1", "0"}}, {"t", {"'(-inf--2.5]'", "(-2.5-1500]", "(1500-inf)"}}});
  CHECK(rows_in("n,t\n0.0,-2.5\n1,-2.49\n01,\"1,500.1\"\n", numeric) ==
        Table{{1, 0}, {0, 1}, {0, 2}});
  CHECK(rows_in("n;t\n1,0;1,600\n0;1 600\n", numeric) == Table{{0, 1}, {1, 2}});
  CHECK(rows_in("n,t\nNaN,#N/A\n", numeric) == Table{{2, 3}});
  CHECK(refusal_of("n,t\n-,-\n0,1\n", numeric) == Mentions{":2: n has no state `-`"});
  CHECK(refusal_of("Heat\nnone\n") == Mentions{"Heat has no state `none`"});
  CHECK(refusal_of("t\n\"1,600\"\n", numeric) ==
        Mentions{"could be decimal or separate thousands"});
  CHECK(refusal_of("n;t\n0;2,5\n0;1.600\n", numeric) == Mentions{":3: the table has both"});
}

TEST_CASE("faulty evidence is refused with its line and cause") {
  CHECK(refusal_of("Dust\nsome\nsme\n") ==
        Mentions{"e.csv:3: Dust has no state `sme`; the nearest is `some`"});
  CHECK(refusal_of("Dust,Heat\nsome\n") ==
        Mentions{":2: this row has 1 cells and the header has 2"});
  CHECK(refusal_of("Dust,Heat\nsome,cool,x\n") == Mentions{":2: this row has 3 cells"});
  CHECK(refusal_of("Dust,Dust\n") == Mentions{":1: two columns are named Dust"});
  CHECK(refusal_of("Dust\n\"some\n") == Mentions{":2: a quote is never closed"});
  CHECK(refusal_of("Dsut\nsome\n") == Mentions{"the nearest is `Dust`"});
  CHECK(refusal_of("\n") == Mentions{"the file is empty"});
  CHECK(refusal_of("PK\x03\x04") == Mentions{"save the sheet as CSV"});
  const Signature numbered = signature_of({{"0", {"0", "1"}}, {"1", {"0", "1"}}});
  CHECK(refusal_of("a,b\n0,1\n1,1\n", numbered) == Mentions{"could be the header or a row"});
  Signature observed = kFan;
  observed.inputs.front().optional = false;
  CHECK(refusal_of("Heat\ncool\n", observed) == Mentions{":1: no column is named Dust"});
  CHECK(refusal_of("Dust\n?\n", observed) == Mentions{":2: Dust is observed but has no value"});
}

TEST_CASE("what we write runs as no formula and reads back") {
  const Signature odd =
      signature_of({{"@x", {"=1+1", "a;=b", "say \"hi\", twice", " +1", "?", "two\nlines"}}});
  CHECK(evidence_header(odd) + evidence_line(odd, {0}) + evidence_line(odd, {1}) ==
        "'@x\n'=1+1\n\"a;=b\"\n");
  for (InputCode code = 0; code < odd.inputs.front().code_count(); ++code) {
    CHECK(rows_in(evidence_header(odd) + evidence_line(odd, {code}), odd) == Table{{code}});
  }
}

TEST_CASE("answers have 17 digits, and decisions their states' names") {
  Signature signature;
  signature.labels = {"p", "q", "=x"};
  signature.decisions = {{"=x", {"a", "=b,c"}}};
  const AnswerWriter writer(signature);
  std::string text = writer.header();
  writer.add_value(text, 0, 0.25, Status::ok);
  writer.add_value(text, 1, Real::power_of_two(-10000), Status::ok);
  writer.add_value(text, 2, 1, Status::ok);
  writer.add_value(text, 2, 0, Status::impossible);
  AnswerWriter::add_status(text, Status::ok);
  CHECK(text == "p,q,'=x,status\n2.5000000000000000e-01,5.0123727492064520e-3011,\"'=b,c\",,ok\n");
}

Dataset training_in(const std::string& text, std::string& log,
                    const ColumnChoices& choices = {"y"}) {
  return read_training_data(Source("t.csv", text), choices, log_to(log));
}

TEST_CASE("training columns are readings or states") {
  std::string log;
  const Dataset data = training_in(
      "Log\n;t;mode;Y\n1;1.200,5;run;10\n2;n/a;Run ;9\n3;-0,25;idle;10\n4;7;run;\n", log);
  REQUIRE(data.size() == 3);
  CHECK(data[0].states == Names{"9", "10"});
  CHECK(is_missing(data[0].values[3]));
  CHECK(data[1].is_numeric());
  CHECK(data[1].values[0] == 1200.5);
  CHECK(is_missing(data[1].values[1]));
  CHECK(data[1].values[2] == -0.25);
  CHECK(data[2].states == Names{"idle", "run"});
  CHECK(data[2].values == std::vector<double>{1, 1, 0, 1});
  CHECK(log == Mentions{"t.csv:4: in mode, `Run` is taken for `run`"});

  CHECK(is_missing(training_in("y,t\na,-\nb,2\n", log).at(1).values.at(0)));

  const Dataset chosen =
      training_in("y,g,n,t\na,Aa,1,5\nb,aa,2,6\n", log, {"y", {"g", "n"}, {"t"}});
  REQUIRE(chosen.size() == 3);
  CHECK(chosen[1].states == Names{"Aa", "aa"});
  CHECK(chosen[2].states == Names{"1", "2"});
}

TEST_CASE("doubtful training columns are named") {
  std::string text = "y,t,stamp\n";
  for (int i = 0; i < 30; ++i) text += replace_all("a,#.5,day #\n", "#", std::to_string(i));
  std::string log;
  CHECK(training_in(text, log).size() == 2);
  CHECK(log == Mentions{"ignored stamp"});
  CHECK(error_of([&] { training_in(text + "a,7 kg,x\n", log); }) ==
        Mentions{":32: t holds mostly numbers, but `7 kg`"});
  CHECK(error_of([&] { training_in(text, log, {"t"}); }) == Mentions{"30 different values"});
  CHECK(error_of([&] { training_in(text, log, {"stmp"}); }) == Mentions{"the nearest is `stamp`"});
  CHECK(error_of([&] { training_in("y,t\n", log); }) == Mentions{"nothing to learn"});
}

}  // namespace
}  // namespace problp::testing
