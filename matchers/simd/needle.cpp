#include "simd/needle.h"

#include <bit>
#include <map>

namespace bodkin::plugin {
namespace {

std::size_t characterLength(std::uint8_t lead)
{
    return lead < 0xC0 ? 1 : std::min<std::size_t>(std::countl_one(lead), 4);
}

std::uint32_t packed(const std::uint8_t *bytes, std::size_t length)
{
    std::uint32_t character = 0;
    for (std::size_t i = 0; i < length; ++i)
        character = character << 8U | bytes[i];
    return character;
}

} // namespace

Needle::Needle(Bytes pattern, std::span<const std::uint8_t *const> others)
    : m_bytes(pattern.begin(), pattern.end()), m_masks(pattern.size()), m_values(m_bytes)
{
    if (!others.empty())
        addSpellings(others);
}

void Needle::addSpellings(std::span<const std::uint8_t *const> others)
{
    std::map<std::uint32_t, std::size_t> variants;
    std::vector<std::uint32_t> characters;
    for (std::size_t offset = 0, length = 0; offset < size(); offset += length) {
        length = std::min(characterLength(m_bytes[offset]), size() - offset);
        characters.assign(1, packed(&m_bytes[offset], length));
        for (const std::uint8_t *other : others) {
            const std::uint32_t character = packed(other + offset, length);
            if (std::find(characters.begin(), characters.end(), character) != characters.end())
                continue;
            characters.push_back(character);
            variants.emplace(character, offset);
            for (std::size_t i = offset; i < offset + length; ++i) {
                m_masks[i] |= m_bytes[i] ^ other[i];
                m_values[i] |= other[i];
            }
        }
        if (characters.size() != std::size_t{1} << std::popcount(packed(&m_masks[offset], length)))
            m_loose.push_back(offset);
    }
    for (const auto &[character, offset] : variants)
        m_variants.push_back({character, offset});
}

std::size_t Needle::skipEqual(const std::uint8_t *text, std::size_t from) const
{
    for (; from + 64 <= size(); from += 64) {
        std::uint64_t difference = 0;
        for (std::size_t i = 0; i < 64; i += 8) // The compiler makes vectors of these.
            difference |= differenceAt(text, from + i);
        if (difference != 0)
            break;
    }
    return from;
}

const Needle::Variant *Needle::findVariant(std::uint32_t character) const
{
    const auto found =
        std::partition_point(m_variants.begin(), m_variants.end(),
                             [&](const Variant &v) { return v.character < character; });
    return found != m_variants.end() && found->character == character ? &*found : nullptr;
}

bool Needle::confirmsLoose(const std::uint8_t *text) const
{
    return std::all_of(m_loose.begin(), m_loose.end(), [&](std::size_t offset) {
        const std::size_t length = characterLength(m_bytes[offset]);
        const std::uint32_t wanted = packed(&m_bytes[offset], length);
        const std::uint32_t character = packed(text + offset, length);
        if (character == wanted)
            return true;
        const Variant *variant = findVariant(character);
        return variant != nullptr && packed(&m_bytes[variant->offset], length) == wanted;
    });
}

std::vector<std::uint8_t> Needle::respelled(Bytes text) const
{
    std::vector<std::uint8_t> result(text.begin(), text.end());
    for (std::size_t i = 0; i < text.size(); ++i) {
        const std::size_t length = characterLength(text[i]);
        if (length > text.size() - i)
            continue;
        if (const Variant *variant = findVariant(packed(&text[i], length)))
            std::copy_n(&m_bytes[variant->offset], length, &result[i]);
    }
    return result;
}

} // namespace bodkin::plugin
