using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Execution;

/// <summary>
/// Keeps out other sessions, and so the other threads of a C# host. Go blocks of one session already take turns, and
/// must not wait for each other here: the holder may be waiting for its turn.
/// </summary>
internal struct SessionLock
{
    private Session? _holder;
    private int _depth;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter()
    {
        var session = Session.Current;
        if (Volatile.Read(ref _holder) != session && Interlocked.CompareExchange(ref _holder, session, null) is not null)
        {
            WaitFor(session);
        }

        _depth++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Exit()
    {
        if (--_depth == 0)
        {
            Volatile.Write(ref _holder, null);
        }
    }

    private void WaitFor(Session session)
    {
        var spinner = default(SpinWait);
        while (Interlocked.CompareExchange(ref _holder, session, null) is not null)
        {
            spinner.SpinOnce();
        }
    }
}
