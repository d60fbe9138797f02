using System.Text;
using JokerC.Dependencies.Fetching;

namespace JokerC.Dependencies.Locking;

/// <summary>What one remote source is held to.</summary>
/// <param name="Hashes">The SHA-256 of each file by its path in the source; null for a file that must stay absent.</param>
/// <param name="Users">The main files that use it. Scripts in one folder share the lock file.</param>
internal sealed record Pin(string Source, string? Commit, Dictionary<string, string?> Hashes, string[] Users);

/// <summary>The content of jokerc.lock.</summary>
internal sealed class LockFile(Dictionary<string, Pin> pins)
{
    public const string Name = "jokerc.lock";
    public const long FormatVersion = 1;

    public Dictionary<string, Pin> Pins => pins;

    /// <summary>A file that is not there pins nothing.</summary>
    public static LockFile Read(string path) => new(CacheFiles.Read(path) is { } bytes ? LockReader.Parse(new SourceFile(path, path, SourceFile.Decode(bytes))) : []);

    /// <summary>This lock after a build of <paramref name="script"/>.</summary>
    /// <param name="isComplete">The script uses nothing but <paramref name="used"/>.</param>
    /// <param name="exists">Whether a script is still in the folder.</param>
    public LockFile With(string script, List<Pin> used, bool isComplete, Func<string, bool> exists)
    {
        var result = pins.Values
            .Select(pin => isComplete ? pin with { Users = [.. pin.Users.Where(user => user != script && exists(user))] } : pin)
            .Where(pin => pin.Users.Length > 0)
            .ToDictionary(pin => pin.Source);
        foreach (var pin in used)
        {
            var shared = result.GetValueOrDefault(pin.Source);
            var kept = shared is not null && shared.Commit == pin.Commit ? shared.Hashes.Where(file => !pin.Hashes.ContainsKey(file.Key)) : [];
            result[pin.Source] = pin with { Hashes = new(pin.Hashes.Concat(kept)), Users = [.. (shared?.Users ?? []).Union([script])] };
        }

        return new LockFile(result);
    }

    public List<string> ChangesSince(LockFile before)
    {
        List<string> changes = [];
        foreach (var source in pins.Keys.Union(before.Pins.Keys).Order(StringComparer.Ordinal))
        {
            changes.AddRange((before.Pins.GetValueOrDefault(source), pins.GetValueOrDefault(source)) switch
            {
                (null, _) => [$"Added {source}"],
                (_, null) => [$"Removed {source}"],
                var (old, now) when old.Commit != now.Commit => [$"Moved {source} from {old.Commit} to {now.Commit}"],
                var (old, now) => now.Hashes.Keys.Union(old.Hashes.Keys)
                    .Where(path => old.Hashes.GetValueOrDefault(path) != now.Hashes.GetValueOrDefault(path))
                    .Order(StringComparer.Ordinal)
                    .Select(path => $"Changed {path} of {source}"),
            });
        }

        return changes;
    }

    public string Format()
    {
        var text = new StringBuilder(";; Written by jokerc. Keep it in version control; `jokerc deps update` renews it.\n");
        text.Append("{:format ").Append(FormatVersion).Append("\n :sources\n [");
        foreach (var pin in pins.Values.OrderBy(pin => pin.Source, StringComparer.Ordinal))
        {
            var users = pin.Users.Order(StringComparer.Ordinal).Select(Printer.Readable);
            var hashes = pin.Hashes.OrderBy(file => file.Key, StringComparer.Ordinal).Select(file => $"{Printer.Readable(file.Key)} {Printer.Readable(file.Value)}");
            text.Append("\n  {:source ").Append(Printer.Readable(pin.Source));
            text.Append(pin.Commit is null ? "" : $"\n   :commit \"{pin.Commit}\"");
            text.Append("\n   :used-by [").AppendJoin(' ', users).Append(']');
            text.Append("\n   :sha256 {").AppendJoin("\n            ", hashes).Append("}}");
        }

        return text.Append("\n ]}\n").ToString();
    }
}
