using System.ComponentModel;
using System.Diagnostics;
using System.Security;
using JokerC.Backend.Emit;

namespace JokerC.Backend.Packaging;

/// <summary>Compiles a program to machine code with the .NET SDK, through a project whose C# compiler is swapped for a copy.</summary>
internal static class NativeExecutable
{
    private const int MostLogLines = 12;

    /// <summary>Gives the warnings of the native compiler.</summary>
    public static List<string> Write(CompiledAssembly program, string path)
    {
        var folder = Directory.CreateTempSubdirectory("jokerc-");
        try
        {
            File.WriteAllBytes(Path.Combine(folder.FullName, "compiled.bin"), program.Image);
            File.WriteAllText(Path.Combine(folder.FullName, program.Name + ".csproj"), Project(program));
            var log = Publish(folder.FullName);
            using var built = File.OpenRead(Path.Combine(folder.FullName, "out", program.Name + (OperatingSystem.IsWindows() ? ".exe" : "")));
            OutputFile.Write(path, built.CopyTo, isExecutable: true);
            return Lines(log, "warning");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Says what to install, where the log of a failed publish shows it.</summary>
    public static string Explain(string log)
    {
        bool Mentions(params string[] signs) => Array.Exists(signs, sign => log.Contains(sign, StringComparison.OrdinalIgnoreCase));
        var advice = Mentions("linker", "objcopy", "cannot find -l")
            ? "--native needs a C linker. Install clang or gcc (Debian and Ubuntu: apt install clang zlib1g-dev; macOS: xcode-select --install; Windows: Visual Studio's C++ build tools)"
            : Mentions("NU1100", "NU1101", "NU1102", "NU1301")
            ? "--native needs the NuGet package Microsoft.DotNet.ILCompiler, which could not be restored. Check your NuGet sources (dotnet nuget list source) and the network"
            : Mentions("No .NET SDKs were found", "NETSDK1045")
            ? "--native needs the .NET 10 SDK, not just the runtime. Install it from https://dot.net"
            : "the native compiler failed";
        return string.Join("\n  ", Lines(log, "error").Prepend(advice));
    }

    private static List<string> Lines(string log, string kind) =>
        [.. log.Split('\n').Where(line => line.Contains(kind, StringComparison.Ordinal)).Select(line => line.Split(" [")[0].Trim()).Distinct().Take(MostLogLines)];

    private static string Publish(string folder)
    {
        var start = new ProcessStartInfo(DotnetCommand(), ["publish", "-c", "Release", "-o", "out", "-v", "quiet", "--nologo", "--disable-build-servers", "-tl:off"])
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
            return process.ExitCode == 0 ? log : throw new PackagingException(Explain(log));
        }
        catch (Win32Exception)
        {
            throw new PackagingException(Explain("No .NET SDKs were found"));
        }
    }

    // The installation that runs this compiler, which need not be on PATH.
    private static string DotnetCommand()
    {
        var root = Path.Combine(System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..");
        var beside = Path.GetFullPath(Path.Combine(root, OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"));
        return File.Exists(beside) && Directory.Exists(Path.Combine(root, "sdk")) ? beside : "dotnet";
    }

    private static string Project(CompiledAssembly program)
    {
        static string Literal(string path) => SecurityElement.Escape(string.Concat(path.Select(c => "%$@;'*?".Contains(c) ? $"%{(int)c:X2}" : c.ToString())));
        IEnumerable<string> items =
        [
            .. program.Dependencies.Select(name => $"""<Reference Include="{name}" HintPath="{Literal(AssemblyFacts.PathOf(name))}" />"""),
            .. RuntimeSettings.All.Select(setting => $"""<RuntimeHostConfigurationOption Include="{setting.Name}" Value="{setting.Value}" />"""),
            LinkedLibraries.NeedsAspNet(program.Dependencies) ? """<FrameworkReference Include="Microsoft.AspNetCore.App" />""" : "",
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
                <PublishAot>true</PublishAot>
                <OptimizationPreference>Speed</OptimizationPreference>
                <InvariantGlobalization>true</InvariantGlobalization>
                <StackTraceSupport>false</StackTraceSupport>
                <DebugType>none</DebugType>
                <NativeDebugSymbols>false</NativeDebugSymbols>
                <ProduceReferenceAssembly>false</ProduceReferenceAssembly>
                <NuGetAudit>false</NuGetAudit>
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
