namespace JokerC.Runtime.Sequences;

/// <summary>Walks an array from some index on.</summary>
internal sealed class ArrayCursor(object?[] items, int index) : Cursor
{
    public override bool MoveNext()
    {
        if ((uint)index >= (uint)items.Length)
        {
            return false;
        }

        Current = items[index++];
        return true;
    }
}
