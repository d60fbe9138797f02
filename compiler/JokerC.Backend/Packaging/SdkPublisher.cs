using System.ComponentModel;
using System.Diagnostics;
using System.Security;

namespace JokerC.Backend.Packaging;

/// <summary>Makes one executable file with the .NET SDK, through a project whose C# compiler is swapped for a copy.</summary>
/// <param name="option">The option that asked for it, for messages.</param>
/// <param name="properties">The project's own MSBuild properties.</param>
/// <param name="locate">Gives the path of an assembly that ships with the compiler.</param>
/// <param name="advise">Says what to do about a failure that only this kind of output has.</param>
internal sealed class SdkPublisher(string option, string properties, Func<string, string> locate, Func<string, string> advise)
{
    private const int MostLogLines = 12;

    /// <summary>C to compile and link into a native executable.</summary>
    public string? LinkedC { get; init; }

    public static bool Mentions(string log, params string[] signs) => Array.Exists(signs, sign => log.Contains(sign, StringComparison.OrdinalIgnoreCase));

    public static bool FailedToRestore(string log) => Mentions(log, "NU1100", "NU1101", "NU1102", "NU1301");

    /// <summary>Gives the SDK's warnings.</summary>
    public List<string> Write(CompiledAssembly program, string path, bool isForWindows)
    {
        var folder = Directory.CreateTempSubdirectory("jokerc-");
        try
        {
            File.WriteAllBytes(Path.Combine(folder.FullName, "compiled.bin"), program.Image);
            File.WriteAllText(Path.Combine(folder.FullName, program.Name + ".csproj"), Project(program));
            File.WriteAllText(Path.Combine(folder.FullName, "linked.c"), LinkedC);
            var log = Publish(folder.FullName);
            using var built = File.OpenRead(Path.Combine(folder.FullName, "out", program.Name + (isForWindows ? ".exe" : "")));
            OutputFile.Write(path, built.CopyTo, isExecutable: true);
            return Lines(log, "warning");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Says what to install, where the log of a failed publish shows it.</summary>
    public string Explain(string log)
    {
        var advice = Mentions(log, "No .NET SDKs were found", "NETSDK1045")
            ? $"{option} needs the .NET 10 SDK, not just the runtime. Install it from https://dot.net"
            : advise(log);
        return string.Join("\n  ", Lines(log, "error").Prepend(advice));
    }

    private static List<string> Lines(string log, string kind) =>
        [.. log.Split('\n').Where(line => line.Contains(kind, StringComparison.Ordinal)).Select(line => line.Split(" [")[0].Trim()).Distinct().Take(MostLogLines)];

    private string Publish(string folder)
    {
        var (succeeded, log) = RunSdk(folder, []);

        // About one build in a hundred, the native compiler's worker threads crash on input that it otherwise compiles.
        if (!succeeded && Mentions(log, "One or more errors occurred"))
        {
            (succeeded, log) = RunSdk(folder, ["-p:IlcSingleThreaded=true"]);
        }

        return succeeded ? log : throw new PackagingException(Explain(log));
    }

    private static (bool Succeeded, string Log) RunSdk(string folder, string[] more)
    {
        var start = new ProcessStartInfo(DotnetCommand(), ["publish", "-c", "Release", "-o", "out", "-v", "quiet", "--nologo", "--disable-build-servers", "-tl:off", .. more])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["DOTNET_CLI_UI_LANGUAGE"] = "en", ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1" },
        };
        try
        {
            using var process = Process.Start(start)!;
            process.StandardInput.Close();
            var errors = process.StandardError.ReadToEndAsync();
            var log = process.StandardOutput.ReadToEnd() + errors.Result;
            process.WaitForExit();
            return (process.ExitCode == 0, log);
        }
        catch (Win32Exception)
        {
            return (false, "No .NET SDKs were found");
        }
    }

    // The installation that runs this compiler, which need not be on PATH.
    private static string DotnetCommand()
    {
        var root = Path.Combine(System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..");
        var beside = Path.GetFullPath(Path.Combine(root, OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"));
        return File.Exists(beside) && Directory.Exists(Path.Combine(root, "sdk")) ? beside : "dotnet";
    }

    private string Project(CompiledAssembly program)
    {
        static string Literal(string path) => SecurityElement.Escape(string.Concat(path.Select(c => "%$@;'*?".Contains(c) ? $"%{(int)c:X2}" : c.ToString())));
        IEnumerable<string> items =
        [
            .. program.Dependencies.Select(name => $"""<Reference Include="{name}" HintPath="{Literal(locate(name))}" />"""),
            .. RuntimeSettings.All.Select(setting => $"""<RuntimeHostConfigurationOption Include="{setting.Name}" Value="{setting.Value}" />"""),
            LinkedC is null ? "" : """<LinkerArg Include="linked.c" />""",
        ];
        return $"""
            <Project>
              <PropertyGroup>
                <ImportDirectoryBuildProps>false</ImportDirectoryBuildProps>
                <ImportDirectoryBuildTargets>false</ImportDirectoryBuildTargets>
                <ImportDirectoryPackagesProps>false</ImportDirectoryPackagesProps>
              </PropertyGroup>
              <Import Project="Sdk.props" Sdk="Microsoft.NET.Sdk" />
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <InvariantGlobalization>true</InvariantGlobalization>
                <DebugType>none</DebugType>
                <ProduceReferenceAssembly>false</ProduceReferenceAssembly>
                <NuGetAudit>false</NuGetAudit>
                {properties}
              </PropertyGroup>
              <ItemGroup>
                {string.Join("\n    ", items)}
              </ItemGroup>
              <Import Project="Sdk.targets" Sdk="Microsoft.NET.Sdk" />
              <Target Name="CoreCompile">
                <Copy SourceFiles="compiled.bin" DestinationFiles="@(IntermediateAssembly)" />
              </Target>
            </Project>
            """;
    }
}
