using System.Buffers;

namespace JokerC.Stdlib.Data;

/// <summary>Notices a file's name that is given where its text or a reader is wanted.</summary>
internal static class FileNameDoubt
{
    private const int LongestName = 1024;

    private static readonly SearchValues<char> MarksOfData = SearchValues.Create("\n\r\t\",;|\0");

    /// <summary>A quick test that spares nearly all real data a look at the file system.</summary>
    public static bool MayBeName(string text) =>
        text.Length is > 0 and <= LongestName && text[0] is not ('{' or '[') && !text.AsSpan().ContainsAny(MarksOfData);

    public static string Describe(string function, string name)
    {
        string remedy = function == KnownOptions.JsonReadString.Function ? "slurp" : "joker.os/open";
        string shown = Printer.Readable(name);
        return $"{function} reads the string {shown} itself, and not the file of that name; for the file, give ({remedy} {shown})";
    }

    public static void WarnIfName(string function, string text)
    {
        if (MayBeName(text) && File.Exists(text))
        {
            Session.Current.WarnOnce(function, Describe(function, text));
        }
    }
}
