using JokerC.Stdlib.Os;

namespace JokerC.Stdlib.Paths;

/// <summary>joker.filepath.</summary>
[Library("joker.filepath", Doc = "Takes paths apart, puts them together and finds files, by the rules of this system.")]
internal static class FilepathFunctions
{
    private const int MostLinks = 255;

    [Constant("separator", Doc = "The string between the elements of a path.")]
    public static string Separator => PathText.Separator.ToString();

    [Constant("list-separator", Doc = "The string between the paths of a list such as $PATH.")]
    public static string ListSeparator => PathText.ListSeparator.ToString();

    [Function("abs", Effect = true, Doc = "path, joined to the current directory unless it is absolute, and cleaned.")]
    public static string Absolute(string path) => FileSystem.Current.Absolute(path);

    [Function("abs?", Doc = "Whether path is absolute.")]
    public static bool IsAbsolute(string path) => PathText.IsAbsolute(path);

    [Function("base", Doc = "The last element of path, ignoring separators at its end; \".\" for an empty path.")]
    public static string Base(string path) => PathText.Base(path);

    [Function("dir", Doc = "All of path before its last separator, cleaned.")]
    public static string Directory(string path) => PathText.Directory(path);

    [Function("ext", Doc = "The end of path from the last dot of its last element, or \"\".")]
    public static string Extension(string path) => PathText.Split(path).Name is var name && name.LastIndexOf('.') is >= 0 and int dot ? name[dot..] : "";

    [Function("clean", Doc = "The shortest path that means the same, judging by its text: doubled separators, . and .. are resolved.")]
    public static string Clean(string path) => PathText.Clean(path);

    [Function("join", Doc = "The elements that are not empty, joined by separators and cleaned; \"\" if there are none.")]
    public static string Join(params object?[] elems) => PathText.Join(Array.ConvertAll(elems, Args.As<string>));

    [Function("split", Doc = "A vector of two strings: path up to and with its last separator, and the rest.")]
    public static Vector Split(string path)
    {
        var (directory, name) = PathText.Split(path);
        return Vector.Of([directory, name]);
    }

    [Function("split-list", Doc = "A vector of the paths in a list such as $PATH.")]
    public static Vector SplitList(string path) => Vector.Of([.. PathText.SplitList(path)]);

    [Function("rel", Doc = "The path that leads from basepath to targpath. Throws if that depends on the current directory.")]
    public static string Relative(string basepath, string targpath) =>
        PathText.Relative(basepath, targpath) ?? throw Errors.Eval($"Cannot make {targpath} relative to {basepath}");

    [Function("from-slash", Doc = "path with this system's separator for each slash.")]
    public static string FromSlash(string path) => path.Replace('/', PathText.Separator);

    [Function("to-slash", Doc = "path with a slash for each of this system's separators.")]
    public static string ToSlash(string path) => path.Replace(PathText.Separator, '/');

    [Function("volume-name", Doc = "The drive or share that path starts with on Windows; elsewhere \"\".")]
    public static string VolumeName(string path) => FromSlash(path[..PathText.VolumeLength(path)]);

    [Function("matches?", Doc = "Whether all of name fits pattern, in which * is any run and ? any one character but a separator, [a-z] and [^a-z] are classes, and a backslash quotes.")]
    public static bool Matches(string pattern, string name) => new GlobPattern(pattern).Matches(name);

    [Function("glob", Effect = true, Doc = "A vector of the paths that exist and fit pattern, written as for matches?.")]
    public static Vector Glob(string pattern) => Vector.Of([.. GlobPattern.Expand(pattern)]);

    [Function("file-seq", Effect = true, Doc = "A vector of maps as from joker.os/lstat, for root and all that is under it, in order of name. Each :name is a whole path.")]
    public static Vector FileSeq(string root)
    {
        var entries = new VectorBuilder();
        AddTree(entries, root);
        return entries.Build();
    }

    [Function("eval-symlinks", Effect = true, Doc = "path with every symbolic link in it resolved. It stays relative unless a link is absolute.")]
    public static string ResolveLinks(string path)
    {
        string resolved = PathText.Root(path);
        var pending = new List<string>(PathText.Elements(path));
        for (int links = 0; pending is [var element, ..];)
        {
            pending.RemoveAt(0);
            string next = PathText.Join(resolved, element);
            FileStatus status = FileSystem.Current.Stat(next, followLinks: false);
            if (status.IsLink)
            {
                string target = ++links <= MostLinks ? FileSystem.Current.ReadLink(next) : throw Errors.Eval($"eval-symlinks {path}: too many links");
                resolved = PathText.Root(target) is { Length: > 0 } root ? root : resolved;
                pending.InsertRange(0, PathText.Elements(target));
            }
            else
            {
                resolved = status.IsDirectory || pending.Count == 0 ? next : throw Errors.Eval($"eval-symlinks {path}: {next} is not a directory");
            }
        }

        return PathText.Clean(resolved);
    }

    private static void AddTree(VectorBuilder entries, string path)
    {
        FileStatus status = FileSystem.Current.Stat(path, followLinks: false);
        entries.Add(status.ToMap(path));
        foreach (string name in status.IsDirectory ? FileSystem.Current.List(path) : [])
        {
            AddTree(entries, PathText.Join(path, name));
        }
    }
}
