namespace JokerC.Runtime.Text.Patterns;

/// <summary>Turns a syntax tree into steps. It works backwards, so each step knows its successor when it is made.</summary>
internal sealed class PatternCompiler
{
    private const int MaxSteps = 1 << 20;

    private readonly List<Step> _steps = [];
    private int _branchCount;

    public static Automaton Compile(PatternNode tree)
    {
        var compiler = new PatternCompiler();
        int entry = compiler.Emit(tree, compiler.Add(new Step(StepKind.Match, 0)));
        return new Automaton([.. compiler._steps], entry, compiler._branchCount);
    }

    private int Add(Step step)
    {
        _steps.Add(_steps.Count < MaxSteps ? step : throw Errors.Eval("Invalid regex: expression too large"));
        return _steps.Count - 1;
    }

    private Step Fork(int body, int exit, bool prefersBody) =>
        new(StepKind.Fork, prefersBody ? body : exit) { Other = prefersBody ? exit : body, Slot = _branchCount++ };

    /// <summary>The entry of steps that match a node and then go to <paramref name="next"/>.</summary>
    private int Emit(PatternNode node, int next)
    {
        StackGuard.Check();
        switch (node)
        {
            case PatternNode.Chars chars:
                return Add(new Step(StepKind.Chars, next) { Set = chars.Set });
            case PatternNode.Assertion assertion:
                return Add(new Step(StepKind.Assert, next) { Anchor = assertion.Anchor });
            case PatternNode.Capture capture:
                int close = Add(new Step(StepKind.Save, next) { Slot = (capture.Group * 2) + 1 });
                return Add(new Step(StepKind.Save, Emit(capture.Body, close)) { Slot = capture.Group * 2 });
            case PatternNode.Combination { Parts: var parts } combination:
                int entry = parts.Count == 0 ? next : Emit(parts[^1], next);
                for (int i = parts.Count - 2; i >= 0; i--)
                {
                    entry = combination.IsChoice ? Add(Fork(Emit(parts[i], next), entry, prefersBody: true)) : Emit(parts[i], entry);
                }

                return entry;
            default:
                return EmitRepeat((PatternNode.Repeat)node, next);
        }
    }

    private int EmitRepeat(PatternNode.Repeat repeat, int next)
    {
        int entry = next;
        int required = repeat.Min;
        if (repeat.Max != PatternNode.Repeat.Unbounded)
        {
            for (int i = repeat.Min; i < repeat.Max; i++)
            {
                entry = Add(Fork(Emit(repeat.Body, entry), next, repeat.IsGreedy));
            }
        }
        else if (repeat is { IsGreedy: true, Body: PatternNode.Chars chars })
        {
            entry = Add(new Step(StepKind.Run, next) { Set = chars.Set, Slot = _branchCount++ });
        }
        else
        {
            int loop = Add(default);
            int body = Emit(repeat.Body, loop);
            _steps[loop] = Fork(body, next, repeat.IsGreedy);

            // A star over a body that can be empty is built as (body+)?, which keeps Perl's order of preference.
            entry = required-- > 0 ? body : repeat.Body.CanBeEmpty ? Add(Fork(body, next, repeat.IsGreedy)) : loop;
        }

        for (; required > 0; required--)
        {
            entry = Emit(repeat.Body, entry);
        }

        return entry;
    }
}
