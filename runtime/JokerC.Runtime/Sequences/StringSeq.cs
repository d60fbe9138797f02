namespace JokerC.Runtime.Sequences;

/// <summary>The code points of a string from an offset within it. An invalid byte reads as U+FFFD.</summary>
internal sealed class StringSeq(string text, int offset) : Seq, ITyped
{
    public override object? First => Decode(text, offset, out _);

    public override Seq Rest
    {
        get
        {
            int next = offset + (char.IsSurrogatePair(text, offset) ? 2 : 1);
            return next < text.Length ? new StringSeq(text, next) : PersistentList.Empty;
        }
    }

    public string TypeName => "StringSeq";

    public static Cursor WalkFrom(string text, int offset) => new CharCursor(text, offset);

    public override Seq Force() => this;

    public override Cursor DirectCursor() => WalkFrom(text, offset);

    private static object Decode(string text, int offset, out int width) => Boxes.Of(CodePoints.Read(text, offset, out width));

    private sealed class CharCursor(string text, int offset) : Cursor
    {
        public override bool MoveNext()
        {
            if (offset >= text.Length)
            {
                return false;
            }

            Current = Decode(text, offset, out int width);
            offset += width;
            return true;
        }
    }
}
