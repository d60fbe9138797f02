using System.Collections.Concurrent;

namespace JokerC.Backend.Signatures;

/// <summary>Finds the methods of the runtime that emitted code calls.</summary>
internal static class RuntimeMethods
{
    private static readonly ConcurrentDictionary<(Type, string), ClrMethod[]> Overloads = new();

    /// <summary>The one method of that name, or the overload with those parameters.</summary>
    public static ClrMethod Find(Type owner, string name, params ClrType[] parameters)
    {
        var overloads = Overloads.GetOrAdd((owner, name), static key =>
        {
            var type = ClrType.Of(key.Item1);
            return [.. AssemblyFacts.Find(type.Assembly)!.Methods(type, key.Item2)];
        });
        return (overloads.Length == 1 ? overloads[0] : Array.Find(overloads, method => method.Parameters.AsSpan().SequenceEqual(parameters)))
            ?? throw new MissingMethodException(owner.Name, name);
    }

    public static ClrMethod Intrinsic(string name, params ClrType[] parameters) => Find(typeof(Intrinsics), name, parameters);

    public static ClrMethod Getter(Type owner, string property) => Find(owner, "get_" + property);

    public static ClrType[] Objects(int count) => [.. Enumerable.Repeat(ClrType.Object, count)];
}
