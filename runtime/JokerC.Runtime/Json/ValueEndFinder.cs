using System.Buffers;

namespace JokerC.Runtime.Json;

/// <summary>
/// Follows only the brackets and quotes of a value as its bytes arrive, to tell when a full scan is worth another try.
/// Scanning a large value again after each read from a pipe would take quadratic time.
/// </summary>
internal struct ValueEndFinder
{
    private static readonly SearchValues<byte> Marks = SearchValues.Create("\"\\[]{}"u8);

    private int _seen;
    private int _depth;
    private bool _isInString;

    /// <summary>Whether the value may end within text, which must extend the text of the previous call.</summary>
    public bool MayEndIn(ReadOnlySpan<byte> text)
    {
        while (_seen < text.Length)
        {
            // A number at the top level has no mark, and may end anywhere.
            int skipped = _depth <= 0 && !_isInString ? 0 : text[_seen..].IndexOfAny(Marks);
            if (skipped < 0)
            {
                _seen = text.Length;
                break;
            }

            _seen += skipped + 1;
            char unit = (char)text[_seen - 1];
            if (unit == '"')
            {
                _isInString = !_isInString;
            }
            else if (_isInString)
            {
                _seen += unit == '\\' ? 1 : 0;
            }
            else
            {
                _depth += unit is '[' or '{' ? 1 : unit is ']' or '}' ? -1 : 0;
            }

            if (_depth <= 0 && !_isInString)
            {
                return true;
            }
        }

        return false;
    }
}
