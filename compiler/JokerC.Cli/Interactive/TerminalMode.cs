using System.Runtime.InteropServices;

namespace JokerC.Cli.Interactive;

/// <summary>
/// A Unix terminal's settings. System.Console leaves echo and line input off after reading a key,
/// and a program that calls <c>read-line</c> needs them back.
/// </summary>
internal sealed partial class TerminalMode
{
    // More than any platform's struct termios.
    private readonly byte[] _settings = new byte[256];
    private readonly bool _isKnown;

    public TerminalMode() => _isKnown = !OperatingSystem.IsWindows() && Get(0, _settings) == 0;

    public void Restore()
    {
        if (_isKnown)
        {
            _ = Set(0, 0, _settings);
        }
    }

    [LibraryImport("libc", EntryPoint = "tcgetattr")]
    private static partial int Get(int descriptor, [Out] byte[] settings);

    [LibraryImport("libc", EntryPoint = "tcsetattr")]
    private static partial int Set(int descriptor, int when, [In] byte[] settings);
}
