#pragma once

#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "dsl/circuit/rows.h"
#include "dsl/formats/source.h"
#include "dsl/network/network.h"

// Tables of evidence, as docs/formats.md describes them. A header must name an input, a target or
// one of `other_variables`. The path "-" is standard input.
namespace problp {

class EvidenceReader;

// Reads a file of any length in the same memory. The signature must outlive it.
class EvidenceStream {
 public:
  EvidenceStream(const std::filesystem::path& path, const Signature& signature,
                 const Warn& warn = ignore_warning, std::span<const Variable> other_variables = {});
  ~EvidenceStream();

  // Fills the table with the next few thousand rows; false if there are none.
  bool read(EvidenceTable& table);
  [[nodiscard]] double share_read() const { return source_.share_read(); }

 private:
  Source source_;
  std::unique_ptr<EvidenceReader> reader_;
};

// Every row at once.
std::vector<Evidence> read_evidence(const Source& source, const Signature& signature,
                                    const Warn& warn = ignore_warning,
                                    std::span<const Variable> other_variables = {});
std::vector<Evidence> read_evidence(const std::filesystem::path& path, const Signature& signature,
                                    const Warn& warn = ignore_warning,
                                    std::span<const Variable> other_variables = {});

// Each of these is one line of CSV, with its line end.
std::string evidence_header(const Signature& signature);
std::string evidence_line(const Signature& signature, const Evidence& evidence);

}  // namespace problp
