using System.Security.Cryptography;
using System.Text;
using JokerC.Stdlib.Net;

namespace JokerC.Dependencies.Fetching;

/// <summary>Writes under another name and renames, so that a killed or concurrent build never leaves half a file or folder.</summary>
internal static class CacheFiles
{
    private const int ShortHashLength = 16;

    public static string Hash(byte[] content) =>
        OpenSsl.IsUsable ? Convert.ToHexStringLower(SHA256.HashData(content)) : throw new FetchException(OpenSsl.Absence);

    /// <summary>A file name that stands for any text.</summary>
    public static string NameFor(string text) => Hash(Encoding.UTF8.GetBytes(text))[..ShortHashLength];

    public static byte[]? Read(string path) => Guard("read", path, () => File.Exists(path) ? File.ReadAllBytes(path) : null);

    public static string? ReadText(string path) => Read(path) is { } bytes ? Encoding.UTF8.GetString(bytes) : null;

    public static void Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    /// <summary>Replaces the file; null content removes it.</summary>
    public static void Write(string path, byte[]? content) => WithDraft(path, draft =>
    {
        if (content is null)
        {
            File.Delete(path);
            return;
        }

        WriteDurably(draft, content);
        File.Move(draft, path, overwrite: true);
    });

    /// <summary>Makes a folder whose content is fixed by its name; if another build gets there first, that one stays.</summary>
    public static void WriteFolder(string path, IEnumerable<(string Path, byte[] Content)> files) => WithDraft(path, draft =>
    {
        foreach (var (name, content) in files)
        {
            var target = Path.Join(draft, name);
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.WriteAllBytes(target, content);
        }

        try
        {
            Directory.Move(draft, path);
        }
        catch (IOException) when (Directory.Exists(path))
        {
            // The other build wrote the same files.
        }
    });

    /// <summary>Lends an unused path beside <paramref name="path"/>, and removes whatever is left there.</summary>
    public static void WithDraft(string path, Action<string> use) => Guard("write", path, () =>
    {
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(path)!).FullName;
        var draft = Path.Combine(folder, $".draft-{Path.GetRandomFileName()}");
        try
        {
            use(draft);
            return true;
        }
        finally
        {
            Remove(draft);
        }
    });

    private static void WriteDurably(string path, byte[] content)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.CreateNew);
            stream.Write(content);
            stream.Flush(flushToDisk: true);
        }
        catch (ArgumentOutOfRangeException)
        {
            // How .NET reports a limit on the size of files.
            throw new IOException("the file system has no room for it");
        }
    }

    private static void Remove(string draft)
    {
        try
        {
            if (!Directory.Exists(draft))
            {
                File.Delete(draft);
                return;
            }

            // Git makes its objects read-only, and Windows will not delete those.
            foreach (var file in OperatingSystem.IsWindows() ? Directory.GetFiles(draft, "*", SearchOption.AllDirectories) : [])
            {
                File.SetAttributes(file, FileAttributes.Normal);
            }

            Directory.Delete(draft, recursive: true);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // Nothing ever reads a draft, so one that stays only takes room.
        }
    }

    private static T Guard<T>(string verb, string path, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new FetchException($"cannot {verb} {path}: {fault.Message}");
        }
    }
}
