namespace JokerC.Stdlib.Os;

/// <summary>Guards the functions that have no counterpart on Windows.</summary>
internal static class UnixOnly
{
    public static void Check(string function)
    {
        if (OperatingSystem.IsWindows())
        {
            throw Errors.Eval($"joker.os/{function} is not supported on Windows");
        }
    }
}
