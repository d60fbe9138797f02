namespace JokerC.Stdlib;

/// <summary>An argument that holds options.</summary>
/// <remarks>A function that takes one keeps a twin with a <see cref="Map"/> parameter, which released libraries call.</remarks>
internal static class OptionMap
{
    /// <summary>The map; nil stands for no options.</summary>
    public static Map Of(object? options) => options is null ? Map.Empty : Args.As<Map>(options);
}
