using System.Runtime.ExceptionServices;

namespace JokerC.Runtime.Hosting;

/// <summary>A call from C# into a library, which must end in <see cref="Leave"/> or <see cref="Fail"/>.</summary>
/// <param name="Thread">Null if the thread was already in this library.</param>
internal readonly record struct HostCall(CompiledLibrary? Library, HostThread? Thread, Session Previous)
{
    public static HostCall Into(CompiledLibrary? library) => library?.Enter() ?? default;

    public static T Run<T>(CompiledLibrary? library, Func<T> work)
    {
        T result;
        var call = Into(library);
        try
        {
            result = work();
        }
        catch (Exception fault)
        {
            throw Fail(fault, call);
        }

        Leave(call);
        return result;
    }

    public static void Leave(HostCall call)
    {
        if (call.Thread is { } thread)
        {
            thread.Leave();
            Session.Current = call.Previous;
        }
    }

    /// <summary>Ends the call, and gives what to throw. An exception that needs no translation is thrown from here, with its trace.</summary>
    [System.Diagnostics.StackTraceHidden]
    public static Exception Fail(object thrown, HostCall call)
    {
        StackGuard.Unwound();
        Leave(call);
        var fault = (Exception)thrown;
        var result = fault is OperationCanceledException ? fault : Translate(fault, call.Library);
        if (result == fault)
        {
            ExceptionDispatchInfo.Throw(fault);
        }

        return result;
    }

    public static JokerException Translate(Exception fault, CompiledLibrary? library)
    {
        if (fault is MissingMemberException or TypeLoadException && library is not null && fault.Message.Contains("JokerC.", StringComparison.Ordinal))
        {
            var message = $"{library.Name} needs a newer JokerC runtime than its host has; update the host's JokerC assemblies. {fault.Message}";
            return new JokerException(new BuiltinError(ErrorKind.Eval, message), fault);
        }

        var error = Errors.AsJoker(fault);
        error.Library ??= library;
        return error;
    }
}
