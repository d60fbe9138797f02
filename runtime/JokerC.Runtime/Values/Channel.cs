namespace JokerC.Runtime.Values;

/// <summary>
/// A queue between go blocks, as in Go: with no capacity, a sender waits for a taker. A thread outside the program may
/// use one too, once the program has called <see cref="Scheduler.Open"/>.
/// </summary>
internal sealed class Channel(long capacity) : ITyped
{
    private readonly Lock _gate = new();
    private readonly Queue<object> _buffer = new();
    private readonly Queue<Waiter> _takers = new();
    private readonly Queue<Waiter> _senders = new();
    private bool _isClosed;

    public string TypeName => "Channel";

    /// <summary>Starts a go block. The channel gives its result, or throws its error, and is then closed.</summary>
    public static Channel Go(Callable body)
    {
        var outcome = new Channel(1);
        Scheduler.Current.Start(() =>
        {
            object? result;
            try
            {
                result = body.Invoke();
            }
            catch (Exception exception) when (exception is not AbortException)
            {
                result = new Failure(Errors.Caught(exception));
            }

            if (result is not null)
            {
                outcome.TrySend(result);
            }

            outcome.Close();
        });
        return outcome;
    }

    /// <summary>Sends a value, waiting for room. False if the channel is closed first.</summary>
    public bool Send(object value)
    {
        Waiter? waiter = null;
        bool isSent;
        lock (_gate)
        {
            isSent = Deliver(value);
            if (!isSent && !_isClosed)
            {
                _senders.Enqueue(waiter = new Waiter { Value = value });
            }
        }

        Await(waiter);
        return isSent || waiter is { Value: null };
    }

    /// <summary>Sends a value only if that needs no wait.</summary>
    public bool TrySend(object value)
    {
        lock (_gate)
        {
            return Deliver(value);
        }
    }

    /// <summary>The next value, waiting for one; null once the channel is closed and empty.</summary>
    public object? Take() => Take(onWait: null);

    /// <summary>Like <see cref="Take()"/>, but gives null and takes nothing if the token is cancelled during the wait.</summary>
    public object? Take(CancellationToken cancellation)
    {
        CancellationTokenRegistration registration = default;
        try
        {
            return Take(waiter => registration = cancellation.Register(() => Withdraw(waiter)));
        }
        finally
        {
            registration.Dispose();
        }
    }

    public void Close()
    {
        lock (_gate)
        {
            _isClosed = true;
            while (_takers.TryDequeue(out var waiter) || _senders.TryDequeue(out waiter))
            {
                waiter.Resume(waiter.Value);
            }
        }
    }

    private static void Await(Waiter? waiter)
    {
        if (waiter is null)
        {
            Session.Current.Scheduler?.OfferTurn();
        }
        else
        {
            waiter.Scheduler.Park(waiter);
        }
    }

    private object? Take(Action<Waiter>? onWait)
    {
        Waiter? waiter = null;
        object? value;
        lock (_gate)
        {
            if (_senders.TryDequeue(out var sender))
            {
                _buffer.Enqueue(sender.Value!);
                sender.Resume(null);
            }

            if (!_buffer.TryDequeue(out value) && !_isClosed)
            {
                _takers.Enqueue(waiter = new Waiter());
            }
        }

        if (waiter is not null)
        {
            onWait?.Invoke(waiter);
        }

        Await(waiter);
        value ??= waiter?.Value;
        return value is Failure failure ? throw Errors.Thrown(failure.Error) : value;
    }

    private void Withdraw(Waiter waiter)
    {
        lock (_gate)
        {
            for (int left = _takers.Count; left > 0; left--)
            {
                if (_takers.Dequeue() is var taker && taker == waiter)
                {
                    waiter.Resume(null);
                }
                else
                {
                    _takers.Enqueue(taker);
                }
            }
        }
    }

    private bool Deliver(object value)
    {
        if (_takers.TryDequeue(out var taker))
        {
            taker.Resume(value);
            return true;
        }

        if (_isClosed || _buffer.Count >= capacity)
        {
            return false;
        }

        _buffer.Enqueue(value);
        return true;
    }

    private sealed class Failure(IError error)
    {
        public IError Error => error;
    }

    /// <summary>A taker, which is given a value, or a sender, which is relieved of one.</summary>
    private sealed class Waiter : Ticket
    {
        public Scheduler Scheduler { get; } = Scheduler.Current;

        public object? Value { get; set; }

        public void Resume(object? value)
        {
            Value = value;
            Scheduler.Wake(this);
        }
    }
}
