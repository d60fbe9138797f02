using System.Text;

namespace JokerC.Backend.Packaging;

/// <summary>Writes a library for C#: the assembly, its documentation, and beside them the assemblies that it refers to.</summary>
internal static class LibraryFolder
{
    public static void Write(CompiledAssembly library, string path)
    {
        if (Directory.Exists(path))
        {
            throw new PackagingException($"cannot write {path}: it is a folder");
        }

        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        foreach (var name in library.Dependencies)
        {
            var (bytes, copy) = (File.ReadAllBytes(AssemblyFacts.PortablePathOf(name)), Path.Combine(folder, name + ".dll"));

            // Leaving an equal file alone keeps the host's build up to date, and works while a host has it open.
            if (!File.Exists(copy) || !File.ReadAllBytes(copy).AsSpan().SequenceEqual(bytes))
            {
                OutputFile.Write(copy, stream => stream.Write(bytes));
            }
        }

        OutputFile.Write(Path.ChangeExtension(path, ".xml"), stream => stream.Write(Encoding.UTF8.GetBytes(library.Documentation!)));
        OutputFile.Write(path, stream => stream.Write(library.Image));
    }
}
