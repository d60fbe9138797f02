namespace JokerC.Runtime.Json;

/// <summary>
/// The object that a scanner has just checked, read where it lies in the input. It holds only until the next scan, so it
/// is for a function that just looks up fields. What it gives owns its bytes.
/// </summary>
internal sealed class LentJsonObject(Shape shape, JsonScanner scanner, InputReader input, int length) : ShapedMap(shape)
{
    private JsonObject? _built;

    public override object? ValueAt(int slot) => _built is null && scanner.TryDecodeScalarMember(slot, input, out object? scalar)
        ? scalar
        : (_built ??= (JsonObject)scanner.Build(input.Buffered[..length])!).ValueAt(slot);

    public override object? Get(Keyword key)
    {
        int slot = Shape.IndexOf(key);
        return slot < 0 ? null : ValueAt(slot);
    }
}
