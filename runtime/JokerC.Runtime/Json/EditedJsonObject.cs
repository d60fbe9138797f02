namespace JokerC.Runtime.Json;

/// <summary>A JSON object after assoc or dissoc. The fields that were left alone are still not decoded, and are written from their bytes.</summary>
internal sealed class EditedJsonObject(Shape shape, JsonObject source, object?[] fields) : ShapedMap(shape)
{
    public JsonObject Source => source;

    /// <summary>Null if the key would make the map too large for a shape.</summary>
    public static EditedJsonObject? TryAssoc(JsonObject source, Shape shape, ReadOnlySpan<object?> fields, object? key, object? value)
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
        return new EditedJsonObject(shape, source, changed);
    }

    /// <summary>Null if there is no such key.</summary>
    public static EditedJsonObject? TryRemove(JsonObject source, Shape shape, ReadOnlySpan<object?> fields, object? key)
    {
        int slot = shape.IndexOf(key);
        return slot < 0 ? null : new EditedJsonObject(shape.Without(slot), source, [.. fields[..slot], .. fields[(slot + 1)..]]);
    }

    /// <summary>The value in a slot, or an <see cref="UntouchedField"/>.</summary>
    public object? FieldAt(int slot) => fields[slot];

    public override object? ValueAt(int slot) => fields[slot] is UntouchedField untouched ? source.ValueAt(untouched.Slot) : fields[slot];

    public override Map Assoc(object? key, object? value) => TryAssoc(source, Shape, fields, key, value) ?? base.Assoc(key, value);

    public override Map Without(object? key) => TryRemove(source, Shape, fields, key) ?? this;
}
