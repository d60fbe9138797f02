using System.Text.Json.Serialization;
using JokerC.Runtime.Hosting;

namespace JokerC.Runtime;

/// <summary>A function that Joker code has given to C#.</summary>
[JsonConverter(typeof(JokerJsonConverter))]
public sealed class JokerFunction : IHostView
{
    private readonly Callable _function;
    private readonly CompiledLibrary? _library;

    internal JokerFunction(Callable function, CompiledLibrary? library) => (_function, _library) = (function, library);

    object IHostView.Value => _function;

    /// <summary>Calls it, converting the arguments and the result as a library's own methods do.</summary>
    /// <exception cref="JokerException">The function throws, or does not take that many arguments.</exception>
    public object? Invoke(params object?[]? arguments) =>
        HostCall.Run(_library, () => ToHost.Value(FromHost.Apply(_function, [], arguments, _library), _library));

    /// <summary>The function's name.</summary>
    public override string ToString() => _function.DisplayName;
}
