namespace JokerC.Stdlib.Git;

/// <summary>Settings, under keys such as <c>remote.origin.url</c>, in the order of their files.</summary>
internal sealed class GitConfig(List<(string Key, string Value)> settings)
{
    /// <summary>The last value of a key, or "".</summary>
    public string this[string key] => settings.FindLast(setting => setting.Key == key).Value ?? "";

    public static GitConfig Read(GitRepository repository, params string[] scope) => new([.. repository
        .Read(["config", .. scope, "--null", "--list"])
        .Split('\0', StringSplitOptions.RemoveEmptyEntries)
        .Select(setting => setting.Split('\n', 2))
        .Select(parts => (parts[0], parts is [_, var value] ? value : "true"))]);

    public Map ToMap() => Fields.Of(
        ("bare?", Flag("core.bare")),
        ("worktree", this["core.worktree"]),
        ("comment-char", this["core.commentchar"]),
        ("repository-format-version", this["core.repositoryformatversion"]),
        ("default-branch", this["init.defaultbranch"]),
        ("user", Person("user")),
        ("author", Person("author")),
        ("committer", Person("committer")),
        ("remotes", Section("remote", key => [("urls", Vector.Of([.. All(key + "url").Select(Rewrite)])), ("mirror?", Flag(key + "mirror"))])),
        ("submodules", Section("submodule", key => Texts(key, "path", "url", "branch"))),
        ("branches", Section("branch", key => Texts(key, "remote", "merge", "rebase", "description"))),
        ("urls", Section("url", key => [("instead-of", this[key + "insteadof"])])));

    private IEnumerable<string> All(string key) => settings.Where(setting => setting.Key == key).Select(setting => setting.Value);

    private object Flag(string key) => Boxes.Of(this[key].ToLowerInvariant() is "true" or "yes" or "on" or "1");

    private Map Person(string section) => Fields.Of(Texts(section + ".", "name", "email"));

    private (string, object?)[] Texts(string prefix, params string[] names) => Array.ConvertAll(names, name => (name, (object?)this[prefix + name]));

    private IEnumerable<string> NamesIn(string section) => settings
        .Where(setting => setting.Key.StartsWith(section + ".", StringComparison.Ordinal) && setting.Key.LastIndexOf('.') > section.Length)
        .Select(setting => setting.Key[(section.Length + 1)..setting.Key.LastIndexOf('.')])
        .Distinct();

    private Map Section(string section, Func<string, (string, object?)[]> fieldsUnder)
    {
        var byName = new MapBuilder();
        foreach (string name in NamesIn(section))
        {
            byName.Set(name, Fields.Of([("name", name), .. fieldsUnder($"{section}.{name}.")]));
        }

        return byName.Build();
    }

    /// <summary>Applies the longest insteadOf rule that fits.</summary>
    private string Rewrite(string url)
    {
        var (longest, rewritten) = (0, url);
        foreach (string replacement in NamesIn("url"))
        {
            foreach (string start in All($"url.{replacement}.insteadof"))
            {
                if (start.Length > longest && url.StartsWith(start, StringComparison.Ordinal))
                {
                    (longest, rewritten) = (start.Length, replacement + url[start.Length..]);
                }
            }
        }

        return rewritten;
    }
}
