using System.Globalization;
using System.Text.RegularExpressions;
using CsCheck;

namespace JokerC.Tests.Compiler;

/// <summary>
/// Writes random programs that always end, lean on what the optimiser rewrites, print their effects as they go, and
/// now and then pass a value of the wrong type.
/// </summary>
internal sealed partial class ProgramGenerator(PCG random)
{
    private const string Prelude = """
        (defmacro show [e] `(println (try (pr-str ~e) (catch Error _# "throws"))))
        (defn spy [x] (print (if (or (number? x) (nil? x)) x "*") "") x)
        (defn boom [] (throw (ex-info "boom" {})))

        """;

    // N is a number, B a test, S a sequence, M a map, F a function of a number, P a predicate, A anything.
    // A lower-case n, s or m binds a new local of that kind for the rest of the template; ^n is the nearest one.
    private static readonly Dictionary<char, string[]> Templates = new()
    {
        ['N'] =
        [
            "(+ <N> <N>)", "(- <N> <N>)", "(* <N> <N>)", "(+ <N> <N> <N>)", "(- <N>)", "(inc <N>)", "(dec <N>)", "(/ <N> <N>)", "(quot <N> <N>)", "(mod <N> 7)", "(rem <N> <N>)",
            "(min <N> <N> <N>)", "(max <N> <N>)", "(abs <N>)", "(double <N>)", "(spy <N>)", "(spy <N>)", "(if <B> <N> <N>)", "(or (parse-long (str <N>)) <N>)", "(parse-long (str <N>))",
            "(let [<n=N>] <N>)", "(let [<s=S>] <N>)", "(let [<m=M>] <N>)", "(<F> <N>)", "(count <S>)", "(reduce + <S>)", "(apply + <S>)", "(apply * <S>)", "(reduce + <N> <S>)",
            "(reduce (fn [<n> <n>] <N>) 0 <S!>)", "(reduce (fn [<n> <n>] <N>) <S!>)", "(first <S>)", "(last <S>)", "(nth <S> 1 <N>)", "(:a <M>)", "(get <M> :b <N>)", "(get-in {:k <M>} [:k :a])",
            "(try <N> (catch Error _ <N>))", "(try <N> (finally (spy <N>)))", "(if <B> (boom) <N>)", "(case <N> 0 <N> 1 <N> (2 3) <N> 4 <N> <N>)", "(case (if <B> :x \"y\") :x <N> \"y\" <N>)",
            "(loop [i 0 <n=N>] (if (< i 3) (recur (inc i) <N>) <N>))", "(loop [i 0 t 0] (if (< i 3) (recur (inc i) (+ t 0.5 <N>)) t))", "(let [[<n> <n>] [<N!> <N!>]] <N>)",
            "(loop [r <S> t 0] (if (seq r) (recur (rest r) (+ t (first r))) t))", "(loop [[x & more] <S> t 0] (if x (recur more (+ t x)) t))", "(let [{<n> :a} <M!>] <N>)",
            "(letfn [(f [k <n>] (if (pos? k) (f (dec k) <N>) <N>))] (f 2 <N!>))", "(let [g <F>] (+ (g <N>) (g <N>)))", "((fnil + 1) (when <B> <N>) <N>)", "(do (doseq [<n=S> :when <B>] (spy <N>)) 1)",
            "(do (run! spy <S>) 2)", "(let [[<n> & <s>] <S!>] (+ <N> (count ^s)))", "(let [<s=S>] (+ (count ^s) (reduce + ^s)))", "(some (fn [<n>] (when <B> <N>)) <S!>)",
        ],
        ['B'] =
        [
            "(< <N> <N>)", "(>= <N> <N>)", "(= <N> <N>)", "(== <N> <N>)", "(not= <N> <N>)", "(<= <N> <N> <N>)", "(<P> <N>)", "(not <B>)", "(and <B> <B>)", "(or <B> <B>)", "(nil? <A>)", "(some? <A>)",
            "(every? <P> <S>)", "(empty? <S>)", "(seq <S>)", "(spy <B>)", "<N>",
        ],
        ['S'] =
        [
            "(map <F> <S>)", "(map spy <S>)", "(filter <P> <S>)", "(remove <P> <S>)", "(keep (fn [<n>] (when <B> <N>)) <S!>)", "(take <K> <S>)", "(drop <K> <S>)", "(take-while <P> <S>)", "(drop-while <P> <S>)",
            "(map-indexed + <S>)", "(take 4 (iterate <F> <N>))", "(range <K> 9 2)", "(range 5 <K> -1)", "(rest <S>)", "(next <S>)", "(concat <S> <S>)", "(vec <S>)", "[<N> <N> <N>]", "(if <B> <S> <S>)",
            "(for [<n=S> :when <B>] <N>)", "(for [<n=S> :while <B> :let [<n=N>] <n=S>] <N>)", "(let [<s=S>] <S>)", "(let [<n=N>] <S>)", "((juxt <F> <F>) <N>)", "(lazy-seq (cons <N> <S>))",
        ],
        ['M'] = ["{:a <N> :b <N>}", "(assoc <M> :a <N> :c <N>)", "(update <M> :a <F>)", "(update <M> :b (fnil + 0) <N>)", "(update-in <M> [:x :y] (fnil inc 0))", "(assoc-in <M> [:x :z] <N>)"],
        ['F'] = ["(fn [<n>] <N>)", "(fn [<n>] <N>)", "(comp <F> <F>)", "(partial + <N>)", "(constantly <N>)", "(fn [<n> & _] <N>)"],
        ['P'] = ["(fn [<n>] <B>)", "(complement <P>)", "(comp <P> <F>)"],
        ['A'] = ["<N>", "<B>", "<S>", "<M>", "(str <N> <B>)"],
    };

    private static readonly Dictionary<char, string[]> Leaves = new()
    {
        ['N'] = ["0", "1", "2", "3", "-4", "7", "1", "2", "5", "0.5", "2.0", "1/2", "3N"],
        ['K'] = ["0", "1", "2", "3"],
        ['B'] = ["true", "false", "nil"],
        ['S'] = ["(range 4)", "(range 1 6)", "[3 1 2]", "[1.5 2 4]", "'(2 4)", "nil", "(map spy [5 6 7])"],
        ['M'] = ["{:a 1}", "{:a 2 :b 3.5}"],
        ['F'] = ["inc", "dec", "-", "spy", "identity"],
        ['P'] = ["pos?", "zero?", "neg?", "int?", "#{1 2}"],
        ['A'] = ["nil", ":k", "\"s\""],
    };

    private readonly List<(string Name, char Kind, char? Takes)> _globals = [];
    private int _lastName;

    public static Gen<string> Programs { get; } = Gen.ULong.Select(seed => new ProgramGenerator(new PCG(1, seed)).Write());

    private string Write()
    {
        var text = Prelude;
        for (var i = 0; i < 30; i++)
        {
            var (name, kind, takes) = ($"g{i}", Pick(['N', 'N', 'S']), Pick(['N', 'S']));
            switch (random.Next(5))
            {
                case 0:
                    text += $"(defn {name} [p] {Make(kind, 3, [("p", takes)])})\n";
                    _globals.Add((name, kind, takes));
                    break;
                case 1:
                    // Making a lazy sequence cannot throw, so the program goes on.
                    text += kind == 'S' ? $"(def {name} (map (fn [p] {Make('N', 2, [("p", 'N')])}) {Pick(Leaves['S'])}))\n" : $"(def {name} (+ 1 {Pick(Leaves['N'])}))\n";
                    _globals.Add((name, kind, null));
                    break;
                default:
                    text += $"(show {Make(Pick(['N', 'N', 'N', 'A']), 4, [])})\n";
                    break;
            }
        }

        return text;
    }

    private T Pick<T>(IReadOnlyList<T> choices) => choices[(int)random.Next((uint)choices.Count)];

    private string Make(char kind, int depth, List<(string Name, char Kind)> outer)
    {
        if (kind == 'N' && random.Next(60) == 0)
        {
            return Pick(Leaves['A']);
        }

        if (random.Next(6) == 0 && _globals.FindAll(global => global.Kind == kind) is [_, ..] globals && Pick(globals) is var chosen)
        {
            return chosen.Takes is { } takes ? $"({chosen.Name} {Make(takes, depth - 1, outer)})" : chosen.Name;
        }

        if (depth <= 0 || kind == 'K' || random.Next(8) == 0)
        {
            return outer.FindAll(local => local.Kind == kind) is [_, ..] locals && random.Next(4) > 0 ? Pick(locals).Name : Pick(Leaves[kind]);
        }

        List<(string Name, char Kind)> scope = [.. outer];
        return Hole().Replace(Pick(Templates[kind]), hole =>
        {
            var letter = hole.Groups["kind"].Value[0];
            if (hole.Value[0] == '^')
            {
                return scope.FindLast(local => local.Kind == char.ToUpperInvariant(letter)).Name;
            }

            if (char.IsUpper(letter))
            {
                // A hole marked ! stands outside the scope of the template's own locals.
                return Make(letter, depth - 1, hole.Groups["outside"].Success ? outer : scope);
            }

            var value = hole.Groups["value"].Success ? " " + Make(hole.Groups["value"].Value[0], depth - 1, scope) : "";
            scope.Add((string.Create(CultureInfo.InvariantCulture, $"{letter}{++_lastName}"), char.ToUpperInvariant(letter)));
            return scope[^1].Name + value;
        });
    }

    [GeneratedRegex(@"<(?<kind>[A-Za-z])(?:=(?<value>[A-Z])|(?<outside>!))?>|\^(?<kind>[a-z])")]
    private static partial Regex Hole();
}
