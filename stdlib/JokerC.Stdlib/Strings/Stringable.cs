using System.Runtime.CompilerServices;
using System.Text;

namespace JokerC.Stdlib.Strings;

/// <summary>Arguments that may be a string or a character.</summary>
internal static class Stringable
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static string Text(object? value) => value as string ?? (value is Rune c ? c.ToString() : throw Errors.Mismatch("String or Char", value));
}
