using JokerC.Frontend.Diagnostics;
using Mono.Cecil.Cil;

namespace JokerC.Backend.Emit;

/// <summary>A place to branch to.</summary>
internal sealed class Label
{
    public Instruction Anchor { get; } = Instruction.Create(OpCodes.Nop);

    /// <summary>The stack that every way here must bring; null while there is none.</summary>
    public ClrType[]? Stack { get; set; }

    public bool IsPlaced { get; set; }
}

/// <summary>Branches, joins and exception handlers.</summary>
internal sealed partial class IlBuilder
{
    public void Place(Label label)
    {
        Join(label);
        label.IsPlaced = true;
        if (label.Stack is { } stack)
        {
            Enter(label.Anchor, stack);
        }
    }

    public void Jump(Label label)
    {
        Join(label);
        End(Instruction.Create(OpCodes.Br, label.Anchor), []);
    }

    /// <summary>Pops a Boolean or a reference, and jumps if it is true or not null.</summary>
    public void JumpIf(bool expected, Label label)
    {
        Append(Instruction.Create(expected ? OpCodes.Brtrue : OpCodes.Brfalse, label.Anchor), [IsReachable && Top().IsValueType ? ClrType.Boolean : ClrType.Object], null);
        Join(label);
    }

    /// <summary>Pops two Int32s, and jumps on a comparison such as <c>bne.un</c>.</summary>
    public void JumpOn(OpCode comparison, Label label)
    {
        Append(Instruction.Create(comparison, label.Anchor), [ClrType.Int32, ClrType.Int32], null);
        Join(label);
    }

    /// <summary>Pops an Int32 and jumps to the label at that position, or goes on if there is none.</summary>
    public void JumpTable(Label[] labels)
    {
        Append(Instruction.Create(OpCodes.Switch, Array.ConvertAll(labels, label => label.Anchor)), [ClrType.Int32], null);
        Array.ForEach(labels, Join);
    }

    /// <summary>Jumps out of a protected region or a handler.</summary>
    public void Leave(Label label)
    {
        Require(_stack.Count == 0, "values are left on the stack at the end of a protected region");
        Join(label);
        End(Instruction.Create(OpCodes.Leave, label.Anchor), []);
    }

    /// <summary>Starts a protected region; the result is for <see cref="AddCatch"/>.</summary>
    public Instruction BeginTry()
    {
        Require(_stack.Count == 0, "a protected region begins on a stack that is not empty");
        return Enter(Instruction.Create(OpCodes.Nop), []);
    }

    /// <summary>Ends the region with a handler, which takes everything if there is no filter. Both begin with the exception on the stack.</summary>
    public void AddCatch(Instruction start, Action? filter, Action handler)
    {
        Require(!IsReachable, "control falls out of a protected region");
        var filterStart = filter is null ? null : Enter(Instruction.Create(OpCodes.Nop), [ClrType.Object]);
        filter?.Invoke();
        End(Instruction.Create(OpCodes.Endfilter), [ClrType.Boolean]);
        var handlerStart = Enter(Instruction.Create(OpCodes.Nop), [ClrType.Object]);
        handler();
        Require(!IsReachable, "control falls out of a handler");

        // A handler's end is the instruction after it, which must exist even where nothing can follow.
        var handlerEnd = Enter(Instruction.Create(OpCodes.Ldnull), [ClrType.Null]);
        Throw();
        TooLargeException.ThrowIfOver(_body.ExceptionHandlers.Count + 1, ClrLimits.Count, "try forms in one method");
        _body.ExceptionHandlers.Add(new ExceptionHandler(filter is null ? ExceptionHandlerType.Catch : ExceptionHandlerType.Filter)
        {
            TryStart = start,
            TryEnd = filterStart ?? handlerStart,
            FilterStart = filterStart,
            CatchType = filter is null ? _module.Import(ClrType.Object) : null,
            HandlerStart = handlerStart,
            HandlerEnd = handlerEnd,
        });
    }

    private Instruction Enter(Instruction anchor, ClrType[] stack)
    {
        IsReachable = true;
        _stack.Clear();
        _stack.AddRange(stack);
        _body.Instructions.Add(anchor);
        return anchor;
    }

    private void Join(Label label)
    {
        if (!IsReachable)
        {
            return;
        }

        if (label.Stack is not { } known)
        {
            Require(!label.IsPlaced, "a branch goes back to code that was dropped");
            label.Stack = [.. _stack];
            return;
        }

        Require(known.Length == _stack.Count, "the stack has different depths at a join");
        for (var i = 0; i < known.Length; i++)
        {
            if (!Fits(_stack[i], known[i]))
            {
                Require(!label.IsPlaced && !known[i].IsValueType && !_stack[i].IsValueType, $"{known[i]} meets {_stack[i]} at a join");
                known[i] = Fits(known[i], _stack[i]) ? _stack[i] : ClrType.Object;
            }
        }
    }
}
