#include "files/unpacker.h"

#define ZLIB_CONST
#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <new>

namespace bodkin {
namespace {

class GzipUnpacker final : public Unpacker {
public:
    GzipUnpacker()
    {
        constexpr int withGzipHeader = 16;
        if (inflateInit2(&m_stream, MAX_WBITS + withGzipHeader) != Z_OK)
            throw std::bad_alloc();
    }
    ~GzipUnpacker() override { inflateEnd(&m_stream); }

    bool run(std::string_view &in, std::span<char> &out) override
    {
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

class Bzip2Unpacker final : public Unpacker {
public:
    Bzip2Unpacker()
    {
        if (BZ2_bzDecompressInit(&m_stream, 0, 0) != BZ_OK)
            throw std::bad_alloc();
    }
    ~Bzip2Unpacker() override { BZ2_bzDecompressEnd(&m_stream); }

    bool run(std::string_view &in, std::span<char> &out) override
    {
        m_stream.next_in = const_cast<char *>(in.data()); // NOLINT(*-const-cast): it only reads.
        m_stream.avail_in = static_cast<unsigned>(in.size());
        m_stream.next_out = out.data();
        m_stream.avail_out = static_cast<unsigned>(out.size());
        const int result = BZ2_bzDecompress(&m_stream);
        if (result == BZ_MEM_ERROR)
            throw std::bad_alloc();
        in.remove_prefix(in.size() - m_stream.avail_in);
        out = out.last(m_stream.avail_out);
        setComplete(result == BZ_STREAM_END);
        return result == BZ_OK || result == BZ_STREAM_END;
    }

private:
    bz_stream m_stream{};
};

/// Only as much of a dictionary or a window is touched as the text fills, so neither has a limit.
class XzUnpacker final : public Unpacker {
public:
    explicit XzUnpacker(Compression compression)
    {
        if ((compression == Compression::Xz ? lzma_stream_decoder(&m_stream, UINT64_MAX, 0)
                                            : lzma_alone_decoder(&m_stream, UINT64_MAX)) != LZMA_OK)
            throw std::bad_alloc();
    }
    ~XzUnpacker() override { lzma_end(&m_stream); }

    bool run(std::string_view &in, std::span<char> &out) override
    {
        m_stream.next_in = reinterpret_cast<const std::uint8_t *>(in.data());
        m_stream.avail_in = in.size();
        m_stream.next_out = reinterpret_cast<std::uint8_t *>(out.data());
        m_stream.avail_out = out.size();
        const lzma_ret result = lzma_code(&m_stream, LZMA_RUN);
        if (result == LZMA_MEM_ERROR)
            throw std::bad_alloc();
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
        ZSTD_DCtx_setParameter(m_context.get(), ZSTD_d_windowLogMax,
                               ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
    }

    bool run(std::string_view &in, std::span<char> &out) override
    {
        ZSTD_inBuffer from{in.data(), in.size(), 0};
        ZSTD_outBuffer to{out.data(), out.size(), 0};
        const std::size_t result = ZSTD_decompressStream(m_context.get(), &to, &from);
        if (ZSTD_getErrorCode(result) == ZSTD_error_memory_allocation)
            throw std::bad_alloc();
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

std::unique_ptr<Unpacker> Unpacker::create(Compression compression)
{
    switch (compression) {
    case Compression::Gzip:
        return std::make_unique<GzipUnpacker>();
    case Compression::Xz:
    case Compression::Lzma:
        return std::make_unique<XzUnpacker>(compression);
    case Compression::Bzip2:
        return std::make_unique<Bzip2Unpacker>();
    case Compression::Zstd:
        return std::make_unique<ZstdUnpacker>();
    default:
        return nullptr;
    }
}

} // namespace bodkin
