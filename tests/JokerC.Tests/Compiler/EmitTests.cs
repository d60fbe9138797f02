using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using JokerC.Backend;
using JokerC.Backend.Emit;
using JokerC.Backend.Signatures;
using JokerC.Cli;
using JokerC.Tests.Conformance;
using JokerC.Tests.Support;
using Mono.Cecil;

namespace JokerC.Tests.Compiler;

public sealed class EmitTests
{
    private const string Sample = "(defmacro twice [e] `(let [v# ~e] [v# v#]))\n(defn f [x]\n  (loop [i 0] (if (< i x) (recur (inc i)) (twice {:a (str i)}))))\n(prn (map f #{1 2}) #\"a+\")";

    [Fact]
    public void The_same_source_gives_the_same_bytes_in_any_folder()
    {
        using Scratch first = new(), second = new();
        Assert.Equal(Compile(first.Write("main.joke", Sample)), Compile(second.Write("main.joke", Sample)));
        Assert.NotEqual(Compile(first["main.joke"]), Compile(second.Write("main.joke", Sample + "(prn 1)")));
    }

    [Fact]
    public void Debug_information_points_into_the_joke_file()
    {
        using var image = new PEReader(new MemoryStream(InProcess.Compile(Sample).Assembly.Image));
        using var symbols = image.ReadEmbeddedPortablePdbDebugDirectoryData(image.ReadDebugDirectory().Single(entry => entry.Type == DebugDirectoryEntryType.EmbeddedPortablePdb));
        var reader = symbols.GetMetadataReader();
        var places = reader.MethodDebugInformation.SelectMany(method => reader.GetMethodDebugInformation(method).GetSequencePoints())
            .Select(point => $"{reader.GetString(reader.GetDocument(point.Document).Name)}:{point.StartLine}:{point.StartColumn}");
        Assert.Contains("main.joke:3:54", places);
    }

    [Fact]
    public void The_output_refers_to_no_implementation_assembly()
    {
        using var module = Mono.Cecil.ModuleDefinition.ReadModule(new MemoryStream(InProcess.Compile(Sample).Assembly.Image));
        Assert.Equal(["JokerC.Runtime", "JokerC.Stdlib", "System.Runtime"], module.AssemblyReferences.Select(reference => reference.Name).Order());
    }

    [Fact]
    public void The_builder_refuses_a_value_of_the_wrong_type()
    {
        var il = NewMethod();
        il.Load(1.5);
        Assert.Contains("needs Int64, but the stack holds Double", Assert.Throws<InvalidIlException>(il.Return).Message);
    }

    [Fact]
    public void The_builder_refuses_an_unbalanced_join()
    {
        var (il, join) = (NewMethod(), new Label());
        il.Load(true);
        il.JumpIf(true, join);
        il.Load(1L);
        Assert.Contains("different depths", Assert.Throws<InvalidIlException>(() => il.Place(join)).Message);
    }

    [SkippableFact]
    public void ILVerify_accepts_the_language_cases()
    {
        var tool = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "ilverify.exe" : "ilverify")).FirstOrDefault(File.Exists);
        Skip.If(tool is null, "ilverify is not on PATH");
        foreach (var test in Case.All.Values.Where(test => test.Suite.StartsWith("lang-", StringComparison.Ordinal) && !test.MayBeRejected))
        {
            using var folder = new Scratch();
            File.WriteAllBytes(folder["program.dll"], Compile(test.LayOut(folder)));

            // The runtime is internal, and reached through IgnoresAccessChecksTo.
            var verdict = Processes.Run(
                tool,
                ["program.dll", "-r", Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "*.dll"), "-r", Path.Combine(AppContext.BaseDirectory, "JokerC.*.dll"), "-g", "(Method|Field|Type)Access"],
                folder.Root);
            Assert.True(verdict.Status == 0, $"{test.Id}\n{verdict.Output}");
        }
    }

    private static byte[] Compile(string path) => Script.Open(path).Compile(new CompileOptions()).Assembly.Image;

    private static IlBuilder NewMethod()
    {
        var module = new ModuleWriter("test", ModuleKind.Dll);
        return new IlBuilder(module, module.DefineMethod(module.DefineStaticType("", "T"), "M", ClrType.Int64, []));
    }
}
