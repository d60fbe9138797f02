using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using JokerC.Runtime.Hosting;

namespace JokerC.Runtime;

/// <summary>
/// Lets System.Text.Json write whatever a Joker library returns, and read JSON as an argument for one, with no reflection.
/// Name it on an <see cref="object"/> property, or pass <see cref="TypeInfo"/> to the serializer.
/// </summary>
public sealed class JokerJsonConverter : JsonConverter<object?>
{
    /// <summary>For <c>JsonSerializer.Serialize(result, JokerJsonConverter.TypeInfo)</c>, which works under Native AOT.</summary>
    public static JsonTypeInfo<object?> TypeInfo => field ??= JsonMetadataServices.CreateValueInfo<object?>(
        new JsonSerializerOptions { TypeInfoResolver = JsonTypeInfoResolver.Combine() }, new JokerJsonConverter());

    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) =>
        typeToConvert == typeof(object) || typeToConvert == typeof(JokerKeyword) || typeof(IHostView).IsAssignableFrom(typeToConvert);

    /// <inheritdoc/>
    public override object? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => typeToConvert == typeof(JokerKeyword)
        ? new JokerKeyword(reader.GetString()!)
        : ToHost.Value(FromHost.Value(JsonElement.ParseValue(ref reader), null), null);

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, object? value, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(writer);
        switch (value is IHostView ? value : ToHost.Value(FromHost.Value(value, null), null))
        {
            case IReadOnlyDictionary<string, object?> map:
                writer.WriteStartObject();
                foreach (var (name, item) in map)
                {
                    writer.WritePropertyName(options?.DictionaryKeyPolicy?.ConvertName(name) ?? name);
                    Write(writer, item, options!);
                }

                writer.WriteEndObject();
                break;
            case IEnumerable<object?> items:
                writer.WriteStartArray();
                foreach (var item in items)
                {
                    Write(writer, item, options);
                }

                writer.WriteEndArray();
                break;
            case var scalar:
                WriteScalar(writer, scalar);
                break;
        }
    }

    private static void WriteScalar(Utf8JsonWriter writer, object? value)
    {
        switch (value)
        {
            case null:
                writer.WriteNullValue();
                break;
            case bool flag:
                writer.WriteBooleanValue(flag);
                break;
            case long whole:
                writer.WriteNumberValue(whole);
                break;
            case BigInteger big:
                writer.WriteRawValue(big.ToString(CultureInfo.InvariantCulture));
                break;
            case JokerDecimal exact:
                writer.WriteRawValue(exact.ToString());
                break;
            case double or IHostView { Value: Ratio or BigFloat }:
                writer.WriteNumberValue(Args.Double(FromHost.Value(value, null)));
                break;
            case DateTimeOffset time:
                writer.WriteStringValue(time);
                break;
            default:
                writer.WriteStringValue((value as JokerKeyword)?.Name ?? value.ToString());
                break;
        }
    }
}
