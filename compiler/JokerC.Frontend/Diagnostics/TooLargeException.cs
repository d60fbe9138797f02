namespace JokerC.Frontend.Diagnostics;

/// <summary>Code passes a limit of .NET. <see cref="Report.Blame"/> gives it its place.</summary>
internal sealed class TooLargeException(string message) : Exception(message)
{
    public static void ThrowIfOver(int count, int limit, string things)
    {
        if (count > limit)
        {
            throw new TooLargeException($"it needs more than {limit} {things}");
        }
    }
}
