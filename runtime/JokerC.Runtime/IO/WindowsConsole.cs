namespace JokerC.Runtime.IO;

/// <summary>The standard streams on Windows, kept apart so that no other system loads System.Console.</summary>
internal static class WindowsConsole
{
    public static bool OutputIsTerminal => !Console.IsOutputRedirected;

    public static Stream Open(int descriptor) => descriptor switch
    {
        0 => new PromptingInput(Console.OpenStandardInput()),
        1 => Console.OpenStandardOutput(),
        _ => Console.OpenStandardError(),
    };

    /// <summary>Shows pending output before it waits for input.</summary>
    private sealed class PromptingInput(Stream input) : SequentialStream
    {
        public override int Read(Span<byte> buffer)
        {
            StandardStreams.FlushAll();
            return input.Read(buffer);
        }
    }
}
