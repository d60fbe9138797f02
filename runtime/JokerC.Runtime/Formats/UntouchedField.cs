namespace JokerC.Runtime.Formats;

/// <summary>Stands in an <see cref="EditedRecord"/> for the value in one slot of the record that it came from.</summary>
internal sealed class UntouchedField
{
    private static readonly object?[] All = MakeAll();

    private UntouchedField(int slot) => Slot = slot;

    public int Slot { get; }

    public static ReadOnlySpan<object?> First(int count) => new(All, 0, count);

    private static object?[] MakeAll()
    {
        object?[] all = new object?[Shape.MaxKeys];
        for (int slot = 0; slot < all.Length; slot++)
        {
            all[slot] = new UntouchedField(slot);
        }

        return all;
    }
}
