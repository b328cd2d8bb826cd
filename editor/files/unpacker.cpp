#include "files/unpacker.h"

#define ZLIB_CONST
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>

#include <algorithm>
#include <array>
#include <new>

namespace bodkin {
namespace {

using namespace std::string_view_literals;

class GzipUnpacker final : public Unpacker {
public:
    GzipUnpacker()
    {
        constexpr int withGzipHeader = 16;
        if (inflateInit2(&m_stream, MAX_WBITS + withGzipHeader) != Z_OK)
            throw std::bad_alloc();
    }
    ~GzipUnpacker() override { inflateEnd(&m_stream); }

    bool run(std::string_view &in, std::span<char> &out, bool) override
    {
        if (isComplete()) {
            in.remove_prefix(std::min(in.find_first_not_of('\0'), in.size())); // a tape's padding
            if (in.empty())
                return true;
            inflateReset(&m_stream);
        }
        m_stream.next_in = reinterpret_cast<const Bytef *>(in.data());
        m_stream.avail_in = static_cast<uInt>(in.size());
        m_stream.next_out = reinterpret_cast<Bytef *>(out.data());
        m_stream.avail_out = static_cast<uInt>(out.size());
        const int result = inflate(&m_stream, Z_NO_FLUSH);
        in.remove_prefix(in.size() - m_stream.avail_in);
        out = out.last(m_stream.avail_out);
        setComplete(result == Z_STREAM_END);
        return result == Z_OK || result == Z_STREAM_END || result == Z_BUF_ERROR;
    }

private:
    z_stream m_stream{};
};

class XzUnpacker final : public Unpacker {
public:
    XzUnpacker()
    {
        constexpr std::uint64_t mostMemory = 1U << 30U; // 16 times what `xz -9` needs
        if (lzma_stream_decoder(&m_stream, mostMemory, LZMA_CONCATENATED) != LZMA_OK)
            throw std::bad_alloc();
    }
    ~XzUnpacker() override { lzma_end(&m_stream); }

    bool run(std::string_view &in, std::span<char> &out, bool isLast) override
    {
        m_stream.next_in = reinterpret_cast<const std::uint8_t *>(in.data());
        m_stream.avail_in = in.size();
        m_stream.next_out = reinterpret_cast<std::uint8_t *>(out.data());
        m_stream.avail_out = out.size();
        const lzma_ret result = lzma_code(&m_stream, isLast ? LZMA_FINISH : LZMA_RUN);
        in.remove_prefix(in.size() - m_stream.avail_in);
        out = out.last(m_stream.avail_out);
        setComplete(result == LZMA_STREAM_END);
        return result == LZMA_OK || result == LZMA_STREAM_END || result == LZMA_BUF_ERROR;
    }

private:
    lzma_stream m_stream{};
};

class ZstdUnpacker final : public Unpacker {
public:
    ZstdUnpacker()
    {
        if (!m_context)
            throw std::bad_alloc();
    }

    bool run(std::string_view &in, std::span<char> &out, bool) override
    {
        if (isComplete() && in.empty())
            return true;
        ZSTD_inBuffer from{in.data(), in.size(), 0};
        ZSTD_outBuffer to{out.data(), out.size(), 0};
        const std::size_t result = ZSTD_decompressStream(m_context.get(), &to, &from);
        in.remove_prefix(from.pos);
        out = out.subspan(to.pos);
        setComplete(result == 0);
        return ZSTD_isError(result) == 0;
    }

private:
    std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> m_context{ZSTD_createDCtx(),
                                                                   ZSTD_freeDCtx};
};

} // namespace

Compression compressionOf(std::string_view head)
{
    if (head.starts_with("\x1F\x8B\x08"))
        return Compression::Gzip;
    if (head.starts_with("\xFD\x37zXZ\0"sv))
        return Compression::Xz;
    return head.starts_with("\x28\xB5\x2F\xFD") ? Compression::Zstd : Compression::None;
}

const char *nameOf(Compression compression)
{
    return std::array{"", "gzip", "xz", "zstd"}.at(static_cast<std::size_t>(compression));
}

std::unique_ptr<Unpacker> Unpacker::create(Compression compression)
{
    switch (compression) {
    case Compression::Gzip:
        return std::make_unique<GzipUnpacker>();
    case Compression::Xz:
        return std::make_unique<XzUnpacker>();
    case Compression::Zstd:
        return std::make_unique<ZstdUnpacker>();
    case Compression::None:
        break;
    }
    return nullptr;
}

} // namespace bodkin
