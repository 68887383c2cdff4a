#include "backends/naming/naming.h"

#include <fmt/core.h>

#include <algorithm>

#include "dsl/base/error.h"

namespace problp {
namespace {

// Verilator shortens identifiers past 127 characters, which would hide a port from its C++ user.
constexpr std::size_t kLongestPart = 56;
constexpr std::size_t kLongestDesignName = 64;
constexpr std::size_t kLongestComment = 200;

// SystemVerilog's, since many tools read .v files as that, and the few that Icarus and Verilator
// add.
constexpr std::string_view kKeywords =
    " accept_on alias always always_comb always_ff always_latch and assert assign assume automatic"
    " before begin bind bins binsof bit bool break buf bufif0 bufif1 byte case casex casez cell"
    " chandle checker class clocking cmos config const constraint context continue cover"
    " covergroup coverpoint cross deassign default defparam design disable dist do edge else end"
    " endcase endchecker endclass endclocking endconfig endfunction endgenerate endgroup"
    " endinterface endmodule endpackage endprimitive endprogram endproperty endsequence endspecify"
    " endtable endtask enum event eventually expect export extends extern final first_match for"
    " force foreach forever fork forkjoin function generate genvar global highz0 highz1 if iff"
    " ifnone ignore_bins illegal_bins implements implies import incdir include initial inout input"
    " inside instance int integer interconnect interface intersect join join_any join_none large"
    " let liblist library local localparam logic longint macromodule mailbox matches medium modport"
    " module nand negedge nettype new nexttime nmos nor noshowcancelled not notif0 notif1 null or"
    " output package packed parameter pmos posedge primitive priority process program property"
    " protected pull0 pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent pure rand randc"
    " randcase randsequence rcmos real realtime ref reg reject_on release repeat restrict return"
    " rnmos rpmos rtran rtranif0 rtranif1 s_always s_eventually s_nexttime s_until s_until_with"
    " scalared semaphore sequence shortint shortreal showcancelled signed small soft solve specify"
    " specparam static std string strong strong0 strong1 struct super supply0 supply1"
    " sync_accept_on sync_reject_on table tagged task this throughout time timeprecision timeunit"
    " tran tranif0 tranif1 tri tri0 tri1 triand trior trireg type typedef union unique unique0"
    " unsigned until until_with untyped use uwire var vectored virtual void wait wait_order wand"
    " weak weak0 weak1 while wildcard wire with within wone wor wreal xnor xor ";

bool is_keyword(std::string_view word) {
  return kKeywords.find(fmt::format(" {} ", word)) != std::string_view::npos;
}

// Not <cctype>'s, which follow the locale.
bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
bool is_letter(char c) { return is_upper(c) || (c >= 'a' && c <= 'z'); }

// What a character adds to an identifier; an underscore parts words.
std::string spelling(char c) {
  if (is_upper(c)) return {static_cast<char>(c - 'A' + 'a')};
  if (is_letter(c) || is_digit(c)) return {c};
  if (c == '<') return "_lt_";
  if (c == '>') return "_gt_";
  return c == '+' ? "_plus_" : "_";
}

}  // namespace

std::string identifier_part(std::string_view text) {
  std::string part;
  for (const char original : text) {
    for (const char c : spelling(original)) {
      if (c != '_' || (!part.empty() && part.back() != '_')) part += c;
    }
  }
  part.resize(std::min(part.size(), kLongestPart));
  if (part.ends_with('_')) part.pop_back();
  return part.empty() ? "x" : part;
}

std::string Namer::claim(std::string_view text, std::string_view suffix) {
  std::string stem = identifier_part(text);
  if (is_digit(stem.front())) stem.insert(0, 1, 'x');
  std::string name = stem + std::string(suffix);
  int& uses = uses_[name];
  if (++uses == 1 && !is_keyword(name)) return name;
  for (uses = std::max(uses, 2);; ++uses) {
    name = fmt::format("{}_{}{}", stem, uses, suffix);
    if (uses_.emplace(name, 1).second) return name;
  }
}

std::string comment_safe(std::string_view text) {
  std::string safe;
  for (const char c : text.substr(0, kLongestComment)) {
    const bool starts_trigraph = c == '?' && safe.ends_with('?');
    if (c < ' ' || c > '~' || c == '\\' || c == '*' || c == '`' || starts_trigraph) {
      safe += fmt::format("\\x{:02x}", static_cast<unsigned char>(c));
    } else {
      safe += c;
    }
  }
  return text.size() > kLongestComment ? safe + "..." : safe;
}

void check_design_name(std::string_view name) {
  const auto refuse = [&](std::string_view cause) {
    throw UsageError(fmt::format("`{}` cannot name a design: {}; try `{}`", comment_safe(name),
                                 cause, Namer().claim(name)));
  };
  if (name.empty() || !is_letter(name.front())) refuse("it must start with a letter");
  if (!std::ranges::all_of(name, [](char c) { return is_letter(c) || is_digit(c) || c == '_'; })) {
    refuse("it may hold only letters, digits and underscores");
  }
  // C++ reserves such names, and they keep one design's inner modules apart from another design.
  if (name.ends_with('_') || name.find("__") != std::string_view::npos) {
    refuse("an underscore may not be doubled or come last");
  }
  if (name.size() > kLongestDesignName) {
    refuse(fmt::format("it is longer than {} characters", kLongestDesignName));
  }
  if (is_keyword(name)) refuse("it is a keyword of Verilog or SystemVerilog");
}

}  // namespace problp
