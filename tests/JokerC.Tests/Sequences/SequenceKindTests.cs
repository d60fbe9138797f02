using JokerC.Tests.Support;

namespace JokerC.Tests.Sequences;

/// <summary>What kind of value a sequence function gives, and how much of its input it computes.</summary>
public class SequenceKindTests
{
    private const string Prelude = """
        (def n (atom 0))
        (defn tick [] (swap! n inc))
        (defn used [f] (try (f) (catch Error e nil)) @n)
        (defmacro listed? [[a [b]]] [(list? a) (list? b)])
        (defmacro built [] `(listed? [(+ ~@[1 2]) [(+ 3)]]))
        """;

    [Theory]
    [InlineData("(map list? [(cons 1 ()) (cons 1 (rest [0])) (list* 1 2 nil) (cons 1 []) (cons 1 (lazy-seq nil))])", "(true true true false false)")]
    [InlineData("(map #(list? (seq %)) [(lazy-seq '(1)) (concat nil '(1)) (drop 1 '(0 1)) (lazy-seq (cons 1 nil))])", "(false false false false)")]
    [InlineData("(built)", "[true true]")]
    [InlineData("(map rest [(concat) (drop 2 [1]) (drop-while odd? [1]) (take 0 [1]) (rest (map inc [1])) [] () (lazy-seq [1])])", "(nil nil nil nil nil () () ())")]
    [InlineData("(used #(first (flatten [(repeatedly 3 tick) (repeatedly 5 tick)])))", "3")]
    [InlineData("(used #(first (tree-seq vector? (fn [_] (repeatedly 3 tick)) [])))", "3")]
    [InlineData("(used #(zipmap [:a :a] (repeatedly tick)))", "3")]
    [InlineData("(used #(mapv + [] [] (repeatedly tick)))", "1")]
    [InlineData("(used #(first (partitionv 3 3 (repeatedly tick) [0])))", "2")]
    [InlineData("(used #(@n (tick) 2 3 4 5))", "0")]
    [InlineData("(used #((comp @n tick)))", "0")]
    [InlineData("""(with-in-str ":k\nab\nx(1)\nc" [(read) (read-line) (read) (read) (read-line)])""", """[:k "ab" x (1) ""]""")]
    public void Compiled_and_evaluated_code_agree_on(string expression, string expected)
    {
        var source = $"{Prelude} (pr {expression})";
        Assert.Equal(new Outcome(0, expected, ""), InProcess.Run(source));
        Assert.Equal(new Outcome(0, expected, ""), InProcess.Interpret(source));
    }
}
