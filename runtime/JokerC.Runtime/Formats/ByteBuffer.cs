using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace JokerC.Runtime.Formats;

/// <summary>A growing run of bytes, for text on its way out or being unescaped.</summary>
internal sealed class ByteBuffer
{
    private const int InitialCapacity = 1024;
    private const int LargestKept = 1 << 18;

    [ThreadStatic]
    private static ByteBuffer? _spare;

    private byte[] _bytes = new byte[InitialCapacity];

    public int Length { get; set; }

    public Span<byte> Written => _bytes.AsSpan(0, Length);

    /// <summary>An empty buffer. Writing may run lazy sequences that write too, so no two callers get the same one.</summary>
    public static ByteBuffer Borrow()
    {
        var buffer = _spare ?? new ByteBuffer();
        _spare = null;
        return buffer;
    }

    public void GiveBack()
    {
        Clear();
        _spare = this;
    }

    public void Clear()
    {
        Length = 0;
        if (_bytes.Length > LargestKept)
        {
            _bytes = new byte[InitialCapacity];
        }
    }

    /// <summary>The array that holds the bytes, with at least count more after them.</summary>
    public byte[] Padded(int count)
    {
        Reserve(count);
        return _bytes;
    }

    /// <summary>Room for at least count more bytes. The caller adds what it uses to <see cref="Length"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> Reserve(long count)
    {
        if (count > _bytes.Length - Length)
        {
            Grow(count);
        }

        return _bytes.AsSpan(Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(char ascii)
    {
        if (Length == _bytes.Length)
        {
            Grow(1);
        }

        _bytes[Length++] = (byte)ascii;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Reserve(bytes.Length));
        Length += bytes.Length;
    }

    /// <summary>Appends count bytes by whole vectors, which beats a call for short ones. The source must reach a vector past them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendPadded(ReadOnlySpan<byte> source, int count) => TryAppendPadded(source, count, default(NoBytes));

    /// <summary>Like <see cref="AppendPadded"/>, but appends nothing if any of the bytes is in the class.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAppendPadded<TClass>(ReadOnlySpan<byte> source, int count, TClass refused)
        where TClass : struct, IByteClass
    {
        int width = Vector128<byte>.Count;
        ref byte from = ref MemoryMarshal.GetReference(source[..(count + width)]);
        ref byte to = ref MemoryMarshal.GetReference(Reserve(count + width));
        for (int done = 0; ; done += width)
        {
            var block = Vector128.LoadUnsafe(ref from, (nuint)done);
            block.StoreUnsafe(ref to, (nuint)done);
            uint found = refused.Find(block);
            if (count - done <= width)
            {
                bool isClean = (found & ((1u << (count - done)) - 1)) == 0;
                Length += isClean ? count : 0;
                return isClean;
            }

            if (found != 0)
            {
                return false;
            }
        }
    }

    /// <summary>Appends text if all of it is ASCII outside the class.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAppendAscii<TClass>(string text, TClass refused)
        where TClass : struct, IByteClass
    {
        int width = Vector128<ushort>.Count;
        int count = text.Length;
        ref byte from = ref Unsafe.As<char, byte>(ref Unsafe.AsRef(in text.GetPinnableReference()));
        ref byte to = ref MemoryMarshal.GetReference(Reserve(count + width));
        uint found = 0;

        // Reading past a string is not safe, so its last piece overlaps the one before it.
        if (count >= width)
        {
            for (int next = 0; next < count && found == 0; next += width)
            {
                int at = Math.Min(next, count - width);
                found = Narrow(Vector128.LoadUnsafe(ref from, (nuint)at * sizeof(char)).AsUInt16(), refused, out ulong bytes);
                Unsafe.WriteUnaligned(ref Unsafe.Add(ref to, at), bytes);
            }
        }
        else if (count >= width / 2)
        {
            int last = count - (width / 2);
            var halves = Vector128.Create(Unsafe.ReadUnaligned<ulong>(ref from), Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref from, last * sizeof(char))));
            found = Narrow(halves.AsUInt16(), refused, out ulong bytes);
            Unsafe.WriteUnaligned(ref to, (uint)bytes);
            Unsafe.WriteUnaligned(ref Unsafe.Add(ref to, last), (uint)(bytes >> 32));
        }
        else if (count > 0)
        {
            ulong units = text[0] | ((ulong)text[count / 2] << 16) | ((ulong)text[count - 1] << 32) | ((ulong)text[0] << 48);
            found = Narrow(Vector128.Create(units).AsUInt16(), refused, out ulong bytes);
            Unsafe.WriteUnaligned(ref to, bytes);
        }

        Length += found == 0 ? count : 0;
        return found == 0;
    }

    public void AppendText(ReadOnlySpan<char> text)
    {
        const int LongestEstimated = 1 << 16;
        long room = text.Length <= LongestEstimated ? text.Length * Utf8.MaxBytesPerChar : System.Text.Encoding.UTF8.GetByteCount(text);
        int count = Utf8.Encode(text, Reserve(room));
        Length += count;
    }

    public void AppendInteger(long number)
    {
        const int LongestInteger = 20;
        if (number < 0)
        {
            Append('-');
        }

        IntegerText.Magnitude(number).TryFormat(Reserve(LongestInteger), out int count, default, System.Globalization.CultureInfo.InvariantCulture);
        Length += count;
    }

    /// <summary>Turns eight units into bytes. Gives zero if all are ASCII outside the class.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Narrow<TClass>(Vector128<ushort> units, TClass refused, out ulong bytes)
        where TClass : struct, IByteClass
    {
        var block = Vector128.NarrowWithSaturation(units, units);
        bytes = block.AsUInt64().ToScalar();
        return refused.Find(block) | block.ExtractMostSignificantBits();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(long count)
    {
        if (Length + count > Array.MaxLength)
        {
            throw Errors.Eval("The text would be longer than 2 GB");
        }

        byte[] larger = GC.AllocateUninitializedArray<byte>((int)Math.Clamp(2L * _bytes.Length, Length + count, Array.MaxLength));
        Written.CopyTo(larger);
        _bytes = larger;
    }

    private readonly struct NoBytes : IByteClass
    {
        public uint Find(Vector128<byte> block) => 0;
    }
}
