using PrettyPrompt.Consoles;

namespace JokerC.Cli.Interactive;

/// <summary>
/// The editor takes keys that arrive together for pasted text. This keeps a final Enter or Tab out of that text,
/// so that a form sent by an editor, or typed over a slow link, runs.
/// </summary>
internal sealed class PastingConsole : SystemConsole, IConsole
{
    private ConsoleKeyInfo? _next;

    bool IConsole.KeyAvailable
    {
        get
        {
            _next ??= KeyAvailable ? ReadKey(intercept: true) : null;
            return _next is { Key: var key } && (key is not (ConsoleKey.Enter or ConsoleKey.Tab) || KeyAvailable);
        }
    }

    ConsoleKeyInfo IConsole.ReadKey(bool intercept)
    {
        var key = _next ?? ReadKey(intercept);
        _next = null;
        return key;
    }
}
