using JokerC.Dependencies.Fetching;
using JokerC.Frontend.Diagnostics;

namespace JokerC.Dependencies.Locking;

/// <summary>Reads a lock file, and refuses one that it does not wholly understand: writing it back would lose pins.</summary>
internal static class LockReader
{
    private const int HashLength = 64;

    public static Dictionary<string, Pin> Parse(SourceFile file)
    {
        var whole = ReadOnlyForm(file);
        var content = whole.Form as Map;
        var format = content?.Get(Keyword.Intern("format"));
        if (format is long and > LockFile.FormatVersion)
        {
            throw new FetchException($"{file.Name} has format {format}, and this jokerc reads up to format {LockFile.FormatVersion}; use a newer jokerc");
        }

        if (format is not LockFile.FormatVersion || content!.Get(Keyword.Intern("sources")) is not Vector sources)
        {
            throw Damaged(whole.Span, "expected a map with :format and :sources");
        }

        Dictionary<string, Pin> pins = [];
        foreach (var entry in Seqs.ToArray(sources))
        {
            if (ParsePin(entry) is not { } pin || !pins.TryAdd(pin.Source, pin))
            {
                throw Damaged(whole.Derive(entry).Span, "expected each source once, with :source, :used-by, :sha256 and, for a repository, a full :commit");
            }
        }

        return pins;
    }

    private static PlacedForm ReadOnlyForm(SourceFile file)
    {
        try
        {
            var reader = new SourceReader(file);
            var first = reader.Read() ?? throw Damaged(new SourceSpan(file, 0, 0), "it is empty");
            return reader.Read() is { } second ? throw Damaged(second.Span, "expected one map and nothing else") : first;
        }
        catch (FormException fault)
        {
            throw Damaged(fault.Diagnostic.Span, fault.Message);
        }
    }

    private static Pin? ParsePin(object? entry)
    {
        object? Field(string key) => (entry as Map)?.Get(Keyword.Intern(key));
        var commit = Field("commit");
        if (Field("source") is not string source || Field("used-by") is not Vector users || Field("sha256") is not Map files
            || (commit is not null && !(commit is string digits && GitAddress.IsCommit(digits))))
        {
            return null;
        }

        Dictionary<string, string?> hashes = [];
        foreach (var (path, hash) in files)
        {
            if (path is not string name || hash is not (null or string { Length: HashLength }))
            {
                return null;
            }

            hashes[name] = (string?)hash;
        }

        string[] scripts = [.. Seqs.ToArray(users).OfType<string>()];
        return scripts.Length == users.Count && scripts.Length > 0 ? new Pin(source, (string?)commit, hashes, scripts) : null;
    }

    private static FetchException Damaged(SourceSpan at, string reason) => new($"the lock file is damaged at {at}: {reason}. Restore it, or delete it to pin afresh");
}
