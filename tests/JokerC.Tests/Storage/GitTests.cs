using JokerC.Stdlib.Git;
using JokerC.Tests.Support;
using static JokerC.Stdlib.Git.GitFunctions;

namespace JokerC.Tests.Storage;

public sealed class GitTests : IDisposable
{
    private readonly Scratch _folder = new();
    private readonly GitRepository _repo;

    public GitTests()
    {
        Git("init", "-q", "-b", "main");
        Git("config", "user.name", "Ann");
        Git("config", "user.email", "ann@example.com");
        _repo = Open(_folder.Root);
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_commit_keeps_its_message_and_runs_no_hook()
    {
        foreach (var hook in (string[])["pre-commit", "reference-transaction", "post-index-change"])
        {
            Processes.Run("chmod", ["+x", _folder.Write($".git/hooks/{hook}", "#!/bin/sh\ntouch hook-ran\n")], _folder.Root);
        }

        const string Message = "\n# Sübject  \n\n\n gpgsig body \udcff";
        Assert.Equal(Message, Field(FindCommit(_repo, CommitFile("a", Message)), "message"));
        Assert.False(File.Exists(_folder["hook-ran"]));
        Git("fsck", "--strict");
    }

    [Fact]
    public void An_empty_commit_needs_permission()
    {
        Assert.Contains("empty commit", Assert.Throws<JokerException>(() => AddCommit(_repo, "none", Map.Empty)).Message, StringComparison.Ordinal);
        CommitFile("a", "one");
        Assert.Throws<JokerException>(() => AddCommit(_repo, "none", Map.Empty));
        AddCommit(_repo, "two", Options("allow-empty-commits", true));
        Assert.Equal(["two", "one"], Messages(_repo, Map.Empty));
    }

    [Fact]
    public void A_path_is_neither_a_pattern_nor_an_option_and_its_deletion_is_staged()
    {
        _folder.Write("other.txt", "x");
        CommitFile("*.txt", "star");
        CommitFile("--all", "dashes");
        var blob = Git("rev-parse", "HEAD:--all").Trim();
        File.Delete(_folder["--all"]);
        Assert.Equal(blob, AddPath(_repo, "--all"));
        Assert.Equal("D  --all\n?? other.txt\n", Git("status", "--porcelain", "--untracked-files"));
    }

    [Fact]
    public void The_path_filter_follows_both_sides_of_a_merge()
    {
        CommitFile("base", "base");
        Git("checkout", "-qb", "side");
        CommitFile(":dir/é", "aside");
        Git("checkout", "-q", "main");
        CommitFile("other", "other");
        Git("merge", "-q", "--no-ff", "--no-gpg-sign", "side", "-m", "merged");
        Assert.Equal(["aside"], Messages(_repo, Options("path-filter", Literals.Set([":dir/é"]))));
        Assert.Equal(["base"], Messages(_repo, Options("path-filter", Literals.Set(["base"]))));
    }

    [Fact]
    public void All_takes_in_tags_and_passes_over_references_to_other_objects()
    {
        Assert.Empty(Messages(_repo, Options("all", true)));
        var first = CommitFile("a", "one");
        CommitFile("b", "tagged");
        Git("tag", "-a", "--no-sign", "v1", "-m", "release");
        Git("tag", "blob", "HEAD:a");
        Git("reset", "-q", "--hard", first);
        Assert.Equal(["tagged", "one"], Messages(_repo, Options("all", true)));
    }

    [Fact]
    public void A_shallow_clone_and_a_detached_linked_work_tree_open()
    {
        var first = CommitFile("a", "one");
        CommitFile("b", "two");
        Git("clone", "-q", "--depth=1", new Uri(_folder.Root).AbsoluteUri, "shallow");
        Git("worktree", "add", "-q", "--detach", "linked", first);
        Assert.Equal(["two"], Messages(Open(_folder["shallow"]), Map.Empty));
        var head = Head(Open(_folder["linked"]));
        Assert.Equal(("HEAD", first), (Field(head, "name"), Field(head, "hash")));
    }

    [Fact]
    public void A_signature_is_read_apart_from_the_message()
    {
        var text = $"tree {Git("write-tree").Trim()}\nauthor A B <a@b> 60 -0330\ncommitter C <c@d> 0 +0000\ngpgsig -----BEGIN\n \n data\n -----END\n\ntext\n";
        var commit = FindCommit(_repo, Git("hash-object", "-t", "commit", "-w", _folder.Write("object", text)).Trim());
        Assert.Equal(("-----BEGIN\n\ndata\n-----END\n", "text\n"), (Field(commit, "pgp-signature"), Field(commit, "message")));
        Assert.Equal("{:name \"A B\", :email \"a@b\", :when 1969-12-31 20:31:00 -0330 -0330}", Printer.Readable(Field(commit, "author")));
    }

    [Fact]
    public void Config_has_mirrors_submodules_and_rewritten_urls()
    {
        File.AppendAllText(_folder[".git/config"], """
            [remote "a.B"]
              url = short:x
              url = other
              mirror
            [url "../long/"]
              insteadOf = short:
            [submodule "lib"]
              url = ../lib
            """);
        var config = Config(_repo);
        Assert.Equal("""{"a.B" {:name "a.B", :urls ["../long/x" "other"], :mirror? true}}""", Printer.Readable(Field(config, "remotes")));
        Assert.Equal("""{"lib" {:name "lib", :path "", :url "../lib", :branch ""}}""", Printer.Readable(Field(config, "submodules")));
    }

    [Theory]
    [InlineData("--all")]
    [InlineData("^HEAD")]
    [InlineData("HEAD\nHEAD")]
    [InlineData("")]
    public void Odd_text_names_nothing(string text)
    {
        CommitFile("a", "one");
        Assert.Throws<JokerException>(() => ResolveRevision(_repo, text));
        Assert.Throws<JokerException>(() => Ref(_repo, text, resolved: false));
        Assert.Throws<JokerException>(() => Log(_repo, Options("from", text)));
    }

    [Fact]
    public void Go_blocks_stage_in_turn_and_the_variables_of_a_hook_are_ignored()
    {
        var script = _folder.Write("main.joke", """
            (def repo (joker.git/open "."))
            (run! <! (mapv #(go (spit (str %) "x") (joker.git/add-path repo (str %))) (range 6)))
            """);
        var hook = new Dictionary<string, string> { ["GIT_DIR"] = _folder["elsewhere"], ["GIT_INDEX_FILE"] = _folder["other-index"] };
        Assert.Equal(new Outcome(0, "", ""), Processes.Run(Processes.Jokerc, ["run", "--interpret", script], _folder.Root, environment: hook));
        Assert.Equal("0\n1\n2\n3\n4\n5\n", Git("ls-files"));
    }

    private static object Field(object map, string name) => ((Map)map).Get(Keyword.Intern(name));

    private static Map Options(string name, object value) => Map.Of(Keyword.Intern(name), value);

    private static string[] Messages(GitRepository repo, Map options) => [.. Log(repo, options).Select(commit => (string)Field(commit, "message"))];

    private string CommitFile(string path, string message)
    {
        _folder.Write(path, path);
        AddPath(_repo, path);
        return AddCommit(_repo, message, Map.Empty);
    }

    private string Git(params string[] arguments)
    {
        var outcome = Processes.Run("git", arguments, _folder.Root);
        Assert.True(outcome.Status == 0, outcome.Errors);
        return outcome.Output;
    }
}
