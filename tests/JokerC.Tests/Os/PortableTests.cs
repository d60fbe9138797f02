using JokerC.Runtime.Times;
using JokerC.Stdlib.Os;
using JokerC.Stdlib.Os.Processes;
using JokerC.Stdlib.Os.Watching;
using JokerC.Tests.Support;

namespace JokerC.Tests.Os;

/// <summary>The code for Windows and macOS also runs on Linux, where it can be held against the native code.</summary>
public class PortableTests
{
    [SkippableFact]
    public void The_portable_file_system_behaves_as_the_native_one()
    {
        Skip.IfNot(OperatingSystem.IsLinux());
        Assert.Equal(Exercise(FileSystem.Current), Exercise(new PortableFileSystem()));
    }

    [SkippableFact]
    public void A_portable_child_gets_its_arguments_directory_and_streams()
    {
        Skip.If(OperatingSystem.IsWindows());
        using var folder = new Scratch();
        folder.Write("here.txt", "");
        var (output, errors) = (new BufferValue(), new BufferValue());
        var command = new Command("sh", ["-c", "cat; ls; echo \"$0\" >&2; exit 3", "a b"])
        {
            Directory = folder.Root,
            Input = new InputReader("fed\n"),
            Output = output.Writer,
            Error = errors.Writer,
        };
        Assert.Equal((3, "exit status 3"), new PortableChild(command).Wait());
        Assert.Equal(("fed\nhere.txt\n", "a b\n"), (output.ToString(), errors.ToString()));
    }

    [Fact]
    public async Task The_portable_watcher_reports_a_new_file()
    {
        using var folder = new Scratch();
        var events = new Channel(10);
        var watcher = new PortableWatcher(events, isRecursive: false);
        watcher.Add(folder.Root);
        watcher.Start();
        string path = folder.Write("new.txt", "");
        var first = (Map)await Task.Run(events.Take).WaitAsync(TimeSpan.FromMinutes(1));
        watcher.Invoke();
        Assert.Equal((path, "#{:create}"), (first.Get(Keyword.Intern("path")), first.Get(Keyword.Intern("ops")).ToString()));
    }

    private static List<string> Exercise(FileSystem disk)
    {
        using var at = new Scratch();
        at.Write("file", "abcdef");
        var time = Time.FromUnix(1_600_000_000, 250_000_000);
        List<string> log = [];
        void Ask(Func<object> question) => log.Add(Record.Exception(() => log.Add(Printer.Readable(question()))) is JokerException ? "throws" : "");
        void Do(Action action) => log.Add(Record.Exception(action)?.GetType().Name ?? "done");

        Do(() => disk.MakeDirectory(at["a"], 0b111_000_000));
        Do(() => disk.MakeDirectory(at["a"], 0b111_000_000));
        Do(() => disk.MakeDirectory(at["x/y"], 0b111_000_000));
        Do(() => disk.MakeDirectories(at["a/b/c/"], 0b111_000_000));
        Do(() => disk.MakeDirectories(at["file/d"], 0b111_000_000));
        Do(() => disk.Truncate(at["file"], 2));
        Do(() => disk.ChangeMode(at["file"], 0b110_100_000));
        Do(() => disk.ChangeTimes(at["file"], time, time));
        Do(() => disk.Symlink("file", at["link"]));
        Do(() => disk.Symlink("absent", at["dangling"]));
        Do(() => disk.Symlink("a", at["to-a"]));
        Ask(() => disk.Stat(at["link"], followLinks: true).ToListing("link"));
        Ask(() => disk.Stat(at["link"], followLinks: false).IsLink);
        Ask(() => disk.Stat(at["a"], followLinks: true).Mode);
        Ask(() => disk.Stat(at["dangling"], followLinks: true).Size);
        Ask(() => disk.ReadLink(at["dangling"]));
        Ask(() => disk.ReadLink(at["file"]));
        Do(() => disk.RemoveAll(at["to-a/"]));
        Ask(() => string.Join(" ", disk.List(at["a"])));
        Do(() => disk.Rename(at["file"], at["a"]));
        Do(() => disk.Rename(at["a"], at["moved"]));
        Do(() => disk.Remove(at["moved"]));
        Do(() => disk.Remove(at["absent"]));
        Do(() => disk.Remove(at["dangling"]));
        Do(() => disk.RemoveAll(at["moved"]));
        Ask(() => string.Join(" ", disk.List(at.Root)));
        Assert.Contains("\"file link\"", log);
        return log;
    }
}
