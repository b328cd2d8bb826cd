// Chooses among the versions of a function that Highway has compiled. Include it after highway.h.
//
// Highway's own dispatch would load libhwy, which calibrates a timer for 5 ms as it loads: as long
// as it takes to search 100 MB.
#pragma once

#include <hwy/highway.h>

#include <cstdint>
#include <initializer_list>
#include <utility>

/// A test or a benchmark may export this, to hold all code in its process to some of the targets.
extern "C" [[gnu::weak, gnu::visibility("default")]] std::int64_t bodkin_allowed_vectors();

namespace bodkin {

/// Those beyond what the compiler assumes anyway.
inline std::int64_t detectVectorTargets()
{
    std::int64_t targets = 0;
#if HWY_ARCH_X86
    if (__builtin_cpu_supports("ssse3"))
        targets |= HWY_SSSE3;
    if (!__builtin_cpu_supports("sse4.2") || !__builtin_cpu_supports("aes") ||
        !__builtin_cpu_supports("pclmul"))
        return targets;
    targets |= HWY_SSE4;
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi2") ||
        !__builtin_cpu_supports("fma"))
        return targets;
    targets |= HWY_AVX2;
    if (__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw") &&
        __builtin_cpu_supports("avx512dq"))
        targets |= HWY_AVX3;
#endif
    return targets;
}

template <typename Function>
Function *chooseVectors(Function *baseline,
                        std::initializer_list<std::pair<std::int64_t, Function *>> others)
{
    static const std::int64_t detected = detectVectorTargets();
    const std::int64_t usable =
        bodkin_allowed_vectors != nullptr ? detected & bodkin_allowed_vectors() : detected;
    for (const auto &[target, function] : others) {
        if ((usable & target) != 0 && function != nullptr)
            return function;
    }
    return baseline;
}

} // namespace bodkin

/// The best version of a function in HWY_NAMESPACE for this processor.
#define BODKIN_DISPATCH(name)                                                                      \
    ::bodkin::chooseVectors(&HWY_STATIC_DISPATCH(name), {{HWY_AVX3, HWY_CHOOSE_AVX3(name)},        \
                                                         {HWY_AVX2, HWY_CHOOSE_AVX2(name)},        \
                                                         {HWY_SSE4, HWY_CHOOSE_SSE4(name)},        \
                                                         {HWY_SSSE3, HWY_CHOOSE_SSSE3(name)}})
