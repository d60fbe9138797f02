using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Json;

/// <summary>A JSON object as a map, whose values are decoded when they are read.</summary>
internal sealed class JsonObject(Shape shape, JsonRecord record, int firstToken) : ShapedMap(shape)
{
    private readonly JsonRecord _record = record;
    private DecodedFields _decoded;

    public ref readonly JsonRecord Record => ref _record;

    public int FirstToken => firstToken;

    public override object? ValueAt(int slot)
    {
        if (_decoded.Find(slot) is { } known)
        {
            return known;
        }

        JsonToken token = _record.TokenAt(firstToken + slot);
        return _decoded.Note(slot, Count, _record.Decode(token), token.Kind >= JsonKind.Real || token.Length >= DecodedFields.CostlyLength);
    }

    public override object? Get(Keyword key)
    {
        int slot = Shape.IndexOf(key);
        return slot < 0 ? null : ValueAt(slot);
    }

    public override Map Assoc(object? key, object? value) =>
        EditedRecord.TryAssoc(this, Shape, UntouchedField.First(Count), key, value) ?? base.Assoc(key, value);

    public override Map Without(object? key) => EditedRecord.TryRemove(this, Shape, UntouchedField.First(Count), key) ?? (Map)this;
}
