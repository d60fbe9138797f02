using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace JokerC.Runtime.Text;

/// <summary>Builds a string on the stack, then in pooled memory. Raw bytes that meet and spell a character become that character.</summary>
internal ref struct TextJoiner(Span<char> initial)
{
    public const int StackSize = 256;

    private Span<char> _buffer = initial;
    private char[]? _rented;
    private int _length;
    private bool _needsRejoin;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(scoped ReadOnlySpan<char> text)
    {
        Reserve(text.Length);
        _needsRejoin |= Utf8.StartsInsideCharacter(text);
        text.CopyTo(_buffer[_length..]);
        _length += text.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(char unit, int count)
    {
        Reserve(count);
        for (; count > 0; count--)
        {
            _buffer[_length++] = unit;
        }
    }

    public void Append(Rune c)
    {
        Reserve(2);
        _length += c.EncodeToUtf16(_buffer[_length..]);
    }

    /// <summary>Appends a string, Int or Char without making a string of it first; false for any other value.</summary>
    public bool TryAppendSimple(object? value)
    {
        switch (value)
        {
            case string text:
                Append(text);
                return true;
            case long number:
                Reserve(IntegerText.MaxLength);
                _length += IntegerText.Write(number, _buffer[_length..]);
                return true;
            case Rune c:
                Append(c);
                return true;
            default:
                return false;
        }
    }

    /// <summary>The joined text. The joiner must not be used afterwards.</summary>
    public readonly string Finish()
    {
        string text = new(_buffer[.._length]);
        ReturnRented();
        return _needsRejoin ? Utf8.Rejoin(text) : text;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int count)
    {
        if (count > _buffer.Length - _length)
        {
            Grow(count);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int count)
    {
        long needed = (long)_length + count;
        char[] larger = ArrayPool<char>.Shared.Rent(needed <= Array.MaxLength / 2 ? (int)Math.Max(needed, _buffer.Length * 2L) : throw Errors.Eval("The string is too long"));
        _buffer[.._length].CopyTo(larger);
        ReturnRented();
        _buffer = _rented = larger;
    }

    private readonly void ReturnRented()
    {
        if (_rented is not null)
        {
            ArrayPool<char>.Shared.Return(_rented);
        }
    }
}
