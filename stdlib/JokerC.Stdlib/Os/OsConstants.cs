using System.Text;
using JokerC.Stdlib.Paths;

namespace JokerC.Stdlib.Os;

/// <summary>The part of joker.os that depends on nothing outside the program.</summary>
[Library("joker.os")]
internal static class OsConstants
{
    [Constant("SIGHUP", Doc = "Signal 1. The terminal has gone.")]
    public static long SigHup => 1;

    [Constant("SIGINT", Doc = "Signal 2. Interrupt, as from Ctrl-C.")]
    public static long SigInt => 2;

    [Constant("SIGQUIT", Doc = "Signal 3. Quit and dump core.")]
    public static long SigQuit => 3;

    [Constant("SIGILL", Doc = "Signal 4. An illegal instruction.")]
    public static long SigIll => 4;

    [Constant("SIGTRAP", Doc = "Signal 5. A breakpoint.")]
    public static long SigTrap => 5;

    [Constant("SIGABRT", Doc = "Signal 6. Abort.")]
    public static long SigAbrt => 6;

    [Constant("SIGFPE", Doc = "Signal 8. An arithmetic fault.")]
    public static long SigFpe => 8;

    [Constant("SIGKILL", Doc = "Signal 9. End at once; it cannot be caught.")]
    public static long SigKill => 9;

    [Constant("SIGSEGV", Doc = "Signal 11. An invalid memory access.")]
    public static long SigSegv => 11;

    [Constant("SIGPIPE", Doc = "Signal 13. A write to a pipe with no reader.")]
    public static long SigPipe => 13;

    [Constant("SIGALRM", Doc = "Signal 14. A timer has run out.")]
    public static long SigAlrm => 14;

    [Constant("SIGTERM", Doc = "Signal 15. A request to end.")]
    public static long SigTerm => 15;

    [Function("path-separator?", Doc = "Whether the character separates the elements of a path on this system.")]
    public static bool IsPathSeparator(Rune c) => c.IsAscii && PathText.IsSeparator((char)c.Value);
}
