using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace JokerC.Backend.Packaging;

/// <summary>A set of instructions beyond the platform's baseline that a native executable may take for granted.</summary>
/// <param name="Features">What C's <c>__builtin_cpu_supports</c> calls them.</param>
internal sealed record ProcessorLevel(string Name, string Summary, string[] Features)
{
    public const string OfThisMachine = "native";
    public const string Baseline = "x86-64-v2";

    private static readonly ProcessorLevel V3 = new("x86-64-v3", "AVX2", ["avx2", "bmi", "bmi2", "fma"]);
    private static readonly ProcessorLevel V4 =
        new("x86-64-v4", "AVX-512", [.. V3.Features, "avx512f", "avx512bw", "avx512cd", "avx512dq", "avx512vl"]);

    public static string[] Names =>
        RuntimeInformation.OSArchitecture == Architecture.X64 ? [Baseline, V3.Name, V4.Name, OfThisMachine] : [OfThisMachine];

    /// <summary>C that runs before .NET starts, whose own check would abort without saying what to do.</summary>
    public string CheckInC => $$"""
        #include <unistd.h>

        __attribute__((constructor(101))) static void check_processor(void) {
            static const char message[] = "Error: this program was built with --cpu {{Name}}, and needs a processor with "
                "{{Summary}}, which this one lacks. Build it again with a lower --cpu, or with none.\n";
            __builtin_cpu_init();
            if (!({{string.Join(" && ", Features.Select(feature => $"__builtin_cpu_supports(\"{feature}\")"))}})) {
                (void)!write(2, message, sizeof message - 1);
                _exit(1);
            }
        }
        """;

    /// <summary>Null for the baseline.</summary>
    public static ProcessorLevel? Named(string? name) => name switch
    {
        OfThisMachine => Avx512BW.VL.IsSupported ? V4 : Avx2.IsSupported ? V3 : null,
        _ => Array.Find([V3, V4], level => level.Name == name),
    };
}
