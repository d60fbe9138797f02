using System.Buffers;
using JokerC.Runtime.Text.Reading;

namespace JokerC.Cli.Interactive;

/// <summary>What a prompt needs to know of unfinished text.</summary>
internal static class Syntax
{
    private static readonly SearchValues<char> NameBoundaries = SearchValues.Create(" \t\r\n,()[]{}\"';`~@^\\");

    /// <summary>Whether more lines are needed. Text that no further line can mend is not open.</summary>
    public static bool IsOpen(string text)
    {
        try
        {
            for (var reader = new FormReader(text); reader.TryRead(out _);)
            {
            }

            return false;
        }
        catch (JokerException fault)
        {
            StackGuard.Unwound();
            return fault is ReadException { IsIncomplete: true };
        }
    }

    /// <summary>Where the name that ends at <paramref name="caret"/> starts.</summary>
    public static int NameStart(string text, int caret) => text.AsSpan(0, caret).LastIndexOfAny(NameBoundaries) + 1;
}
