using static System.Buffers.Binary.BinaryPrimitives;

namespace JokerC.Stdlib.Bolt;

/// <summary>One committed state of a database. Pages 0 and 1 take turns to hold it, so a torn write spares the state before.</summary>
/// <param name="Root">The bucket that holds the buckets.</param>
/// <param name="FreeListPage">-1 if the writer stored no list.</param>
internal sealed record Meta(int PageSize, Bucket Root, long FreeListPage, long PageCount, long TransactionId)
{
    public const int Pages = 2;
    public const int Size = ChecksumAt + sizeof(ulong);

    private const uint Magic = 0xED0CDAED;
    private const uint FormatVersion = 2;
    private const int LargestPage = 16 << 20;

    private const int MagicAt = PageHeader.Size;
    private const int VersionAt = 20;
    private const int PageSizeAt = 24;
    private const int RootAt = 32;
    private const int FreeListAt = 48;
    private const int PageCountAt = 56;
    private const int TransactionAt = 64;
    private const int ChecksumAt = 72;

    public long Page => TransactionId & 1;

    public static Meta Latest(LockedFile file)
    {
        var first = TryRead(file, 0);
        var second = first is null ? null : TryRead(file, first.PageSize);

        // Without the first, only trying can tell the size of a page.
        for (int size = 512; first is null && second is null && size <= LargestPage; size *= 2)
        {
            second = TryRead(file, size) is { } found && found.PageSize == size ? found : null;
        }

        return (first?.TransactionId > second?.TransactionId ? first : second ?? first)
            ?? throw new InvalidDataException("it is not a bbolt file, or both its meta pages are damaged");
    }

    public void WriteTo(Span<byte> page)
    {
        new PageHeader(Page, PageKind.Meta).WriteTo(page);
        WriteUInt32LittleEndian(page[MagicAt..], Magic);
        WriteUInt32LittleEndian(page[VersionAt..], FormatVersion);
        WriteInt32LittleEndian(page[PageSizeAt..], PageSize);
        Root.Encode().CopyTo(page[RootAt..]);
        WriteInt64LittleEndian(page[FreeListAt..], FreeListPage);
        WriteInt64LittleEndian(page[PageCountAt..], PageCount);
        WriteInt64LittleEndian(page[TransactionAt..], TransactionId);
        WriteUInt64LittleEndian(page[ChecksumAt..], Checksum(page));
    }

    private static Meta? TryRead(LockedFile file, long offset)
    {
        byte[] bytes = new byte[Size];
        Span<byte> page = bytes;
        if (!file.TryRead(page, offset) || ReadUInt32LittleEndian(page[MagicAt..]) != Magic || ReadUInt64LittleEndian(page[ChecksumAt..]) != Checksum(page))
        {
            return null;
        }

        if (ReadUInt32LittleEndian(page[VersionAt..]) is not FormatVersion and var version)
        {
            throw new InvalidDataException($"it has format version {version}, and only {FormatVersion} can be read");
        }

        var meta = new Meta(
            ReadInt32LittleEndian(page[PageSizeAt..]),
            Bucket.Decode(bytes.AsMemory(RootAt, Bucket.HeaderSize)),
            ReadInt64LittleEndian(page[FreeListAt..]),
            ReadInt64LittleEndian(page[PageCountAt..]),
            ReadInt64LittleEndian(page[TransactionAt..]));
        return meta.PageSize is >= Size and <= LargestPage ? meta : throw new InvalidDataException($"its pages claim to have {meta.PageSize} bytes");
    }

    // 64-bit FNV-1a.
    private static ulong Checksum(ReadOnlySpan<byte> page)
    {
        ulong hash = 0xCBF29CE484222325;
        foreach (byte each in page[MagicAt..ChecksumAt])
        {
            hash = (hash ^ each) * 0x100000001B3;
        }

        return hash;
    }
}
