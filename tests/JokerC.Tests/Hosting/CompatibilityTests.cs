using System.Text.Json;
using JokerC.Backend;
using JokerC.Backend.Signatures;
using JokerC.Runtime.Hosting;
using JokerC.Tests.Conformance;
using JokerC.Tests.Support;
using Mono.Cecil;

namespace JokerC.Tests.Hosting;

/// <summary>
/// Compiled libraries call the runtime's internal members, so those are promised like a public API. Released/abi.txt lists
/// them; run these tests with JOKERC_UPDATE_ABI=1 to add the ones that compiled code has begun to call.
/// </summary>
[Collection(nameof(WorkingFolder))]
public class CompatibilityTests
{
    private static readonly string[] EntryAttributes = [nameof(FunctionAttribute), nameof(SpecializationAttribute), nameof(InPlaceAttribute), nameof(VariableAttribute), nameof(ConstantAttribute)];
    private static readonly string ListPath = Released("abi.txt");

    public static TheoryData<int> Formats => [.. Enumerable.Range(1, CompiledLibrary.Format)];

    [Fact]
    public void Every_member_that_a_released_library_may_call_is_still_there()
    {
        var members = ShippedMembers().ToList();
        if (Environment.GetEnvironmentVariable("JOKERC_UPDATE_ABI") == "1")
        {
            var called = CalledByCompiledCode();
            var now = members.Where(member => IsLibraryEntry(member) || called.Contains(Describe(member))).Select(Describe);
            File.WriteAllLines(ListPath, [.. now.Union(File.ReadAllLines(ListPath)).Order(StringComparer.Ordinal)]);
        }

        var promised = File.ReadAllLines(ListPath);
        Assert.NotEmpty(promised);
        var missing = promised.Except(members.Select(Describe)).ToList();
        Assert.True(missing.Count == 0, "Released libraries call these; keep each, if only to forward to its successor:\n" + string.Join('\n', missing));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_released_library_runs_in_a_host(int format)
    {
        var library = new HostedLibrary(File.ReadAllBytes(Released($"format-{format}.dll")));
        Assert.Equal(25L, library.Call("Sum", 10L));
        Assert.Equal(
            """{"names":"a?; b?","extras":[1,2],"words":["a","b"],"ratio":0.5,"calls":2}""",
            JsonSerializer.Serialize(library.Call("Summary", JsonElement.Parse("""[{"name":"a"},{"name":"b"}]"""), new object[] { 1, 2 })));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_released_library_can_be_required(int format)
    {
        var options = new CompileOptions { References = [Released($"format-{format}.dll")] };
        var result = InProcess.Compile("(require '[released.sample :as s]) (println (s/unless false (s/sum 10) 0))", options);
        Assert.True(result.Assembly is not null, InProcess.Describe(result));
        Assert.Equal("25\n", InProcess.Run(result.Assembly, [], "").Output);
    }

    private static string Released(string name) => Repository.PathOf("tests", "JokerC.Tests", "Hosting", "Released", name);

    private static IEnumerable<MemberReference> ShippedMembers() => BuiltinCatalog.OptionalAssemblies
        .Concat(["JokerC.Runtime", "JokerC.Stdlib", "JokerC.Frontend"])
        .SelectMany(name => ModuleDefinition.ReadModule(AssemblyFacts.PathOf(name), new ReaderParameters { InMemory = true }).Types)
        .SelectMany(type => type.Methods.Concat<MemberReference>(type.Fields));

    private static bool IsLibraryEntry(MemberReference member)
    {
        static bool IsMarked(ICustomAttributeProvider target) => target.CustomAttributes.Any(attribute => EntryAttributes.Contains(attribute.AttributeType.Name));
        var isGenerated = member.DeclaringType.Namespace.EndsWith(".Generated", StringComparison.Ordinal);
        return member is MethodDefinition method
            ? IsMarked(method) || method.DeclaringType.Properties.Any(property => property.GetMethod == method && IsMarked(property))
                || (isGenerated && method is { Name: ".ctor", DeclaringType.Name: "Libraries" })
            : isGenerated && member.Name == "Instance";
    }

    private static HashSet<string> CalledByCompiledCode()
    {
        List<CompiledAssembly> samples = [HostedLibrary.Build(FacadeTests.Source), HostedLibrary.Build("(ns a) (defn m ^Map [] {}) (defn s ^Seq [] []) (defn t ^String [] \"\")")];
        foreach (var test in Case.All.Values)
        {
            WorkingFolder.Enter(folder => samples.Add(JokerC.Cli.Script.Open(test.LayOut(folder)).Compile(new CompileOptions()).Assembly));
        }

        return [.. samples.OfType<CompiledAssembly>().SelectMany(sample => ModuleDefinition.ReadModule(new MemoryStream(sample.Image)).GetMemberReferences()).Select(Describe)];
    }

    private static string Describe(MemberReference member)
    {
        static string Show(TypeReference type) => type switch
        {
            GenericParameter => "T",
            GenericInstanceType generic => $"{generic.Name}<{string.Join(", ", generic.GenericArguments.Select(Show))}>",
            _ => type.Name,
        };
        var name = $"{member.DeclaringType.FullName}.{member.Name}";
        return member is MethodReference method
            ? $"{name}({string.Join(", ", method.Parameters.Select(parameter => Show(parameter.ParameterType)))}): {Show(method.ReturnType)}{(method.HasThis ? " instance" : "")}"
            : $"{name}: {Show(((FieldReference)member).FieldType)}";
    }
}
