using JokerC.Runtime.Times;

namespace JokerC.Stdlib.Os;

/// <summary>What stat tells of a file.</summary>
/// <param name="Size">In bytes.</param>
/// <param name="Mode">Nine permission bits, and the flags of <see cref="FileModes"/>.</param>
/// <param name="Seconds">The last change, in Unix time.</param>
/// <param name="Nanoseconds">The rest of that time.</param>
/// <param name="Identity">The device and inode, where the system tells them.</param>
internal readonly record struct FileStatus(long Size, long Mode, long Seconds, long Nanoseconds, (long Device, long Inode)? Identity)
{
    private static readonly Shape StatShape = ShapeOf("name", "size", "mode", "modtime", "dir?");
    private static readonly Shape ListingShape = ShapeOf("name", "size", "mode", "dir?", "modtime");

    public bool IsDirectory => (Mode & FileModes.Directory) != 0;

    public bool IsLink => (Mode & FileModes.Link) != 0;

    public bool IsSameFile(FileStatus? other) => Identity is not null && Identity == other?.Identity;

    /// <summary>The map that stat and file-seq give.</summary>
    public Map ToMap(string name) => new ArrayMap(StatShape, [name, Size, Mode, Time.FromUnix(Seconds, Nanoseconds), Boxes.Of(IsDirectory)]);

    /// <summary>The map that ls gives.</summary>
    public Map ToListing(string name) => new ArrayMap(ListingShape, [name, Size, Mode, Boxes.Of(IsDirectory), Seconds]);

    private static Shape ShapeOf(params string[] names) => new(Array.ConvertAll(names, object? (name) => Keyword.Intern(name)));
}
