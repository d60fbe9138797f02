using System.Text;

namespace JokerC.Runtime.Values;

/// <summary>A mutable cell. As in Joker, a swap calls its function exactly once, so threads take a lock and never retry.</summary>
internal sealed class Atom(object? initial) : IDeref, IReference, IPrintable, ITyped
{
    private volatile object? _value = initial;
    private SessionLock _lock;

    public object? Value => _value;

    public Map? Meta { get; set; }

    public string TypeName => "Atom";

    public object? Deref() => _value;

    /// <summary>Stores a value and gives the one it replaced.</summary>
    public object? Exchange(object? value)
    {
        using var change = BeginChange();
        var old = _value;
        change.Commit(value);
        return old;
    }

    /// <summary>Keeps other threads from changing the atom until the result is disposed.</summary>
    public Change BeginChange()
    {
        _lock.Enter();
        return new Change(this);
    }

    public void Print(StringBuilder text, bool readably)
    {
        StackGuard.Check();
        text.Append("#object[Atom {:val ");
        Printer.Print(text, _value, readably);
        text.Append("}]");
    }

    /// <summary>The right to change an atom.</summary>
    internal readonly ref struct Change(Atom atom)
    {
        public object? Commit(object? value) => atom._value = value;

        public void Dispose() => atom._lock.Exit();
    }
}
