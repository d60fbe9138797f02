namespace JokerC.Fuzz;

/// <summary>Gives its bytes a few at a time, as a slow pipe would.</summary>
internal sealed class Trickle(byte[] bytes) : SequentialStream
{
    private int _given;

    public static InputReader Over(byte[] bytes) => new(new Trickle(bytes));

    public override int Read(Span<byte> buffer)
    {
        var count = Math.Min(Math.Min(1 + (_given % 7), buffer.Length), bytes.Length - _given);
        bytes.AsSpan(_given, count).CopyTo(buffer);
        _given += count;
        return count;
    }
}
