using System.Runtime.CompilerServices;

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
}
