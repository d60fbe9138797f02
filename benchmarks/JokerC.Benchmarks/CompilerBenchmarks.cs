using JokerC.Backend;
using JokerC.Frontend.Sources;

namespace JokerC.Benchmarks;

/// <summary>From source text to an assembly, in a compiler that is already warm.</summary>
[MemoryDiagnoser]
public class CompilerBenchmarks
{
    private string _source = "";

    [Params("hello", "csv-sum", "grid")]
    public string Workload { get; set; } = "";

    [Params(true, false)]
    public bool Optimize { get; set; }

    [GlobalSetup]
    public void ReadSource() => _source = Resources.Text(Workload);

    [Benchmark]
    public int Compile() =>
        Compiler.Compile(new SourceFile("main.joke", "main.joke", _source), new LocalSources("."), new CompileOptions { Optimize = Optimize }).Assembly!.Image.Length;
}
