using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Text.Patterns;

/// <summary>An immutable set of code points.</summary>
internal sealed class CharSet
{
    public const int MaxCodePoint = 0x10FFFF;

    /// <summary>Ascending; each range is its first code point and the one after its last.</summary>
    private readonly int[] _edges;
    private AsciiTable _ascii;

    private CharSet(int[] edges)
    {
        _edges = edges;
        for (int i = 0; i < edges.Length && edges[i] < AsciiTable.Length; i += 2)
        {
            ((Span<bool>)_ascii)[edges[i]..Math.Min(edges[i + 1], AsciiTable.Length)].Fill(true);
        }
    }

    public static CharSet Everything => Range(0, MaxCodePoint);

    /// <summary>The only member, if there is exactly one.</summary>
    public int? Single => _edges is [var first, var end] && end == first + 1 ? first : null;

    public bool IsAscii => _edges is [] or [.., <= AsciiTable.Length];

    public static CharSet Range(int first, int last) => new([first, last + 1]);

    /// <summary>From the first and last character of each range, as in <c>"09AZ"</c>.</summary>
    public static CharSet OfRanges(string bounds)
    {
        var set = new Builder();
        for (int i = 0; i < bounds.Length; i += 2)
        {
            set.Add(bounds[i], bounds[i + 1]);
        }

        return set.Build();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(int codePoint) => (uint)codePoint < AsciiTable.Length ? _ascii[codePoint] : Search(codePoint);

    /// <summary>The width of the code point at an offset if it is a member, else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int MatchAt(string text, int offset)
    {
        if ((uint)offset >= (uint)text.Length)
        {
            return 0;
        }

        char unit = text[offset];
        return unit < AsciiTable.Length ? (_ascii[unit] ? 1 : 0) : MatchWide(text, offset);
    }

    public CharSet Complement()
    {
        int[] edges = _edges is [0, .. var rest] ? rest : [0, .. _edges];
        return new(edges is [.. var start, MaxCodePoint + 1] ? start : [.. edges, MaxCodePoint + 1]);
    }

    private int MatchWide(string text, int offset) => Search(CodePoints.Read(text, offset, out int width).Value) ? width : 0;

    private bool Search(int codePoint)
    {
        int low = 0;
        int high = _edges.Length;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = _edges[middle] <= codePoint ? (middle + 1, high) : (low, middle);
        }

        return low % 2 == 1;
    }

    [InlineArray(Length)]
    private struct AsciiTable
    {
        public const int Length = 128;

        private bool _first;
    }

    /// <summary>Collects ranges in any order.</summary>
    internal sealed class Builder
    {
        // A range is packed as first:last, so that plain sorting orders them.
        private readonly List<long> _ranges = [];

        public Builder Add(int first, int last)
        {
            _ranges.Add(((long)first << 32) | (uint)last);
            return this;
        }

        public Builder Add(CharSet set)
        {
            for (int i = 0; i < set._edges.Length; i += 2)
            {
                Add(set._edges[i], set._edges[i + 1] - 1);
            }

            return this;
        }

        public CharSet Build()
        {
            _ranges.Sort();
            var edges = new List<int>();
            foreach (long range in _ranges)
            {
                var (first, end) = ((int)(range >> 32), (int)range + 1);
                if (edges.Count > 0 && first <= edges[^1])
                {
                    edges[^1] = Math.Max(edges[^1], end);
                }
                else
                {
                    edges.Add(first);
                    edges.Add(end);
                }
            }

            return new([.. edges]);
        }
    }
}
