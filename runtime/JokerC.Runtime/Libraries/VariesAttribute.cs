namespace JokerC.Runtime.Libraries;

/// <summary>
/// The function's result can differ from run to run: it reads the clock, chance or the time zone. Unlike one with an
/// effect, it may be replayed for a macro; but the compiled program is then not fit to be cached.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class VariesAttribute : Attribute
{
    /// <summary>What such a function tells <see cref="Fence"/> in place of its name.</summary>
    public const string Cause = "the clock, chance or the time zone";
}
