namespace JokerC.Runtime.Hosting;

/// <summary>One thread of a C# host, as one library sees it.</summary>
internal sealed class HostThread
{
    private static readonly WriterValue Output = new(new OutputWriter(new TextWriterStream(() => Console.Out), Buffering.None));
    private static readonly WriterValue Error = new(new OutputWriter(new TextWriterStream(() => Console.Error), Buffering.None));
    private static long _count;

    private int _depth;
    private Scheduler.Absence _absence;

    public HostThread(CompiledLibrary library, NamespaceRegistry namespaces)
    {
        // Threads draw gensyms from ranges of their own.
        Session = new Session { Library = library, Namespaces = namespaces, FirstId = (Interlocked.Increment(ref _count) - 1) << 32 };
        Session.OnExit = status => throw new AbortException($"{library.Name} called (exit {status}), and a library may not end its host");

        // The vars of joker.core are shared by the whole process; bound here, they change for this library and thread alone.
        var previous = Session.Current;
        Session.Current = Session;
        CoreVars.Ns.Bind(namespaces.FindOrCreate("user"));
        CoreVars.File.Bind(null);
        CoreVars.MainFile.Bind(null);
        CoreVars.CommandLineArgs.Bind(null);
        CoreVars.Assert.Bind(Boxes.True);
        CoreVars.PrintReadably.Bind(Boxes.True);
        StandardStreams.Out.Bind(Output);
        StandardStreams.Err.Bind(Error);
        StandardStreams.In.Bind(new ReaderValue(new InputReader(new TextReaderStream(() => Console.In, stopsAtLineEnds: true), "<stdin>"), "BufferedReader"));
        Session.Current = previous;
    }

    public Session Session { get; }

    public void Enter()
    {
        Session.Current = Session;
        if (_depth++ == 0)
        {
            _absence.Dispose();
        }
    }

    /// <summary>Go blocks that the call has started get their turns while the thread is back in the host.</summary>
    public void Leave()
    {
        if (--_depth == 0)
        {
            _absence = Scheduler.Waiting();
        }
    }
}
