namespace JokerC.Stdlib.Os;

/// <summary>Converts between Unix file modes and the ones that scripts see, which keep their flags where Go does.</summary>
internal static class FileModes
{
    public const long Directory = 1L << 31;
    public const long Link = 1 << 27;

    private const long Device = 1 << 26;
    private const long NamedPipe = 1 << 25;
    private const long Socket = 1 << 24;
    private const long SetUser = 1 << 23;
    private const long SetGroup = 1 << 22;
    private const long CharacterDevice = 1 << 21;
    private const long Sticky = 1 << 20;
    private const int Permissions = 0b111_111_111;
    private const int UnixTypeShift = 12;

    private static readonly (long Flag, UnixFileMode Unix)[] Special =
        [(SetUser, UnixFileMode.SetUser), (SetGroup, UnixFileMode.SetGroup), (Sticky, UnixFileMode.StickyBit)];

    public static long FromUnix(int unix)
    {
        long mode = (long)(unix & Permissions) | (unix >> UnixTypeShift) switch
        {
            0x1 => NamedPipe,
            0x2 => Device | CharacterDevice,
            0x4 => Directory,
            0x6 => Device,
            0xA => Link,
            0xC => Socket,
            _ => 0,
        };
        foreach (var (flag, bit) in Special)
        {
            mode |= (unix & (int)bit) == 0 ? 0 : flag;
        }

        return mode;
    }

    public static UnixFileMode ToUnix(long mode)
    {
        var unix = (UnixFileMode)(mode & Permissions);
        foreach (var (flag, bit) in Special)
        {
            unix |= (mode & flag) == 0 ? 0 : bit;
        }

        return unix;
    }
}
