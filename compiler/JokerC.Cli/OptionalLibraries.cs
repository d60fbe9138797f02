using System.Reflection;

namespace JokerC.Cli;

/// <summary>The library assemblies beside the compiler that have dependencies of their own.</summary>
internal static class OptionalLibraries
{
    public static LibrarySet[] Load() =>
    [
        .. Directory.GetFiles(AppContext.BaseDirectory, "JokerC.Stdlib.*.dll")
            .Select(Path.GetFileNameWithoutExtension)
            .Order(StringComparer.Ordinal)
            .Select(name => (LibrarySet)Activator.CreateInstance(Assembly.Load(name!).GetType(name + ".Generated.Libraries", throwOnError: true)!)!),
    ];
}
