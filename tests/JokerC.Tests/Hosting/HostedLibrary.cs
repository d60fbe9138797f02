using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using JokerC.Backend;
using JokerC.Backend.Libraries;
using JokerC.Tests.Support;

namespace JokerC.Tests.Hosting;

/// <summary>A library compiled from text and loaded into the test process, which is its host.</summary>
internal sealed class HostedLibrary
{
    public HostedLibrary(string source, bool optimize = true)
        : this(Build(source, optimize).Image)
    {
    }

    public HostedLibrary(byte[] image)
    {
        Assembly = new AssemblyLoadContext(null).LoadFromStream(new MemoryStream(image));
        foreach (var method in Assembly.GetTypes().SelectMany(type => type.GetMethods((BindingFlags)(-1)).Where(method => method.DeclaringType == type)))
        {
            RuntimeHelpers.PrepareMethod(method.MethodHandle);
        }
    }

    public Assembly Assembly { get; }

    public Type Class => Assembly.GetExportedTypes()[0];

    public static CompileResult Compile(string source, bool optimize = true) =>
        InProcess.Compile(source, new CompileOptions { Library = new LibraryOptions("Sample", []), Optimize = optimize });

    public static CompiledAssembly Build(string source, bool optimize = true)
    {
        var result = Compile(source, optimize);
        Assert.True(result.Assembly is not null, InProcess.Describe(result));
        return result.Assembly;
    }

    /// <summary>Calls the overload with that many parameters; a params array is one.</summary>
    public object Call(string name, params object[] arguments) => Assembly.GetExportedTypes()
        .SelectMany(type => type.GetMethods())
        .Single(method => method.Name == name && method.GetParameters().Length == arguments.Length)
        .Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);
}
