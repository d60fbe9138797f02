using PrettyPrompt;
using PrettyPrompt.Completion;
using PrettyPrompt.Consoles;
using PrettyPrompt.Documents;
using PrettyPrompt.Highlighting;

namespace JokerC.Cli.Interactive;

/// <summary>Teaches the line editor Joker: when an entry is whole, and what completes a name.</summary>
internal sealed class EditorCallbacks(SessionCalls session) : PromptCallbacks
{
    private static readonly KeyPress NewLine = Key('\n', ConsoleKey.Enter, shift: true);
    private static readonly KeyPress OpenMenu = Key('\0', ConsoleKey.Spacebar, control: true);
    private static readonly KeyPress Delete = Key('\0', ConsoleKey.Delete);

    private bool _isMenuOpen;

    /// <summary>Ctrl-D on an empty line.</summary>
    public static KeyPressCallbackResult EndOfInput { get; } = new("", null);

    protected override IEnumerable<(KeyPressPattern Pattern, KeyPressCallbackAsync Callback)> GetKeyPressCallbacks() =>
        [(new KeyPressPattern(ConsoleModifiers.Control, ConsoleKey.D), (_, _, _) => Task.FromResult<KeyPressCallbackResult?>(EndOfInput))];

    protected override async Task<KeyPress> TransformKeyPressAsync(string text, int caret, KeyPress keyPress, CancellationToken cancellationToken) =>
        keyPress.ConsoleKeyInfo switch
        {
            { Key: ConsoleKey.Enter, Modifiers: ConsoleModifiers.None } when !_isMenuOpen && await session.Ask(() => Syntax.IsOpen(text)) => NewLine,
            { Key: ConsoleKey.Tab, Modifiers: ConsoleModifiers.None } when !_isMenuOpen && Syntax.NameStart(text, caret) < caret => OpenMenu,
            { Key: ConsoleKey.D, Modifiers: ConsoleModifiers.Control } when text.Length > 0 => Delete,
            _ => keyPress,
        };

    // A menu that opened by itself would take the Enter that was meant to end the entry.
    protected override Task<bool> ShouldOpenCompletionWindowAsync(string text, int caret, KeyPress keyPress, CancellationToken cancellationToken) => Task.FromResult(false);

    protected override Task CompletionWindowOpenedAsync(string text, int caret, CancellationToken cancellationToken) => Task.FromResult(_isMenuOpen = true);

    protected override Task CompletionWindowClosedAsync(string text, int caret, CancellationToken cancellationToken) => Task.FromResult(_isMenuOpen = false);

    protected override Task<TextSpan> GetSpanToReplaceByCompletionAsync(string text, int caret, CancellationToken cancellationToken) =>
        Task.FromResult(TextSpan.FromBounds(Syntax.NameStart(text, caret), caret));

    protected override async Task<IReadOnlyList<CompletionItem>> GetCompletionItemsAsync(string text, int caret, TextSpan spanToBeReplaced, CancellationToken cancellationToken)
    {
        var names = await session.Ask(() => Completions.For(text[spanToBeReplaced.Start..caret]));
        return [.. names.Select(name => new CompletionItem(name, getExtendedDescription: _ => session.Ask(() => new FormattedString(Completions.Describe(name)))))];
    }

    private static KeyPress Key(char character, ConsoleKey key, bool shift = false, bool control = false) => new(new ConsoleKeyInfo(character, key, shift, alt: false, control));
}
