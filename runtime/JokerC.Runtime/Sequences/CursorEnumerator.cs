using System.Collections;

namespace JokerC.Runtime.Sequences;

/// <summary>A cursor as .NET's collection interfaces want it.</summary>
internal sealed class CursorEnumerator(Cursor cursor) : IEnumerator<object?>
{
    private bool _isDone;

    public object? Current => cursor.Current;

    public bool MoveNext() => !(_isDone = _isDone || !cursor.MoveNext());

    void IEnumerator.Reset() => throw new NotSupportedException();

    public void Dispose()
    {
    }
}
