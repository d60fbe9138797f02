namespace JokerC.Stdlib.Encodings;

/// <summary>Unique identifiers.</summary>
[Library("joker.uuid", Doc = "Universally unique identifiers.")]
internal static class UuidFunctions
{
    [Varies]
    [Function("new", Doc = "A random (version 4) UUID, as a string.")]
    public static string New() => Guid.NewGuid().ToString();
}
