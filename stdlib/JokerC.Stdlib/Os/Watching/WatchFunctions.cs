using JokerC.Stdlib.Os.Linux;

namespace JokerC.Stdlib.Os.Watching;

/// <summary>joker.os/watch.</summary>
[Library("joker.os", Effect = true)]
internal static class WatchFunctions
{
    [Function("watch", Doc = """
        Sends changes to the files and directories in paths to the channel ch, as {:type :event :path path :ops #{op}},
          where op is :create, :write, :remove, :rename or :chmod, or as {:type :error :error error}. With :recursive? true,
          directories below them count too. Gives a function that stops watching and closes ch.
        """)]
    public static Fn Watch(object? paths, Channel ch) => Watch(paths, ch, Map.Empty);

    [Function("watch")]
    public static Fn Watch(object? paths, Channel ch, object? opts) => Watch(paths, ch, OptionMap.Of(opts));

    public static Fn Watch(object? paths, Channel ch, Map opts)
    {
        bool isRecursive = Args.Bool(opts.Get(Keyword.Intern("recursive?"), Boxes.False));
        string[] names = Array.ConvertAll(Seqs.ToArray(paths), Args.As<string>);
        Watcher watcher = OperatingSystem.IsLinux() ? new LinuxWatcher(ch, isRecursive) : new PortableWatcher(ch, isRecursive);
        try
        {
            Array.ForEach(names, watcher.Add);
        }
        catch (JokerException)
        {
            watcher.Stop();
            throw;
        }

        Scheduler.Open();
        watcher.Start();
        return watcher;
    }
}
