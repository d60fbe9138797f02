namespace JokerC.Runtime.Text.Patterns;

/// <summary>Turns a syntax tree into links, working backwards as <see cref="PatternCompiler"/> does.</summary>
internal sealed class LinkCompiler
{
    /// <summary>Links call each other, so their number bounds the use of the stack.</summary>
    private const int MaxLinks = 400;

    private int _count;
    private bool _hasEmptyLoop;

    private bool IsUnfit => _hasEmptyLoop || _count > MaxLinks;

    /// <summary>Null for a pattern that is too large, or that repeats something empty without limit.</summary>
    public static Link? Compile(PatternNode tree)
    {
        var compiler = new LinkCompiler();
        Link entry = compiler.Emit(tree, new Link.End());
        return compiler.IsUnfit ? null : entry;
    }

    private static Link.Choice Optional(Link body, Link exit, bool isGreedy) =>
        new(isGreedy ? [body, exit] : [exit, body], exit);

    private Link Emit(PatternNode node, Link next)
    {
        _count++;
        return IsUnfit ? next : node switch
        {
            PatternNode.Chars { Set.PlainChar: { } c } when next is Link.Literal rest => Prepend(c, rest),
            PatternNode.Chars { Set.PlainChar: { } c } => new Link.Literal(c.ToString(), next),
            PatternNode.Chars chars => new Link.Members(chars.Set, 1, next),
            PatternNode.Assertion assertion => new Link.Assertion(assertion.Anchor, next),
            PatternNode.Capture capture => EmitCapture(capture, next),
            PatternNode.Combination { IsChoice: true, Parts.Count: > 0 } choice => EmitChoice(choice.Parts, next),
            PatternNode.Combination sequence => EmitSequence(sequence.Parts, next),
            _ => EmitRepeat((PatternNode.Repeat)node, next),
        };
    }

    private static Link.Literal Prepend(char c, Link.Literal rest) => new(c.ToString() + rest.Text, rest.Next!);

    private Link.Save EmitCapture(PatternNode.Capture capture, Link next)
    {
        _count++;
        var close = new Link.Save((capture.Group * 2) + 1, next);
        return new Link.Save(capture.Group * 2, Emit(capture.Body, close));
    }

    private Link.Choice EmitChoice(List<PatternNode> parts, Link next)
    {
        var ways = new Link[parts.Count];
        for (int i = 0; i < ways.Length; i++)
        {
            ways[i] = Emit(parts[i], next);
        }

        return new Link.Choice(ways, next);
    }

    private Link EmitSequence(List<PatternNode> parts, Link next)
    {
        for (int i = parts.Count - 1; i >= 0; i--)
        {
            next = Emit(parts[i], next);
        }

        return next;
    }

    private Link EmitRepeat(PatternNode.Repeat repeat, Link next)
    {
        bool isEndless = repeat.Max == PatternNode.Repeat.Unbounded;
        if (repeat.Body is PatternNode.Chars chars)
        {
            int max = isEndless ? RunLink.Endless : repeat.Max;
            return max == 0 ? next
                : max == repeat.Min ? new Link.Members(chars.Set, max, next)
                : new RunLink(chars.Set, repeat.Min, max, repeat.IsGreedy, next);
        }

        Link entry = isEndless ? EmitLoop(repeat, next) : next;
        for (int i = repeat.Min; i < repeat.Max && !IsUnfit; i++)
        {
            entry = Optional(Emit(repeat.Body, entry), next, repeat.IsGreedy);
        }

        for (int i = 0; i < repeat.Min; i++)
        {
            entry = Emit(repeat.Body, entry);
        }

        return entry;
    }

    private Link.Loop EmitLoop(PatternNode.Repeat repeat, Link next)
    {
        _hasEmptyLoop |= repeat.Body.CanBeEmpty;
        int before = _count;
        var loop = new Link.Loop(next);
        loop.Close(Optional(Emit(repeat.Body, loop), next, repeat.IsGreedy), _count - before + 2);
        return loop;
    }
}
