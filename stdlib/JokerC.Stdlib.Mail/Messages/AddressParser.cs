using System.Text;

namespace JokerC.Stdlib.Mail.Messages;

/// <summary>Parses the addresses of RFC 5322 as strictly as Joker does, since scripts use it to check what a user typed.</summary>
internal sealed class AddressParser(string text)
{
    private readonly FieldScanner _scanner = new(text);
    private readonly VectorBuilder _found = new();

    public Map One()
    {
        Address(mayBeGroup: true);
        return !_scanner.HasOnlyComments() ? throw Expected("the end of the address")
            : _found.Count == 1 ? (Map)_found.Build()[0]!
            : throw Expected("a group of exactly one address");
    }

    public Vector All()
    {
        SkipCommas();
        do
        {
            Address(mayBeGroup: true);
            if (!_scanner.HasOnlyComments() && !_scanner.Sees(','))
            {
                throw Expected("a comma");
            }

            SkipCommas();
        }
        while (!_scanner.IsAtEnd);
        return _found.Build();
    }

    private static bool HasStrayDots(string atom) => atom is ['.', ..] or [.., '.'] || atom.Contains("..", StringComparison.Ordinal);

    private JokerException Expected(string what) => Errors.Eval($"Invalid address {GoQuote.Quote(text)}: expected {what} at character {_scanner.Position + 1}");

    private void Add(string name, string address) => _found.Add(Map.Of(Keyword.Intern("name"), name, Keyword.Intern("address"), address));

    private void SkipCommas()
    {
        do
        {
            _scanner.SkipSpaces();
        }
        while (_scanner.Take(','));
    }

    private void Address(bool mayBeGroup)
    {
        if (Mailbox() is { } bare)
        {
            // In the old style the name follows as a comment.
            _scanner.SkipSpaces();
            string[] words = (_scanner.Comment() ?? "").Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            Add(string.Join(' ', Array.ConvertAll(words, word => EncodedWords.Decode(word) ?? word)), bare);
            return;
        }

        string? name = Phrase();
        if (mayBeGroup && name is not null && _scanner.Take(':'))
        {
            Group();
            return;
        }

        string address = !_scanner.Take('<') ? throw Expected("name@domain or <name@domain>") : Mailbox() ?? throw Expected("name@domain");
        Add(name ?? "", _scanner.Take('>') ? address : throw Expected(">"));
    }

    private void Group()
    {
        _scanner.SkipSpaces();
        while (!_scanner.Take(';'))
        {
            Address(mayBeGroup: false);
            _scanner.SkipComments();
            if (!_scanner.Sees(';') && !_scanner.Take(','))
            {
                throw Expected("a comma or semicolon");
            }
        }
    }

    private string? Mailbox()
    {
        int start = _scanner.Position;
        _scanner.SkipSpaces();
        if ((_scanner.Quoted() ?? DotAtom()) is { Length: > 0 } local && _scanner.Take('@'))
        {
            _scanner.SkipSpaces();
            string? domain = _scanner.DomainLiteral() is { } literal ? (System.Net.IPAddress.TryParse(literal, out _) ? $"[{literal}]" : null) : DotAtom();
            if (domain is not null)
            {
                return $"{local}@{domain}";
            }
        }

        _scanner.Position = start;
        return null;
    }

    private string? DotAtom() => _scanner.Atom() is { } atom && !HasStrayDots(atom) ? atom : null;

    private string? Phrase()
    {
        StringBuilder? phrase = null;
        bool wasEncoded = false;
        for (_scanner.SkipSpaces(); ; _scanner.SkipComments())
        {
            string? quoted = _scanner.Quoted();
            if ((quoted ?? _scanner.Atom()) is not { } word)
            {
                return phrase is null ? null : Utf8.Rejoin(phrase.ToString());
            }

            // The space between two encoded words is not part of the text.
            string? decoded = quoted is null ? EncodedWords.Decode(word) : null;
            phrase = phrase is null ? new StringBuilder() : phrase.Append(wasEncoded && decoded is not null ? "" : " ");
            phrase.Append(decoded ?? word);
            wasEncoded = decoded is not null;
        }
    }
}
