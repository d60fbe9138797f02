namespace JokerC.Stdlib.Git;

/// <summary>Makes the maps with keyword keys that joker.git returns.</summary>
internal static class Fields
{
    public static Map Of(params ReadOnlySpan<(string Name, object? Value)> fields)
    {
        var map = new MapBuilder();
        foreach (var (name, value) in fields)
        {
            map.Set(Keyword.Intern(name), value);
        }

        return map.Build();
    }
}
