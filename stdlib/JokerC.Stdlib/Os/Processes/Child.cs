using JokerC.Stdlib.Os.Linux;

namespace JokerC.Stdlib.Os.Processes;

/// <summary>A program that has been started, and the threads that copy those of its streams that are not files.</summary>
internal abstract class Child
{
    private const int CopyFailedStatus = 127;
    private const int CopyBytes = 1 << 16;

    private readonly List<Thread> _copiers = [];
    private volatile string? _copyFailure;

    public abstract int Id { get; }

    public static Child Start(Command command)
    {
        StandardStreams.FlushAll();
        command.Output?.Flush();
        command.Error?.Flush();
        if (command.Directory.Length > 0 && FileSystem.Current.Probe(command.Directory, followLinks: true) is not { IsDirectory: true })
        {
            throw command.CannotStart($"there is no directory {command.Directory} to run it in");
        }

        return OperatingSystem.IsLinux() ? new LinuxChild(command) : new PortableChild(command);
    }

    /// <summary>Waits for the end of the child and of its streams. Gives its status and, unless that is 0, the reason.</summary>
    public (int Status, string? Failure) Wait()
    {
        using var waiting = Scheduler.Waiting();
        var (status, failure) = WaitForExit();
        _copiers.ForEach(copier => copier.Join());
        return failure is null && _copyFailure is not null ? (CopyFailedStatus, _copyFailure) : (status, failure);
    }

    protected static (int Status, string? Failure) Exited(int status) => (status, status == 0 ? null : $"exit status {status}");

    protected abstract (int Status, string? Failure) WaitForExit();

    protected void Feed(InputReader source, Stream toChild) => Copy(toChild, () =>
    {
        while (source.Require(1) && TryWrite(toChild, source.Buffered))
        {
            source.Advance(source.Buffered.Length);
        }
    });

    protected void Drain(Stream fromChild, OutputWriter? target) => Copy(fromChild, () =>
    {
        byte[] buffer = GC.AllocateUninitializedArray<byte>(CopyBytes);
        for (int count; (count = fromChild.Read(buffer)) > 0;)
        {
            target?.Write(buffer.AsSpan(0, count));
            target?.Flush();
        }
    });

    // A child need not read all its input.
    private static bool TryWrite(Stream toChild, ReadOnlySpan<byte> bytes)
    {
        try
        {
            toChild.Write(bytes);
            toChild.Flush();
            return true;
        }
        catch (Exception error) when (error is JokerException or IOException)
        {
            return false;
        }
    }

    private void Copy(Stream pipe, Action copy)
    {
        var copier = new Thread(() =>
        {
            try
            {
                using (pipe)
                {
                    copy();
                }
            }
            catch (Exception error)
            {
                _copyFailure = error.Message;
            }
        });
        copier.IsBackground = true;
        copier.Start();
        _copiers.Add(copier);
    }
}
