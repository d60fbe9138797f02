using System.Runtime.CompilerServices;

namespace JokerC.Stdlib.Core;

/// <summary>Helps library functions call the functions they are given.</summary>
internal static class Calls
{
    /// <summary>An argument as a function. One that is not fails only if it is called: <c>(map 5 [])</c> is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Callable Target(object? value) => value as Callable ?? new NotCallable(value);

    /// <summary>A result of <see cref="Target"/> as an operator, which is checked before its arguments are computed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Callable Operator(Callable target) => target is NotCallable wrong ? throw wrong.Error() : target;

    /// <summary>Calls a function with one argument in front of others, as <c>swap!</c> and <c>update</c> do.</summary>
    public static object? WithFirst(object? function, object? first, ReadOnlySpan<object?> others) => others.Length switch
    {
        0 => Callable.From(function).Invoke(first),
        1 => Callable.From(function).Invoke(first, others[0]),
        2 => Callable.From(function).Invoke(first, others[0], others[1]),
        _ => Callable.From(function).Apply([first, .. others]),
    };

    private sealed class NotCallable(object? value) : Callable
    {
        public override object? InvokeMany(object?[] arguments) => throw Error();

        public JokerException Error() => Errors.NotCallable(value);
    }
}
