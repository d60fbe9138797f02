namespace JokerC.Stdlib.Os.Watching;

/// <summary>Sends changes to files into a channel, from threads of its own. Called as a function, it stops and closes the channel.</summary>
internal abstract class Watcher(Channel events) : Fn
{
    private int _isStopped;

    protected bool IsStopped => Volatile.Read(ref _isStopped) != 0;

    public override object? Invoke()
    {
        Stop();
        events.Close();
        return null;
    }

    public abstract void Add(string path);

    /// <summary>Starts reporting, once every path has been added.</summary>
    public abstract void Start();

    public void Stop()
    {
        if (Interlocked.Exchange(ref _isStopped, 1) == 0)
        {
            Release();
        }
    }

    protected abstract void Release();

    protected void Report(string path, string operation) => Send(Map.Of(
        Keyword.Intern("type"), Keyword.Intern("event"), Keyword.Intern("path"), path, Keyword.Intern("ops"), Set.Empty.Conj(Keyword.Intern(operation))));

    protected void Report(Exception error) => Send(Map.Of(Keyword.Intern("type"), Keyword.Intern("error"), Keyword.Intern("error"), Errors.ValueOf(error)));

    private void Send(Map message)
    {
        if (!IsStopped && !events.Send(message))
        {
            Stop();
        }
    }
}
