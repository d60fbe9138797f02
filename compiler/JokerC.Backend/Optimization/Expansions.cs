namespace JokerC.Backend.Optimization;

/// <summary>Replaces calls of joker.core with simpler code that does the same, in the same order.</summary>
internal static class Expansions
{
    private const int MostExpandedOperands = 8;
    private const int MostComparedCases = 12;

    public static Node? OfBuiltin(BuiltinCall call)
    {
        var build = new Build(call.Span);
        var name = call.CoreName;
        return (name, call.Operands) switch
        {
            ("not", [var x]) => build.Not(x),
            ("nil?", [var x]) => build.Primitive(PrimitiveKind.IsNil, x),
            ("some?", [var x]) => build.Not(build.Primitive(PrimitiveKind.IsNil, x)),
            ("boolean", [var x]) => build.If(x, build.Value(true), build.Value(false)),
            ("identity", [var x]) => x,
            ("not=", [_, _] both) => build.Not(build.Core("=", both)),
            ("=", [var x, Constant { Value: null }]) => build.Primitive(PrimitiveKind.IsNil, x),
            ("+" or "-" or "*" or "/" or "min" or "max" or "bit-and" or "bit-or" or "bit-xor", { Length: > 2 and <= MostExpandedOperands } all) =>
                Build.LetAll(all, atoms => atoms[1..].Aggregate(atoms[0], (left, right) => build.Core(name, left, right))),
            ("<" or "<=" or ">" or ">=" or "=" or "==", { Length: > 2 and <= MostExpandedOperands } all) =>
                Build.LetAll(all, atoms => Chain(build, name, atoms)),
            ("assoc", { Length: 5 or 7 or 9 } all) =>
                Build.LetAll(all, atoms => atoms[1..].Chunk(2).Aggregate(atoms[0], (map, entry) => build.Core(name, [map, .. entry]))),
            ("update", [_, _, _, ..] all) => Build.LetAll(all, atoms => UpdateIn(build, atoms[0], [atoms[1]], old => build.Call(atoms[2], [old, .. atoms[3..]]))),
            ("update-in", [var map, var path, .. var rest]) when KeysOf(path) is { } keys =>
                OnPath(map, keys, rest, (m, ks, more) => UpdateIn(build, m, ks, old => build.Call(more[0], [old, .. more[1..]]))),
            ("assoc-in", [var map, var path, var value]) when KeysOf(path) is { } keys =>
                OnPath(map, keys, [value], (m, ks, more) => AssocIn(build, m, ks, more[0])),
            ("get-in", [var map, var path]) when KeysOf(path) is { } keys =>
                OnPath(map, keys, [], (m, ks, _) => ks.Aggregate(m, (inner, key) => build.Core("get", inner, key))),
            ("case-index__", [var value, Constant { Value: Map cases }]) when IsCheapToCompare(cases) =>
                build.Let("value", value, atom => Compare(build, atom, cases)),
            _ => null,
        };
    }

    private static Node Chain(Build build, string comparison, Node[] atoms) => atoms.Length == 2
        ? build.Core(comparison, atoms)
        : build.If(build.Core(comparison, atoms[..2]), Chain(build, comparison, atoms[1..]), build.Value(false));

    private static Node[]? KeysOf(Node path) => path switch
    {
        CollectionLiteral { Kind: CollectionKind.Vector, Operands.Length: > 0 and <= MostExpandedOperands } literal => literal.Operands,
        Constant { Value: Vector { Count: > 0 and <= MostExpandedOperands } keys } => Array.ConvertAll(Seqs.ToArray(keys), Node (key) => new Constant(path.Span, key)),
        _ => null,
    };

    private static Node OnPath(Node map, Node[] keys, Node[] rest, Func<Node, Node[], Node[], Node> body) =>
        Build.LetAll([map, .. keys, .. rest], atoms => body(atoms[0], atoms[1..(keys.Length + 1)], atoms[(keys.Length + 1)..]));

    private static BuiltinCall UpdateIn(Build build, Node map, Node[] keys, Func<Node, Node> change)
    {
        var old = build.Core("get", map, keys[0]);
        return build.Core("assoc", map, keys[0], keys.Length == 1 ? change(old) : build.Let("inner", old, inner => UpdateIn(build, inner, keys[1..], change)));
    }

    private static BuiltinCall AssocIn(Build build, Node map, Node[] keys, Node value) => keys.Length == 1
        ? build.Core("assoc", map, keys[0], value)
        : UpdateIn(build, map, keys[..^1], inner => build.Core("assoc", inner, keys[^1], value));

    // Many Ints become a jump table later; many of anything else are better found by hashing.
    private static bool IsCheapToCompare(Map cases)
    {
        var keys = Array.ConvertAll(Seqs.ToArray(cases), entry => ((Vector)entry!)[0]);
        return Array.TrueForAll(keys, key => key is long) || (keys.Length <= MostComparedCases && Array.TrueForAll(keys, key => key is Keyword or string or long or null));
    }

    private static Node Compare(Build build, Node value, Map cases) => Seqs.ToArray(cases)
        .Cast<Vector>()
        .OrderByDescending(entry => (long)entry[1]!)
        .Aggregate((Node)build.Value(-1L), (otherwise, entry) => build.If(build.Core("=", value, build.Value(entry[0])), build.Value(entry[1]), otherwise));
}
