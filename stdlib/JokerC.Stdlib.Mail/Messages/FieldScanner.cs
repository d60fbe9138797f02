using System.Text;

namespace JokerC.Stdlib.Mail.Messages;

/// <summary>The tokens of a structured header field. A method that finds none of its kind gives null and stays where it was.</summary>
internal sealed class FieldScanner(string text)
{
    public int Position { get; set; }

    public bool IsAtEnd => Position == text.Length;

    public bool Sees(char c) => !IsAtEnd && text[Position] == c;

    public bool Take(char c)
    {
        bool isThere = Sees(c);
        Position += isThere ? 1 : 0;
        return isThere;
    }

    public void SkipSpaces()
    {
        while (Take(' ') || Take('\t'))
        {
        }
    }

    /// <summary>Skips spaces and closed comments.</summary>
    public void SkipComments()
    {
        do
        {
            SkipSpaces();
        }
        while (Comment() is not null);
    }

    public bool HasOnlyComments()
    {
        SkipComments();
        return IsAtEnd;
    }

    public string? Comment() => Enclosed('(', ')');

    public string? Quoted() => Enclosed('"', '"');

    public string? DomainLiteral() => Enclosed('[', ']');

    /// <summary>A run of characters that need no quotes, dots included.</summary>
    public string? Atom()
    {
        int start = Position;
        while (!IsAtEnd && IsVisible() && !"()<>[]:;@\\,\"".Contains(text[Position]))
        {
            Position++;
        }

        return Position > start ? text[start..Position] : null;
    }

    // Anything outside ASCII counts (RFC 6532), but not a byte that is no UTF-8.
    private bool IsVisible() =>
        text[Position] is > ' ' and not '\u007F' && (!Utf8.IsRawByte(text[Position]) || (Position > 0 && char.IsHighSurrogate(text[Position - 1])));

    private string? Enclosed(char open, char close)
    {
        var (start, content) = (Position, new StringBuilder());
        for (int depth = Take(open) ? 1 : 0; depth > 0 && !IsAtEnd; Position++)
        {
            bool isEscaped = Take('\\');
            if (IsAtEnd || !(IsVisible() || Sees(' ') || Sees('\t')))
            {
                break;
            }

            depth += isEscaped ? 0 : Sees(close) ? -1 : Sees(open) ? 1 : 0;
            if (depth == 0)
            {
                Position++;
                return content.ToString();
            }

            content.Append(text[Position]);
        }

        Position = start;
        return null;
    }
}
