using System.Globalization;
using JokerC.Runtime.Times;

namespace JokerC.Stdlib.Git;

/// <summary>Who made a commit, and when.</summary>
internal sealed record Signature(string Name, string Email, Time When)
{
    /// <summary>Reads <c>Name &lt;email&gt; seconds +hhmm</c>. Old histories have malformed ones, so a part that is missing is left empty.</summary>
    public static Signature Parse(string text)
    {
        var (open, close) = (text.LastIndexOf('<'), text.LastIndexOf('>'));
        string[] time = text[(close + 1)..].Split(' ', StringSplitOptions.RemoveEmptyEntries);
        long Number(int index) => index < time.Length && long.TryParse(time[index], CultureInfo.InvariantCulture, out long number) ? number : 0;
        long zone = Number(1) % 10000;
        var when = Time.FromUnix(Number(0), 0, (int)((zone / 100 * 3600) + (zone % 100 * 60)));
        return open >= 0 && close > open ? new Signature(text[..open].Trim(' '), text[(open + 1)..close], when) : new Signature("", "", when);
    }

    public Map ToMap() => Fields.Of(("name", Name), ("email", Email), ("when", When));

    /// <summary>The line of a commit object, without the characters that would end a part early.</summary>
    public string Encode()
    {
        static string Clean(string text) => string.Concat(text.Split('<', '>', '\n')).Trim();
        return $"{Clean(Name)} <{Clean(Email)}> {When.UnixSeconds} {TimeFormatter.Format(When, "-0700")}";
    }
}

/// <summary>A parsed commit object.</summary>
internal sealed record Commit(string Hash, string Tree, string[] Parents, Signature Author, Signature Committer, string PgpSignature, string Message)
{
    /// <summary>The commits whose hashes are the lines of the text, read by one process.</summary>
    public static List<Commit> ReadAll(GitRepository repository, string hashes)
    {
        List<Commit> commits = [];
        ReadOnlySpan<byte> rest = Utf8.Encode(repository.Read(["cat-file", "--batch", "--buffer"], hashes));
        while (rest.IndexOf((byte)'\n') is >= 0 and var end)
        {
            string[] header = Utf8.Decode(rest[..end]).Split(' ');
            int size = header is [_, "commit", var digits]
                ? int.Parse(digits, CultureInfo.InvariantCulture)
                : throw repository.Failure($"object not found: there is no commit {header[0]}");
            commits.Add(Parse(header[0], Utf8.Decode(rest.Slice(end + 1, size))));
            rest = rest[(end + size + 2)..];
        }

        return commits;
    }

    public Map ToMap() => Fields.Of(
        ("hash", Hash),
        ("author", Author.ToMap()),
        ("committer", Committer.ToMap()),
        ("pgp-signature", PgpSignature),
        ("message", Message),
        ("tree-hash", Tree),
        ("parent-hashes", Vector.Of([.. Parents])));

    private static Commit Parse(string hash, string text)
    {
        string[] parts = text.Split("\n\n", 2);

        // A line that starts with a space continues the header before it.
        string[] headers = parts[0].Replace("\n ", "\0", StringComparison.Ordinal).Split('\n');
        string[] All(string name) => [.. headers
            .Where(header => header.StartsWith(name + " ", StringComparison.Ordinal))
            .Select(header => header[(name.Length + 1)..].Replace('\0', '\n'))];
        string First(string name) => All(name) is [var value, ..] ? value : "";
        return new Commit(
            hash,
            First("tree"),
            All("parent"),
            Signature.Parse(First("author")),
            Signature.Parse(First("committer")),
            All("gpgsig") is [var signature, ..] ? signature + "\n" : "",
            parts is [_, var message] ? message : "");
    }
}
