namespace JokerC.Stdlib.Namespaces;

/// <summary>The parts of the standard library that are written in Joker.</summary>
internal static class EmbeddedSources
{
    private const string Extension = ".joke";

    public static string[] Names { get; } =
        Array.ConvertAll(typeof(EmbeddedSources).Assembly.GetManifestResourceNames(), resource => resource[..^Extension.Length]);

    /// <summary>Whether the source has a top-level definition of that public function or macro.</summary>
    public static bool Defines(string space, string name) => Find(space)!.Split('\n')
        .Any(line => line.Split(' ', 3) is ["(defn" or "(defmacro" or "(defmulti", var defined, ..] && defined == name);

    public static bool Has(string name) => Array.IndexOf(Names, name) >= 0;

    public static string? Find(string name)
    {
        if (!Has(name))
        {
            return null;
        }

        using var reader = new StreamReader(typeof(EmbeddedSources).Assembly.GetManifestResourceStream(name + Extension)!);
        return reader.ReadToEnd();
    }
}
