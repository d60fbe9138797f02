using System.Runtime.Loader;
using JokerC.Backend.Emit;

namespace JokerC.Cli.Running;

/// <summary>Runs a compiled program in this process.</summary>
internal static class LoadedProgram
{
    public static int Run(byte[] image, string[] arguments)
    {
        var type = AssemblyLoadContext.Default.LoadFromStream(new MemoryStream(image)).GetType(ProgramEmitter.ClassName, throwOnError: true)!;
        return ((CompiledProgram)Activator.CreateInstance(type)!).Run(arguments);
    }
}
