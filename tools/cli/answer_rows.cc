#include "tools/cli/answer_rows.h"

#include "tools/cli/output.h"

namespace problp::cli {

RowLoop::RowLoop(const Arguments& arguments, const Signature& signature,
                 std::span<const Variable> variables)
    : writer_(signature), stream_(*arguments.text("--evidence"), signature, warn, variables) {
  stream_.read(rows_);
}

void RowLoop::run(const Crew& crew, const std::function<void(const EvidenceTable&)>& answer,
                  const std::function<void(std::string&, std::size_t)>& add_line) {
  constexpr std::size_t kRowsPerText = 1024;
  print(writer_.header());
  std::vector<std::string> texts;
  for (; rows_.rows > 0; stream_.read(rows_)) {
    answer(rows_);
    texts.resize((rows_.rows + kRowsPerText - 1) / kRowsPerText);
    for_each_task(texts.size(), crew.jobs, [&](std::size_t /*worker*/, std::size_t part) {
      std::string text = std::move(texts[part]);  // away from its neighbours' cache lines
      text.clear();
      const std::size_t end = std::min(rows_.rows, (part + 1) * kRowsPerText);
      for (std::size_t row = part * kRowsPerText; row < end; ++row) add_line(text, row);
      texts[part] = std::move(text);
    });
    for (const std::string& text : texts) print(text);
    crew.report("answering", stream_.share_read());
  }
}

}  // namespace problp::cli
