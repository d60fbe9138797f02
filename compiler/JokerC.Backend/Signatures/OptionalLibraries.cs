using System.Reflection;

namespace JokerC.Backend.Signatures;

internal static class OptionalLibraries
{
    /// <summary>Loads the tables of the library assemblies that have dependencies of their own, for the evaluator.</summary>
    public static LibrarySet[] Load() => Array.ConvertAll(
        BuiltinCatalog.OptionalAssemblies,
        name => (LibrarySet)Activator.CreateInstance(Assembly.Load(name).GetType(name + ".Generated.Libraries", throwOnError: true)!)!);
}
