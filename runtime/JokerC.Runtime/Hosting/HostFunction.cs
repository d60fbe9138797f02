using System.Globalization;
using System.Reflection;
using System.Runtime.ExceptionServices;

namespace JokerC.Runtime.Hosting;

/// <summary>A C# delegate as a Joker function.</summary>
internal sealed class HostFunction(Delegate target, CompiledLibrary? library) : Fn, IHostOwned
{
    private ParameterInfo[]? _parameters;

    public override string DisplayName => "a .NET delegate";

    public object Original => target;

    // The commonest shapes need no reflection.
    public override object? Invoke(object? a) => (target, a) switch
    {
        (Func<object?, object?> function, _) => FromHost.Value(function(ToHost.Value(a, library)), library),
        (Func<long, long> function, long whole) => function(whole),
        (Func<long, bool> function, long whole) => Boxes.Of(function(whole)),
        (Func<double, double> function, double real) => function(real),
        (Func<string, object?> function, string text) => FromHost.Value(function(text), library),
        _ => InvokeMany([a]),
    };

    public override object? InvokeMany(object?[] arguments)
    {
        // A delegate that is bound to a static method's first argument has one parameter fewer than its method.
        var parameters = _parameters ??= target.Method.GetParameters() is var all && target.Method.IsStatic && target.Target is not null ? all[1..] : all;
        if (parameters.Length != arguments.Length)
        {
            throw Errors.Arity(DisplayName, arguments.Length);
        }

        var converted = new object?[arguments.Length];
        for (var i = 0; i < converted.Length; i++)
        {
            converted[i] = Fit(arguments[i], parameters[i].ParameterType);
        }

        try
        {
            return FromHost.Value(target.DynamicInvoke(converted), library);
        }
        catch (TargetInvocationException wrapper) when (wrapper.InnerException is { } fault)
        {
            ExceptionDispatchInfo.Throw(fault);
            throw;
        }
    }

    private object? Fit(object? argument, Type declared)
    {
        var (value, underlying) = (ToHost.Value(argument, library), Nullable.GetUnderlyingType(declared));
        var type = underlying ?? declared;
        if (value is null ? underlying is not null || !type.IsValueType : type.IsInstanceOfType(value))
        {
            return value;
        }

        return (argument, type.IsEnum ? TypeCode.Object : Type.GetTypeCode(type)) switch
        {
            (Keyword keyword, TypeCode.String) => keyword.FullName,
            (long, >= TypeCode.SByte and <= TypeCode.Decimal) => Convert.ChangeType(argument, type, CultureInfo.InvariantCulture),
            (_, >= TypeCode.Single and <= TypeCode.Decimal) => Convert.ChangeType(Args.Double(argument), type, CultureInfo.InvariantCulture),
            _ => throw Errors.Mismatch($"{type.Name} for {DisplayName}", argument),
        };
    }
}
