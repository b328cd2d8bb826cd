#pragma once

#include <memory>
#include <type_traits>
#include <utility>

namespace bodkin {

template <typename Signature>
class FunctionRef;

/// A callback parameter that neither copies nor allocates. It must not outlive its callable.
template <typename R, typename... Args>
class FunctionRef<R(Args...)> {
public:
    template <typename F>
        requires(std::is_invocable_r_v<R, const F &, Args...> && !std::is_same_v<F, FunctionRef>)
    FunctionRef(const F &callable)
        : m_callable(std::addressof(callable)), m_call([](const void *f, Args... args) -> R {
              return (*static_cast<const F *>(f))(std::forward<Args>(args)...);
          })
    {
    }

    R operator()(Args... args) const { return m_call(m_callable, std::forward<Args>(args)...); }

private:
    const void *m_callable;
    R (*m_call)(const void *, Args...);
};

} // namespace bodkin
