namespace JokerC.Dependencies.Fetching;

/// <summary>A repository at a tag, branch or commit. The lock file ties that name to one commit.</summary>
internal abstract class RepositoryRemote : Remote
{
    private string? _commit;
    private bool _isUsed;
    private bool _isFromCache;

    /// <param name="reference">Null for the default branch.</param>
    protected RepositoryRemote(string? reference, RemoteStore store)
        : base(store)
    {
        Ref = reference is null || GitAddress.IsRefName(reference)
            ? reference
            : throw new FetchException($"{Printer.Readable(reference)} is not a name for a tag, branch or commit");
    }

    public string? Ref { get; }

    public bool MayNameACommit => Ref is not null && GitAddress.LooksLikeCommit(Ref);

    public string Commit
    {
        get
        {
            _commit ??= FindCommit();
            _isUsed = true;
            return _commit;
        }
    }

    public override string Key => Ref is null ? Repository : $"{Repository}#{Ref}";

    public override string CacheFolder => Path.Combine(CommitFolder(Commit), "files");

    /// <summary>The repository's address, with no password.</summary>
    protected abstract string Repository { get; }

    protected abstract string RepositoryFolder { get; }

    protected override string? CommitInUse => _isUsed ? _commit : null;

    private string RefFile => Path.Combine(RepositoryFolder, "refs", CacheFiles.NameFor(Ref ?? "HEAD"));

    public override string Locate(string path) => $"{Key}/{path}";

    /// <summary>Whether <paramref name="commit"/> is in the history of <see cref="Commit"/>.</summary>
    public abstract bool DescendsFrom(string commit);

    public override void ForgetUse()
    {
        base.ForgetUse();
        _isUsed = false;
    }

    /// <summary>
    /// Asks the repository about a ref that only the cache vouched for; false if it has moved. This waits until the ref is
    /// known to be needed, so that a version which loses to a locked one costs no request.
    /// </summary>
    public bool Confirm()
    {
        if (!_isUsed || !_isFromCache || Store.Options.IsOffline)
        {
            return true;
        }

        var remembered = _commit;
        _isFromCache = false;
        try
        {
            _commit = AskAndRemember();
        }
        catch (FetchException fault)
        {
            Store.Options.Warn?.Invoke($"using the cached commit {remembered} of {Key}: {fault.Message}");
        }

        return _commit == remembered;
    }

    protected string CommitFolder(string commit) => Path.Combine(RepositoryFolder, commit);

    /// <summary>The commit that the ref names now.</summary>
    protected abstract string AskForCommit();

    private string FindCommit()
    {
        if (Store.PinOf(Key)?.Commit is { } pinned)
        {
            return pinned;
        }

        Store.CheckUnpinnedUse(Key);
        if (Ref is not null && GitAddress.IsCommit(Ref))
        {
            return Ref;
        }

        if (!Store.Options.Updates && CacheFiles.ReadText(RefFile) is { } remembered && GitAddress.IsCommit(remembered))
        {
            _isFromCache = true;
            return remembered;
        }

        return AskAndRemember();
    }

    private string AskAndRemember()
    {
        var commit = AskForCommit();
        CacheFiles.Write(RefFile, commit);
        return commit;
    }
}
