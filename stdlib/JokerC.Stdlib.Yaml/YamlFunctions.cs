namespace JokerC.Stdlib.Yaml;

/// <summary>The functions of joker.yaml.</summary>
[Library("joker.yaml", Doc = "Reading and writing YAML 1.1.")]
internal static class YamlFunctions
{
    [Function("read-string", Doc = "The value of the first YAML document in s. Keys keep their scalar type and never become keywords.")]
    public static object? ReadString(string s) => YamlReader.Read(s);

    [Function("write-string", Doc = "v as a YAML document in block style. Keys become strings and are sorted; a value with no YAML form is written as its str.")]
    public static string WriteString(object? v) => YamlWriter.Write(v);
}
