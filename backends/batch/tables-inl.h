// A table's entries for a vector of rows. Highway includes this once for each
// instruction set, which is why the guard toggles.
#if defined(PROBLP_BATCH_TABLES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PROBLP_BATCH_TABLES_INL
#undef PROBLP_BATCH_TABLES_INL
#else
#define PROBLP_BATCH_TABLES_INL
#endif

#include <hwy/highway.h>

#include <bit>

HWY_BEFORE_NAMESPACE();
namespace problp::batch::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <typename T>
using Tag = hn::CappedTag<T, 64 / sizeof(T)>;
template <typename T>
using Vector = hn::Vec<Tag<T>>;
template <typename T>
using Rows = Vector<hwy::MakeSigned<T>>;

template <typename T>
constexpr std::size_t kWidth = hn::MaxLanes(Tag<T>());

// A table that fills up to this many vectors is permuted. A larger one is read a lane at a time: on
// many processors a gather instruction is several times slower than that.
template <typename T>
constexpr std::size_t kMostVectors = HWY_TARGET <= HWY_AVX3 ? 16
                                     : kWidth<T> >= 8       ? 8
                                                            : 0;

// From a table of this many vectors.
template <std::size_t kVectors, typename T>
HWY_INLINE Vector<T> look_up(const T* table, Rows<T> rows) {
  const Tag<T> d;
  const hn::RebindToSigned<Tag<T>> di;
  if constexpr (kVectors == 1) {
    const auto place = hn::IndicesFromVec(d, hn::And(rows, hn::Set(di, kWidth<T> - 1)));
    return hn::TableLookupLanes(hn::LoadU(d, table), place);
#if HWY_TARGET <= HWY_AVX3 && HWY_ARCH_X86
  } else if constexpr (kVectors == 2 && sizeof(T) == 4) {  // Highway 1.0.3 has no word for this
    return {_mm512_permutex2var_epi32(hn::LoadU(d, table).raw, rows.raw,
                                      hn::LoadU(d, table + kWidth<T>).raw)};
#endif
  } else {
    constexpr std::size_t kLower = std::bit_floor(kVectors - 1);
    const auto is_upper = hn::RebindMask(d, hn::TestBit(rows, hn::Set(di, kLower * kWidth<T>)));
    return hn::IfThenElse(is_upper, look_up<kVectors - kLower>(table + kLower * kWidth<T>, rows),
                          look_up<kLower>(table, rows));
  }
}

template <typename T, typename Row>
HWY_INLINE void look_up_each(const T* HWY_RESTRICT table, const Row* HWY_RESTRICT rows,
                             T* HWY_RESTRICT entries, std::size_t lanes) {
  HWY_UNROLL(16)
  for (std::size_t i = 0; i < lanes; ++i) entries[i] = table[rows[i]];
}

// Calls use.run<kVectors>() for a table of this many rows, with 0 if it is too large to permute.
// Up to kPoolPadding entries after the table are read too.
template <typename T, std::size_t kVectors = 1, typename Use>
HWY_INLINE void with_table_size(std::size_t rows, const Use& use) {
  if constexpr (kVectors > kMostVectors<T>) {
    use.template run<0>();
  } else if (rows <= kVectors * kWidth<T>) {
    use.template run<kVectors>();
  } else {
    with_table_size<T, kVectors + (kVectors == 1 ? 1 : 2)>(rows, use);
  }
}

}  // namespace problp::batch::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
