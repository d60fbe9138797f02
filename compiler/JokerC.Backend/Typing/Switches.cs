namespace JokerC.Backend.Typing;

internal static class Switches
{
    private const int FewestCases = 4;
    private const int MostSlotsPerCase = 3;

    /// <summary>A jump table for a chain of tests of one unboxed Int against dense constants, or null.</summary>
    public static Switch? From(If first)
    {
        if (Comparison(first.Test) is not var (subject, _))
        {
            return null;
        }

        Dictionary<long, Node> branches = [];
        Node rest = first;
        while (rest is If choice && Comparison(choice.Test) is var (use, value) && use.Local == subject.Local && branches.TryAdd(value, choice.Then))
        {
            rest = choice.Else;
        }

        var isDense = (Int128)branches.Keys.Max() - branches.Keys.Min() < branches.Count * MostSlotsPerCase;
        return branches.Count >= FewestCases && isDense
            ? new Switch(first.Span, [.. branches.Keys], [subject, .. branches.Values, rest]) { Type = first.Type }
            : null;
    }

    private static (LocalRef Subject, long Value)? Comparison(Node test) =>
        test is BuiltinCall { CoreName: "=", Operands: [LocalRef { Type.Kinds: Kinds.Int } use, Constant { Value: long value }] }
            ? (use, value)
            : null;
}
