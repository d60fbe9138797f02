using JokerC.Frontend.Diagnostics;

namespace JokerC.Backend.Emit;

/// <summary>
/// What the metadata format, the type loader and the JIT allow. Cecil checks none of it, and writes a corrupt image.
/// </summary>
internal static class ClrLimits
{
    /// <summary>A token has 24 bits for a row of a table, or for an offset into the heap of string literals.</summary>
    public const int TokenRange = 0xFFFFFF;

    /// <summary>
    /// Of fields or methods in a type, and of locals, stack slots or handlers in a method; each is counted in 16 bits.
    /// </summary>
    public const int Count = 65_000;

    /// <summary>A call may pass 64 KB on the stack, and an unboxed Int-or-nil takes 16 bytes.</summary>
    public const int Parameters = 4000;

    /// <summary>Of one method, so that the JIT is not handed one that would exhaust its memory.</summary>
    public const int Instructions = 2_000_000;

    /// <summary>A type's full name may have 1,023 bytes of UTF-8.</summary>
    public const int NameLength = 300;

    public static void CheckParameters(int count) => TooLargeException.ThrowIfOver(count, Parameters, "parameters");
}
