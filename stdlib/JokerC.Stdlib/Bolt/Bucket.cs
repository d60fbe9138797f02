using static System.Buffers.Binary.BinaryPrimitives;

namespace JokerC.Stdlib.Bolt;

/// <summary>A tree of keys, as the value under its name describes it.</summary>
/// <param name="RootPage">0 for a small bucket, whose only leaf is <paramref name="InlinePage"/>.</param>
internal sealed record Bucket(long RootPage, long Sequence, ReadOnlyMemory<byte> InlinePage = default)
{
    public const int HeaderSize = 16;

    public bool IsInline => RootPage == 0;

    public static Bucket Inline(Node leaf, long sequence)
    {
        byte[] page = new byte[leaf.Size];
        leaf.WriteTo(page, id: 0, overflow: 0);
        return new Bucket(0, sequence, page);
    }

    public static Bucket Decode(ReadOnlyMemory<byte> value) => value.Length < HeaderSize
        ? throw new InvalidDataException("a bucket is cut short")
        : new Bucket(ReadInt64LittleEndian(value.Span), ReadInt64LittleEndian(value.Span[8..]), value[HeaderSize..]);

    public byte[] Encode()
    {
        byte[] value = new byte[HeaderSize + InlinePage.Length];
        WriteInt64LittleEndian(value, RootPage);
        WriteInt64LittleEndian(value.AsSpan(8), Sequence);
        InlinePage.CopyTo(value.AsMemory(HeaderSize));
        return value;
    }
}
