namespace JokerC.Runtime.Text.Patterns;

/// <summary>Finds the matches in a text from left to right, leaving each one's offsets in <paramref name="groups"/>.</summary>
internal ref struct MatchWalker(Pattern pattern, string text, Span<int> groups)
{
    private readonly Span<int> _groups = groups;
    private int _offset;
    private int _previousEnd = -1;

    public bool MoveNext()
    {
        while (_offset <= text.Length && pattern.Find(text, _offset, _groups))
        {
            int end = _groups[1];
            _offset = end == _groups[0] ? end + CodePoints.WidthAt(text, end) : end;

            // An empty match directly after another match does not count.
            if (end != _previousEnd)
            {
                _previousEnd = end;
                return true;
            }
        }

        return false;
    }
}
