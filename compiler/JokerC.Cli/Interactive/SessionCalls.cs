using System.Collections.Concurrent;

namespace JokerC.Cli.Interactive;

/// <summary>Lets the editor's threads ask about namespaces, which only the session's own thread may touch.</summary>
internal sealed class SessionCalls
{
    private readonly BlockingCollection<Task> _pending = [];

    public Task<T> Ask<T>(Func<T> question)
    {
        var answer = new Task<T>(question, TaskCreationOptions.RunContinuationsAsynchronously);
        _pending.Add(answer);
        return answer;
    }

    /// <summary>Answers questions until <paramref name="work"/> is done. Go blocks run between them.</summary>
    public T Serve<T>(Func<Task<T>> work)
    {
        var result = Task.Run(work);
        result.ContinueWith(_ => Ask(() => 0), TaskScheduler.Default);
        while (!result.IsCompleted)
        {
            Task next;
            using (Scheduler.Waiting())
            {
                next = _pending.Take();
            }

            next.RunSynchronously();
        }

        return result.GetAwaiter().GetResult();
    }
}
