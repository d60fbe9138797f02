using static System.Buffers.Binary.BinaryPrimitives;

namespace JokerC.Stdlib.Bolt;

internal enum PageKind : ushort
{
    Branch = 0x01,
    Leaf = 0x02,
    Meta = 0x04,
    FreeList = 0x10,
}

/// <summary>The start of every page.</summary>
/// <param name="Count">How many elements follow.</param>
/// <param name="Overflow">How many further pages the content runs into. Those have no header.</param>
internal readonly record struct PageHeader(long Id, PageKind Kind, ushort Count = 0, uint Overflow = 0)
{
    public const int Size = 16;

    public static PageHeader Read(ReadOnlySpan<byte> page) => page.Length < Size
        ? throw new InvalidDataException("a page is cut short")
        : new(ReadInt64LittleEndian(page), (PageKind)ReadUInt16LittleEndian(page[8..]), ReadUInt16LittleEndian(page[10..]), ReadUInt32LittleEndian(page[12..]));

    public void WriteTo(Span<byte> page)
    {
        WriteInt64LittleEndian(page, Id);
        WriteUInt16LittleEndian(page[8..], (ushort)Kind);
        WriteUInt16LittleEndian(page[10..], Count);
        WriteUInt32LittleEndian(page[12..], Overflow);
    }
}
