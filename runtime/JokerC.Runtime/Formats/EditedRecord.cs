namespace JokerC.Runtime.Formats;

/// <summary>A JSON object or CSV record after assoc or dissoc. The fields that were left alone are still not decoded.</summary>
internal sealed class EditedRecord(Shape shape, ShapedMap source, object?[] fields) : ShapedMap(shape)
{
    public ShapedMap Source => source;

    /// <summary>Null if the key would make the map too large for a shape.</summary>
    public static EditedRecord? TryAssoc(ShapedMap source, Shape shape, ReadOnlySpan<object?> fields, object? key, object? value)
    {
        int slot = shape.IndexOf(key);
        if (slot < 0)
        {
            if (!shape.CanGrow(key))
            {
                return null;
            }

            (slot, shape) = (fields.Length, shape.With(key));
        }

        object?[] changed = new object?[shape.Keys.Length];
        fields.CopyTo(changed);
        changed[slot] = value;
        return new EditedRecord(shape, source, changed);
    }

    /// <summary>Null if there is no such key.</summary>
    public static EditedRecord? TryRemove(ShapedMap source, Shape shape, ReadOnlySpan<object?> fields, object? key)
    {
        int slot = shape.IndexOf(key);
        return slot < 0 ? null : new EditedRecord(shape.Without(slot), source, [.. fields[..slot], .. fields[(slot + 1)..]]);
    }

    /// <summary>The value in a slot, or an <see cref="UntouchedField"/>.</summary>
    public object? FieldAt(int slot) => fields[slot];

    public override object? ValueAt(int slot) => fields[slot] is UntouchedField untouched ? source.ValueAt(untouched.Slot) : fields[slot];

    public override Map Assoc(object? key, object? value) => TryAssoc(source, Shape, fields, key, value) ?? base.Assoc(key, value);

    public override Map Without(object? key) => TryRemove(source, Shape, fields, key) ?? this;
}
