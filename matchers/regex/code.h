#pragma once

#include <bodkin/matcher.hpp>

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <memory>
#include <mutex>
#include <string_view>

namespace bodkin::plugin {

template <auto Free>
struct Deleter {
    void operator()(auto *pointer) const { Free(pointer); }
};
template <typename T, auto Free>
using Owned = std::unique_ptr<T, Deleter<Free>>;
using MatchData = Owned<pcre2_match_data, pcre2_match_data_free>;

template <typename T>
T *allocated(T *pointer)
{
    if (pointer == nullptr)
        throw std::bad_alloc();
    return pointer;
}

inline std::string errorText(int code)
{
    std::array<PCRE2_UCHAR, 200> buffer{};
    pcre2_get_error_message(code, buffer.data(), buffer.size());
    return reinterpret_cast<const char *>(buffer.data());
}

/// A pattern as PCRE2 has compiled it. Machine code is made when it is first used.
class Code {
public:
    using Match = decltype(&pcre2_match);

    /// Throws a Failure.
    Code(std::string_view source, std::uint32_t options)
    {
        const Owned<pcre2_compile_context, pcre2_compile_context_free> context(
            allocated(pcre2_compile_context_create(nullptr)));
        pcre2_set_newline(context.get(), PCRE2_NEWLINE_LF);
        int error = 0;
        PCRE2_SIZE position = 0;
        m_code.reset(pcre2_compile(reinterpret_cast<PCRE2_SPTR>(source.data()), source.size(),
                                   options, &error, &position, context.get()));
        if (!m_code)
            throw Failure{BODKIN_BAD_PATTERN, errorText(error), position};
    }

    const pcre2_code *get() const { return m_code.get(); }

    /// The quickest function that can run it. A system may forbid making machine code.
    Match matchFunction() const
    {
        std::call_once(m_jitted, [this] { pcre2_jit_compile(m_code.get(), PCRE2_JIT_COMPLETE); });
        return info<std::size_t>(PCRE2_INFO_JITSIZE) > 0 ? pcre2_jit_match : pcre2_match;
    }

    template <typename T>
    T info(std::uint32_t what) const
    {
        T value{};
        pcre2_pattern_info(m_code.get(), what, static_cast<void *>(&value));
        return value;
    }

private:
    Owned<pcre2_code, pcre2_code_free> m_code;
    mutable std::once_flag m_jitted;
};

} // namespace bodkin::plugin
