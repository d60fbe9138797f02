namespace JokerC.Tests.Compiler;

// Numbers, sequences and the functions that the optimiser opens up, with effects in between.
internal sealed partial record Grammar
{
    private const string ExpressionPrelude = """
        (defmacro show [e] `(println (try (pr-str ~e) (catch Error _# "throws"))))
        (defn spy [x] (print (if (or (number? x) (nil? x)) x "*") "") x)
        (defn boom [] (throw (ex-info "boom" {})))
        (defmulti area (fn [a _] (spy a)))
        (defmethod area 1 [a b] (* b b))
        (defmethod area 2 [a b] (area 1 (inc b)))
        (show (area 3 1))
        (defmethod area :default [a b] (- a b))

        """;

    private const string Stream = "(joker.json/json-seq \"3 1 2.5 4\")";

    // N is a number, B a test, S a sequence, M a map, F a function of a number, P a predicate, A anything.
    private static readonly Dictionary<char, string[]> ExpressionTemplates = new()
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
            "(nth <S> <N>)", "(apply max <S>)", "(apply min <S>)", "(apply max-key <F> <S>)", "(apply min-key <F> <S>)",
            "(count (set <S>))", "(count (apply str <S>))", "(peek (mapv <F> <S>))",
            "(get (frequencies <S>) 2 <N>)", "(count (get (group-by <F> <S>) 1))", "(reduce-kv (fn [<n> _ <n>] <N>) 0 <M!>)",
            "(let [[<n> <n>] (if <B!> [<N!> <N!>] [1 2])] <N>)", "(first (reduce (fn [[<n> <n>] <n>] [<N> <N>]) [0 1] <S!>))",
            "(loop [i 0 [<n> <n>] [1 <N!>]] (if (< i 3) (recur (inc i) [<N> <N>]) <N>))", "(first (sort <S>))", "(<S> <N>)", "(area <N> <N>)", "(reduce area 1 <S>)",
            "(let [a (atom <N>)] (swap! a <F>) (swap! a + <N>) @a)", "(get-in [[1 2.5] [<N> 4]] (if <B> [1 0] (list 0 1)))",
        ],
        ['B'] =
        [
            "(< <N> <N>)", "(>= <N> <N>)", "(= <N> <N>)", "(== <N> <N>)", "(not= <N> <N>)", "(<= <N> <N> <N>)", "(<P> <N>)", "(not <B>)", "(and <B> <B>)", "(or <B> <B>)", "(nil? <A>)", "(some? <A>)",
            "(every? <P> <S>)", "(empty? <S>)", "(seq <S>)", "(spy <B>)", "<N>",
            "(not-any? <P> <S>)", "(not-every? <P> <S>)", "(not= <N> <N> <N>)", "(number? <A>)", "(= <S> <S>)",
        ],
        ['S'] =
        [
            "(map <F> <S>)", "(map spy <S>)", "(filter <P> <S>)", "(remove <P> <S>)", "(keep (fn [<n>] (when <B> <N>)) <S!>)", "(take <K> <S>)", "(drop <K> <S>)", "(take-while <P> <S>)", "(drop-while <P> <S>)",
            "(map-indexed + <S>)", "(take 4 (iterate <F> <N>))", "(range <K> 9 2)", "(range 5 <K> -1)", "(rest <S>)", "(next <S>)", "(concat <S> <S>)", "(vec <S>)", "[<N> <N> <N>]", "(if <B> <S> <S>)",
            "(for [<n=S> :when <B>] <N>)", "(for [<n=S> :while <B> :let [<n=N>] <n=S>] <N>)", "(let [<s=S>] <S>)", "(let [<n=N>] <S>)", "((juxt <F> <F>) <N>)", "(lazy-seq (cons <N> <S>))",
            "(mapcat (fn [<n>] <S>) <S!>)", "(mapcat (fn [<n>] [^n (inc ^n)]) <S!>)", "(mapcat (fn [<n>] (for [x [1 2]] <N>)) <S!>)", "(map + <S> <S>)",
            "(map (fn [<n> <n>] <N>) <S!> <S!>)", "(map (fn [[<n> <n>]] <N>) (partition 2 1 <S!>))", "(map first (partition 3 <S>))", "(distinct <S>)",
            "(dedupe <S>)", "(interpose <N> <S>)", "(reductions + <N> <S>)", "(keep-indexed (fn [<n> <n>] (when <B> <N>)) <S!>)", "(repeat <K> <N>)",
            "(repeatedly <K> (fn [] <N>))", "(take 5 (range <N> <N> <N>))", "(take (min 4 <N>) <S>)", "(into <S> <S>)", "(mapv <F> <S>)", "(filterv <P> <S>)", "(mapv + <S> <S>)",
            "(apply concat (map (fn [<n>] <S>) <S!>))", "(when <B> <S>)", "(vals <M>)", "(map (fn [[<n> <n>]] <N>) (map-indexed vector <S!>))",
        ],
        ['M'] = ["{:a <N> :b <N>}", "(assoc <M> :a <N> :c <N>)", "(update <M> :a <F>)", "(update <M> :b (fnil + 0) <N>)", "(update-in <M> [:x :y] (fnil inc 0))", "(assoc-in <M> [:x :z] <N>)",
            "(merge <M> {:b <N>})", "(dissoc <M> :b)", "(reduce (fn [<m> <n>] <M>) {:a 0 :b <N!>} <S!>)"],
        ['F'] = ["(fn [<n>] <N>)", "(fn [<n>] <N>)", "(comp <F> <F>)", "(partial + <N>)", "(constantly <N>)", "(fn [<n> & _] <N>)"],
        ['P'] = ["(fn [<n>] <B>)", "(complement <P>)", "(comp <P> <F>)"],
        ['A'] = ["<N>", "<B>", "<S>", "<M>", "(str <N> <B>)"],
    };

    private static readonly Dictionary<char, string[]> ExpressionLeaves = new()
    {
        ['N'] = ["0", "1", "2", "3", "-4", "7", "1", "2", "5", "0.5", "2.0", "1/2", "3N"],
        ['K'] = ["0", "1", "2", "3"],
        ['B'] = ["true", "false", "nil"],
        ['S'] = ["(range 4)", "(range 1 6)", "[3 1 2]", "[1.5 2 4]", "'(2 4)", "nil", "(map spy [5 6 7])", Stream, Stream],
        ['M'] = ["{:a 1}", "{:a 2 :b 3.5}"],
        ['F'] = ["inc", "dec", "-", "spy", "identity"],
        ['P'] = ["pos?", "zero?", "neg?", "int?", "#{1 2}"],
        ['A'] = ["nil", ":k", "\"s\""],
    };

    public static Grammar Expressions => new(ExpressionPrelude, ExpressionTemplates, ExpressionLeaves, Defined: "NNS", Shown: "NNNA");
}
