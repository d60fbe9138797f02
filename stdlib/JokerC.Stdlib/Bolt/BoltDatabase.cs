namespace JokerC.Stdlib.Bolt;

/// <summary>An open database, as a Joker value. It caches nothing, so a failed write leaves nothing to undo.</summary>
internal sealed class BoltDatabase(LockedFile file) : ITyped, IDisposable
{
    private const int NewPageSize = 4096;

    // For the threads of a C# host. Go blocks need none: a call keeps its turn, so a get and a put have nothing between them.
    private readonly Lock _gate = new();
    private bool _isClosed;

    public string TypeName => "BoltDB";

    public static BoltDatabase Open(string path, long mode)
    {
        var file = LockedFile.Open(path, mode);
        var database = new BoltDatabase(file);
        try
        {
            database.Guarded(() => file.Length == 0 ? Initialize(file) : Meta.Latest(file));
            database.Use(snapshot => snapshot.RootOf(snapshot.Meta.Root));
            return database;
        }
        catch (JokerException)
        {
            database.Dispose();
            throw;
        }
    }

    public T Use<T>(Func<Snapshot, T> operation) => Guarded(() => operation(new Snapshot(file, Meta.Latest(file))));

    public void Use(Action<Snapshot> operation) => Use(snapshot =>
    {
        operation(snapshot);
        return true;
    });

    public void Dispose()
    {
        lock (_gate)
        {
            _isClosed = true;
            file.Dispose();
        }
    }

    private static Meta Initialize(LockedFile file)
    {
        var meta = new Meta(NewPageSize, new Bucket(RootPage: 3, Sequence: 0), FreeListPage: 2, PageCount: 4, TransactionId: 0);
        byte[] pages = new byte[meta.PageCount * NewPageSize];
        meta.WriteTo(pages);
        (meta with { TransactionId = 1 }).WriteTo(pages.AsSpan(NewPageSize));
        new PageHeader(meta.FreeListPage, PageKind.FreeList).WriteTo(pages.AsSpan(2 * NewPageSize));
        new PageHeader(meta.Root.RootPage, PageKind.Leaf).WriteTo(pages.AsSpan(3 * NewPageSize));
        file.Fill(pages);
        return meta;
    }

    private T Guarded<T>(Func<T> operation)
    {
        lock (_gate)
        {
            try
            {
                return _isClosed ? throw Errors.Eval($"{file.Name}: database not open") : operation();
            }
            catch (InvalidDataException damage)
            {
                throw Errors.Eval($"{file.Name}: invalid database: {damage.Message}");
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or NotSupportedException)
            {
                throw Errors.Eval($"{file.Name}: {error.Message}");
            }
        }
    }
}
