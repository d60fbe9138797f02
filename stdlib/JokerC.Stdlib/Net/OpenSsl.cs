using System.Runtime.InteropServices;

namespace JokerC.Stdlib.Net;

/// <summary>On Linux, .NET takes TLS and hashes from the system's OpenSSL, and aborts the process if it finds none.</summary>
internal static class OpenSsl
{
    public const string Absence = "OpenSSL (libssl) is needed, and none could be loaded; install the system's package for it";

    public static bool IsUsable { get; } = !OperatingSystem.IsLinux() || CanLoad();

    /// <summary>Must come before each use of TLS or System.Security.Cryptography.</summary>
    public static void Require()
    {
        if (!IsUsable)
        {
            throw new IOException(Absence);
        }
    }

    // The versions that .NET 10 looks for.
    private static bool CanLoad() => Array.Exists(
        [Environment.GetEnvironmentVariable("DOTNET_OPENSSL_VERSION_OVERRIDE"), "3", "1.1", "1.0.2", "1.0.0", "10"],
        version => !string.IsNullOrEmpty(version) && NativeLibrary.TryLoad("libssl.so." + version, out _));
}
