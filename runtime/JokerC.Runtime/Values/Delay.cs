using System.Text;

namespace JokerC.Runtime.Values;

/// <summary>A value computed when first read. If the function throws, it runs again next time.</summary>
internal sealed class Delay(Callable body) : IDeref, IPending, IPrintable, ITyped
{
    private volatile Callable? _body = body;
    private object? _value;
    private SessionLock _lock;

    public bool IsRealized => _body is null;

    public string TypeName => "Delay";

    public object? Deref() => _body is null ? _value : Realize();

    public void Print(StringBuilder text, bool readably) => text.Append("#object[Delay]");

    private object? Realize()
    {
        StackGuard.Check();
        _lock.Enter();
        try
        {
            if (_body is { } compute)
            {
                _value = compute.Invoke();
                _body = null;
            }

            return _value;
        }
        finally
        {
            _lock.Exit();
        }
    }
}
