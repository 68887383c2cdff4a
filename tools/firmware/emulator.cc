#include "tools/firmware/emulator.h"

#include <fmt/core.h>
#include <simavr/sim_avr.h>
#include <unicorn/unicorn.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <span>

#include "dsl/base/error.h"

namespace problp::firmware {
namespace {

constexpr std::uint64_t kMostInstructions = 2'000'000'000;
constexpr std::uint8_t kUnwritten = 0xa5;

// One call, whose arguments are at these offsets into RAM.
struct Call {
  std::uint32_t evidence = 0;
  std::uint32_t result = 0;
  std::uint32_t end = 0;  // the stack must stay above this

  std::uint32_t status = 0;
  std::uint64_t instructions = 0;
  std::uint32_t stack_bytes = 0;
};

class CortexM0 {
 public:
  explicit CortexM0(const Image& image) : entry_(image.entry) {
    uc_engine* engine = nullptr;
    check(uc_open(UC_ARCH_ARM, static_cast<uc_mode>(UC_MODE_THUMB | UC_MODE_MCLASS), &engine));
    engine_.reset(engine);
    check(uc_ctl_set_cpu_model(engine, UC_CPU_ARM_CORTEX_M0));
    stop_ = static_cast<std::uint32_t>(image.code.size() / kPage + 1) * kPage;
    check(uc_mem_map(engine, 0, stop_ + kPage, UC_PROT_READ | UC_PROT_EXEC));
    check(uc_mem_write(engine, 0, image.code.data(), image.code.size()));
    check(uc_mem_map_ptr(engine, kRam, ram_.size(), UC_PROT_READ | UC_PROT_WRITE, ram_.data()));
    check(uc_mem_write(engine, kArmStaticData, image.static_data.data(), image.static_data.size()));
    uc_hook hook = 0;
    check(uc_hook_add(engine, &hook, UC_HOOK_CODE, reinterpret_cast<void*>(&count), this, 1, 0));
  }

  std::span<std::uint8_t> ram() { return ram_; }

  void run(Call& call) {
    call_ = &call;
    set(UC_ARM_REG_R0, kRam + call.evidence);
    set(UC_ARM_REG_R1, kRam + call.result);
    set(UC_ARM_REG_SP, kStack);
    set(UC_ARM_REG_LR, stop_ | 1U);
    check(uc_emu_start(engine_.get(), entry_ | 1U, stop_, 0, 0));
    if (get(UC_ARM_REG_PC) != stop_) throw Error("the Cortex-M0 did not return");
    call.status = get(UC_ARM_REG_R0);
  }

 private:
  static constexpr std::uint32_t kPage = 4096;
  static constexpr std::uint32_t kRam = kArmRam;
  static constexpr std::uint32_t kStack = kRam + (1U << 20U);

  static void check(uc_err error) {
    if (error != UC_ERR_OK) throw Error(fmt::format("Cortex-M0: {}", uc_strerror(error)));
  }
  static void count(uc_engine* engine, std::uint64_t /*address*/, std::uint32_t /*size*/,
                    void* self) {
    const auto& processor = *static_cast<CortexM0*>(self);
    Call& call = *processor.call_;
    call.stack_bytes = std::max(call.stack_bytes, kStack - processor.get(UC_ARM_REG_SP));
    if (++call.instructions > kMostInstructions) uc_emu_stop(engine);
  }
  void set(int name, std::uint32_t value) { check(uc_reg_write(engine_.get(), name, &value)); }
  [[nodiscard]] std::uint32_t get(int name) const {
    std::uint32_t value = 0;
    uc_reg_read(engine_.get(), name, &value);
    return value;
  }

  std::vector<std::uint8_t> ram_ = std::vector<std::uint8_t>(kStack - kRam);
  std::unique_ptr<uc_engine, decltype(&uc_close)> engine_{nullptr, &uc_close};
  std::uint32_t entry_;
  std::uint32_t stop_ = 0;
  Call* call_ = nullptr;
};

class Atmega328p {
 public:
  explicit Atmega328p(const Image& image) : entry_(image.entry) {
    if (!avr_ || avr_init(avr_.get()) != 0) throw Error("simavr has no ATmega328P");
    std::ranges::copy(image.code, avr_->flash);
  }

  std::span<std::uint8_t> ram() { return {avr_->data + kRam, avr_->data + avr_->ramend + 1}; }

  void run(Call& call) {
    constexpr int kZeroRegister = 1;
    constexpr int kFirstArgument = 24;
    constexpr int kSecondArgument = 22;
    avr_->data[kZeroRegister] = 0;
    set_pair(kFirstArgument, kRam + call.evidence);
    set_pair(kSecondArgument, kRam + call.result);
    // The return address is the last word of flash, and is pushed high byte lowest.
    const std::uint32_t stop = avr_->flashend - 1;
    avr_->data[avr_->ramend] = static_cast<std::uint8_t>(stop >> 1U);
    avr_->data[avr_->ramend - 1] = static_cast<std::uint8_t>(stop >> 9U);
    set_pair(R_SPL, avr_->ramend - 2U);
    for (avr_->pc = entry_; avr_->pc != stop;) {
      if (avr_run(avr_.get()) != cpu_Running || ++call.instructions > kMostInstructions) {
        throw Error("the ATmega328P crashed");
      }
      // A frame is made by writing the pointer's high byte and then its low one, with another
      // instruction between them.
      const std::uint32_t used = avr_->ramend - pair(R_SPL);
      call.stack_bytes =
          std::max(call.stack_bytes, std::ranges::min({used, recent_[0], recent_[1]}));
      recent_ = {used, recent_[0]};
    }
    if (call.end + call.stack_bytes > ram().size()) throw Error("the ATmega328P ran out of RAM");
    call.status = pair(kFirstArgument);
  }

 private:
  static constexpr std::uint32_t kRam = 0x100;

  struct Free {
    void operator()(avr_t* avr) const {
      avr_terminate(avr);
      std::free(avr);
    }
  };

  void set_pair(int low, std::uint32_t value) {
    avr_->data[low] = static_cast<std::uint8_t>(value);
    avr_->data[low + 1] = static_cast<std::uint8_t>(value >> 8U);
  }
  [[nodiscard]] std::uint32_t pair(int low) const {
    return avr_->data[low] + 256U * avr_->data[low + 1];
  }

  std::unique_ptr<avr_t, Free> avr_{avr_make_mcu_by_name("atmega328p")};
  std::uint32_t entry_;
  std::array<std::uint32_t, 2> recent_{};
};

// Both processors are little-endian.
template <typename Machine>
Emulation run_rows(const Program& program, const Image& image, const std::vector<Evidence>& rows) {
  Machine machine(image);
  const std::size_t state_bytes = program.bytes_of("state_t");
  const std::size_t code_bytes = program.bytes_of("code_t");
  const auto result = static_cast<std::uint32_t>((rows.front().size() * state_bytes / 8 + 1) * 8);
  const auto end = static_cast<std::uint32_t>(result + program.output_count * code_bytes);
  const std::span<std::uint8_t> ram = machine.ram();
  if (end > ram.size()) throw Error("the evidence and the result do not fit the RAM");

  Emulation emulation;
  for (const Evidence& row : rows) {
    std::ranges::fill(ram.first(end), kUnwritten);
    for (std::size_t byte = 0; byte < row.size() * state_bytes; ++byte) {
      ram[byte] = static_cast<std::uint8_t>(row.at(byte / state_bytes) >> 8 * (byte % state_bytes));
    }
    Call call{.result = result, .end = end};
    machine.run(call);
    Reply& reply = emulation.replies.emplace_back(static_cast<Status>(call.status),
                                                  std::vector<Code>(program.output_count));
    for (std::size_t byte = 0; byte < end - result; ++byte) {
      reply.codes[byte / code_bytes] |= Code{ram[result + byte]} << 8 * (byte % code_bytes);
    }
    emulation.mean_instructions +=
        static_cast<double>(call.instructions) / static_cast<double>(rows.size());
    emulation.most_instructions = std::max(emulation.most_instructions, call.instructions);
    emulation.most_stack_bytes = std::max(emulation.most_stack_bytes, call.stack_bytes);
  }
  return emulation;
}

}  // namespace

Emulation emulate(const Program& program, const Image& image, const std::vector<Evidence>& rows) {
  return image.processor == Processor::cortex_m0 ? run_rows<CortexM0>(program, image, rows)
                                                 : run_rows<Atmega328p>(program, image, rows);
}

}  // namespace problp::firmware
