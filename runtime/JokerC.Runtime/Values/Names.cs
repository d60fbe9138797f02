namespace JokerC.Runtime.Values;

/// <summary>What keywords and symbols share: the <c>namespace/name</c> notation and a hash that is the same in every run.</summary>
internal static class Names
{
    public static (string? Namespace, string Name) Split(string fullName)
    {
        var slash = fullName.IndexOf('/');
        return slash < 0 || fullName.Length == 1 ? (null, fullName) : (fullName[..slash], fullName[(slash + 1)..]);
    }

    public static string Join(string? space, string name) => space is null ? name : string.Concat(space, "/", name);

    public static int Hash(string fullName, uint seed)
    {
        var hash = seed;
        foreach (var unit in fullName)
        {
            hash = (hash ^ unit) * 16777619;
        }

        return (int)(hash ^ (hash >> 15));
    }
}
