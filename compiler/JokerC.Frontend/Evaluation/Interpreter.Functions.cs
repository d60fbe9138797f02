using JokerC.Frontend.Ir;
using JokerC.Frontend.Sources;

namespace JokerC.Frontend.Evaluation;

internal sealed partial class Interpreter
{
    private static Step PrepareCall(SourceSpan span, Step callee, Step[] arguments)
    {
        // The operator is checked before any argument runs.
        Callable Operator(object?[] frame)
        {
            var function = callee(frame);
            frame[0] = span;
            return Callable.From(function);
        }

        // Passing few arguments without an array is faster, and holds no sequence's head.
        object? CallOne(object?[] frame)
        {
            var (function, a) = (Operator(frame), arguments[0](frame));
            frame[0] = span;
            return function.Invoke(a);
        }

        object? CallTwo(object?[] frame)
        {
            var (function, a, b) = (Operator(frame), arguments[0](frame), arguments[1](frame));
            frame[0] = span;
            return function.Invoke(a, b);
        }

        object? CallAny(object?[] frame)
        {
            var (function, values) = (Operator(frame), RunAll(arguments, frame));
            frame[0] = span;
            return function.Apply(values);
        }

        return arguments.Length switch
        {
            1 => CallOne,
            2 => CallTwo,
            _ => CallAny,
        };
    }

    private Step PrepareLambda(Lambda function)
    {
        var (code, sources) = PrepareCode(function);
        return frame => new InterpretedFn(code).Capture(sources, frame);
    }

    private Step PrepareLetFn(LetFn group)
    {
        var slots = Array.ConvertAll(group.Locals, Slot);
        var functions = Array.ConvertAll(group.Functions, function => PrepareCode((Lambda)function));
        var body = Prepare(group.Body);
        return frame =>
        {
            for (var i = 0; i < slots.Length; i++)
            {
                frame[slots[i]] = new InterpretedFn(functions[i].Code);
            }

            for (var i = 0; i < slots.Length; i++)
            {
                ((InterpretedFn)frame[slots[i]]!).Capture(functions[i].Sources, frame);
            }

            return body(frame);
        };
    }

    private (FunctionCode Code, int[] Sources) PrepareCode(Lambda function)
    {
        var captured = FreeLocals.Of(function);
        return (new FunctionCode(function, captured), [.. captured.Select(Slot)]);
    }
}
