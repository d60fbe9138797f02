using System.Globalization;
using JokerC.Runtime.Times;
using JokerC.Stdlib.Os.Linux;
using JokerC.Stdlib.Paths;

namespace JokerC.Stdlib.Os;

/// <summary>The files and directories of joker.os.</summary>
[Library("joker.os", Effect = true, Doc = "Files, the environment and other programs.")]
internal static class FileFunctions
{
    private const int OwnerOnlyFile = 0b110_000_000;
    private const int OwnerOnlyDirectory = 0b111_000_000;

    private static FileSystem Disk => FileSystem.Current;

    [Function("open", Doc = "Opens the file for reading.")]
    public static FileValue Open(string name) => new(Files.OpenRead(name), name);

    [Function("create", Doc = "Opens the file for reading and writing, after creating or emptying it.")]
    public static FileValue Create(string name) => new(Files.Open(name, FileMode.Create, FileAccess.ReadWrite), name);

    [Function("create-temp", Doc = "Creates and opens a new file in dir, or in temp-dir if dir is empty. Its name is pattern with digits for the last *, or at the end.")]
    public static FileValue CreateTemp(string dir, string pattern)
    {
        string path = UnusedPath(dir, pattern);
        return new FileValue(Files.Open(path, FileMode.CreateNew, FileAccess.ReadWrite, OwnerOnlyFile), path);
    }

    [Function("close", Doc = "Closes the file. Closing it again throws.")]
    public static void Close(object? f) => (f as FileValue ?? throw Errors.Mismatch("File", f)).Close();

    [Function("exists?", Doc = "Whether there is a file at path, following links. Any failure but its absence throws.")]
    public static bool Exists(string path) => Disk.Find(path, followLinks: true) is not null;

    [Function("stat", Doc = "A map of the file's :name, :size, :mode, :modtime (a Time) and :dir?, following links.")]
    public static Map Stat(string filename) => Disk.Stat(filename, followLinks: true).ToMap(PathText.Base(filename));

    [Function("lstat", Doc = "Like stat, but describes a link itself.")]
    public static Map Lstat(string filename) => Disk.Stat(filename, followLinks: false).ToMap(PathText.Base(filename));

    [Function("ls", Doc = "A vector of maps for the directory's entries, sorted by name: :name, :size, :mode, :dir? and :modtime (in Unix seconds).")]
    public static Vector List(string dirname)
    {
        var entries = new VectorBuilder();
        foreach (string name in Disk.List(dirname))
        {
            // An entry may be gone by now.
            if (Disk.Find(dirname + PathText.Separator + name, followLinks: false) is { } status)
            {
                entries.Add(status.ToListing(name));
            }
        }

        return entries.Build();
    }

    [Function("mkdir", Doc = "Creates a directory with the permissions perm, less the umask.")]
    public static void MakeDirectory(string name, long perm) => Disk.MakeDirectory(name, perm);

    [Function("mkdir-all", Doc = "Creates a directory and any missing ones above it. It is no error if it exists.")]
    public static void MakeDirectories(string name, long perm) => Disk.MakeDirectories(name, perm);

    [Function("mkdir-temp", Doc = "Creates a new directory, named as by create-temp, and gives its path.")]
    public static string MakeTempDirectory(string dir, string pattern)
    {
        string path = UnusedPath(dir, pattern);
        Disk.MakeDirectory(path, OwnerOnlyDirectory);
        return path;
    }

    [Function("cwd", Doc = "The absolute path of the current directory.")]
    public static string WorkingDirectory() => Disk.WorkingDirectory();

    [Function("chdir", Doc = "Changes the current directory, for this program and the ones it starts later.")]
    public static void ChangeDirectory(string dirname) => Disk.ChangeDirectory(dirname);

    [Function("remove", Doc = "Removes a file, a link or an empty directory.")]
    public static void Remove(string name) => Disk.Remove(name);

    [Function("remove-all", Doc = "Removes path and all that is under it, following no link. It is no error if there is nothing there.")]
    public static void RemoveAll(string path) => Disk.RemoveAll(path);

    [Function("rename", Doc = "Moves oldpath to newpath, replacing a file there but not a directory.")]
    public static void Rename(string oldpath, string newpath) => Disk.Rename(oldpath, newpath);

    [Function("symlink", Doc = "Makes newname a symbolic link to oldname.")]
    public static void Symlink(string oldname, string newname) => Disk.Symlink(oldname, newname);

    [Function("link", Doc = "Makes newname a hard link to the file oldname.")]
    public static void Link(string oldname, string newname)
    {
        UnixOnly.Check("link");
        Syscalls.Check(Syscalls.Link(Libc.Terminated(oldname), Libc.Terminated(newname)), "link", $"{oldname} {newname}");
    }

    [Function("read-link", Doc = "The path that the symbolic link holds.")]
    public static string ReadLink(string name) => Disk.ReadLink(name);

    [Function("truncate", Doc = "Cuts the file to size bytes, or fills it up with zeros.")]
    public static void Truncate(string name, long size) => Disk.Truncate(name, size);

    [Function("chmod", Doc = "Sets the file's permissions. mode is laid out like the :mode of stat.")]
    public static void ChangeMode(string name, long mode) => Disk.ChangeMode(name, mode);

    [Function("chtimes", Doc = "Sets the Times at which the file was last read and last changed.")]
    public static void ChangeTimes(string name, Time atime, Time mtime) => Disk.ChangeTimes(name, atime, mtime);

    [Function("chown", Doc = "Sets the file's owner and group, following links. An id of -1 is left as it is.")]
    public static void ChangeOwner(string name, long uid, long gid)
    {
        UnixOnly.Check("chown");
        Syscalls.Check(Syscalls.Chown(Libc.Terminated(name), (int)uid, (int)gid), "chown", name);
    }

    [Function("lchown", Doc = "Like chown, but changes a link itself.")]
    public static void ChangeLinkOwner(string name, long uid, long gid)
    {
        UnixOnly.Check("lchown");
        Syscalls.Check(Syscalls.ChownLink(Libc.Terminated(name), (int)uid, (int)gid), "lchown", name);
    }

    /// <summary>The caller creates the path exclusively, so losing a race for it gives an error and harms nothing.</summary>
    private static string UnusedPath(string directory, string pattern)
    {
        if (PathText.Split(pattern).Directory.Length > 0)
        {
            throw Errors.Eval($"The pattern {Printer.Readable(pattern)} cannot hold a path separator");
        }

        directory = directory.Length == 0 ? EnvironmentFunctions.TempDirectory() : directory;
        directory += PathText.IsSeparator(directory[^1]) ? "" : PathText.Separator;
        int star = pattern.LastIndexOf('*');
        var (prefix, suffix) = star < 0 ? (pattern, "") : (pattern[..star], pattern[(star + 1)..]);
        string path;
        do
        {
            path = directory + prefix + Random.Shared.NextInt64(uint.MaxValue).ToString(CultureInfo.InvariantCulture) + suffix;
        }
        while (Disk.Probe(path, followLinks: false) is not null);

        return path;
    }
}
