using System.Text.Json.Serialization;

namespace JokerC.Runtime;

/// <summary>A Joker keyword, as C# passes and receives it.</summary>
/// <param name="name">The name without the colon: <c>paid</c> or <c>order/id</c>.</param>
[JsonConverter(typeof(JokerJsonConverter))]
public sealed class JokerKeyword(string name)
{
    /// <summary>The name without the colon.</summary>
    public string Name { get; } = name ?? throw new ArgumentNullException(nameof(name));

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is JokerKeyword other && other.Name == Name;

    /// <inheritdoc/>
    public override int GetHashCode() => Name.GetHashCode(StringComparison.Ordinal);

    /// <summary>The keyword as Joker writes it, with the colon.</summary>
    public override string ToString() => ":" + Name;
}
