using System.Text;

namespace JokerC.Runtime.Text;

/// <summary>A regular expression in RE2 syntax. Two patterns are equal only if they are one object.</summary>
internal sealed class Pattern : IPrintable, ITyped
{
    private Pattern(string source) => Source = source;

    public string Source { get; }

    public string TypeName => "Regex";

    public static Pattern Compile(string source) => new(source);

    public bool IsMatch(string text) => throw Errors.Eval($"Cannot match {Source} yet");

    public void Print(StringBuilder text, bool readably) => text.Append("#\"").Append(Source).Append('"');

    public override string ToString() => Source;
}
