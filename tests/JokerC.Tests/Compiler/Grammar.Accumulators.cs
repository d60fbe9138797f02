namespace JokerC.Tests.Compiler;

// Collections that are changed again and again while they escape, are shared, captured, thrown and read late. Whatever
// is kept is printed at the end, where it shows any change that was made to it in place.
internal sealed partial record Grammar
{
    private const string AccumulatorPrelude = """
        (defmacro show [e] `(println (try (pr-str ~e) (catch Error _# "throws"))))
        (def kept (atom ()))
        (defn keep! [x] (reset! kept (cons x (deref kept))) x)
        (defn later! [f] (keep! (lazy-seq [(f)])) nil)
        (def row (vec (range 40)))
        (def table (zipmap (range 12) (range)))
        (def start {:n 0 :v row :d table :t #{1 2} :w [row row [1 2 3 4]]})
        (def state (atom start))
        (def box (atom row))
        (defn bump [v i] (if (zero? (mod i 3)) v (loop [v v k 0] (if (< k 2) (recur (update v k inc) (inc k)) v))))
        (defn pick [w i] (loop [k 0] (if (< k (mod i 3)) (recur (inc k)) (nth w k))))
        (defn both [a b] (loop [a a k 0] (if (< k 2) (recur (assoc a k (+ 1 (nth b 0) (nth b 1))) (inc k)) a)))
        (defn log! [x] (dotimes [_ 1] nil) (swap! state update :v conj x))

        """;

    // N is a number, K a small index, B a test, V a vector of at least three numbers, W a vector of three of those, D a
    // map from numbers to numbers, T a set, G a map like start, and E an effect.
    private static readonly Dictionary<char, string[]> AccumulatorTemplates = new()
    {
        ['N'] =
        [
            "(nth <V> <K>)", "(<V> <K>)", "(peek <V>)", "(count <V>)", "(reduce + <V>)", "(get <D> <K> 0)", "(count <D>)", "(count <T>)", "(:n <G>)",
            "(get-in <W> [<K> <K>])", "(+ <N> <N>)", "(inc <N>)", "(do <E> <N>)", "(reduce + (vals <D>))", "(first <V>)", "(nth @box <K>)",
            "(count (:v @state))", "(if (< <N> 300) <N> (throw (ex-info \"big\" {:v (keep! <V>)})))", "(quot 7 (mod <N> 11))",
        ],
        ['B'] = ["(< <N> <N>)", "(= <V> <V>)", "(contains? <T> <N>)", "(contains? <D> <N>)", "(seq <V>)", "(zero? (mod (int <N>) 2))", "(contains? (conj #{} <V>) <V>)"],
        ['V'] =
        [
            "(conj <V> <N>)", "(assoc <V> <K> <N>)", "(assoc <V> <K> <N> <K> <N>)", "(update <V> <K> inc)", "(pop (conj <V> 1 2))", "(into <V> (range <K>))",
            "(into <V> [<N>])", "(bump <V> <K>)", "(both <V> <V>)", "(pick <W> <K>)", "(nth <W> <K>)", "(:v <G>)", "(peek <W>)", "(mapv inc <V>)", "[<N> <N> <N>]",
            "(swap! box conj <N>)", "(swap! box (fn [<v>] <V>))", "@box", "(get {:a <V>} :b <V>)", "(val (first (assoc {} :k <V>)))", "(with-meta <V> {:m 1})",
            "(let [<v=V> <v=V>] <V>)", "(first (reduce (fn [[<v> <v>] <n>] [<V> <V>]) [<V!> <V!>] (range 3)))",
            "(let [<v=V> f (fn [] ^v) <v=V>] (keep! (f)) <V>)", "(let [<v=V> s (map inc ^v) <v=V>] (keep! s) <V>)", .. Flows('v'),
        ],
        ['W'] =
        [
            "(assoc <W> <K> <V>)", "(assoc-in <W> [<K> <K>] <N>)", "(update-in <W> [<K> <K>] inc)", "(update <W> <K> conj <N>)", "(update <W> <K> (fn [<v>] <V>))",
            "[<V> <V> <V>]", "(:w <G>)", "(assoc-in <W> (if <B> [<K> <K>] (list <K> <K>)) <N>)", "(let [<w=W> <v=V>] (assoc ^w <K> <V> <K> <V>))",
            "(let [<w=W> i <K> j <K> a (nth ^w i) b (nth ^w j)] (assoc ^w i (conj b 1) j (conj a 2)))", "(vec (reverse <W>))",
            "(update-in <W> (list <K>) (fn [<v>] <V>))", "(update-in <W> (list <K> <K>) + <N>)", .. Flows('w'),
        ],
        ['D'] =
        [
            "(assoc <D> <N> <N>)", "(dissoc <D> <K>)", "(update <D> <K> (fnil inc 0))", "(into <D> (map (fn [x] [x x]) <V>))", "(conj <D> [<N> <N>])",
            "(merge <D> <D>)", "(:d <G>)", "(frequencies (map inc <V>))", "(dissoc (assoc <D> 50 1) 50)", .. Flows('d'),
        ],
        ['T'] = ["(conj <T> <N>)", "(disj <T> <K>)", "(into <T> <V>)", "(:t <G>)", "(set (filter pos? <V>))", "(with-meta <T> {:m 1})", .. Flows('t')],
        ['G'] =
        [
            "(update <G> :n inc)", "(update <G> :v conj <N>)", "(assoc <G> :v <V> :n <N>)", "(assoc-in <G> [:d <N>] <N>)", "(update <G> :t conj <N>)",
            "(update-in <G> [:w <K> <K>] + <N>)", "(update-in <G> [:w <K>] (fn [<v>] <V>))", "(assoc-in <G> (list :w <K> <K>) <N>)", "(update <G> :d (fn [<d>] <D>))",
            "(let [{<v> :v <d> :d :as <g>} <G!>] (assoc <G> :v <V> :d <D>))", "(let [<g=G> {<v> :v <w> :w} ^g] (if <B> ^g (assoc ^g :w <W> :v <V>)))",
            "{:n <N> :v <V> :d <D> :t <T> :w <W>}", "(merge <G> {:v <V>})", "(swap! state (fn [<g>] <G>))", "@state", .. Flows('g'),
        ],
        ['E'] =
        [
            "(keep! <V>)", "(keep! <G>)", "(keep! <W>)", "(keep! <D>)", "(later! (fn [] <V>))", "(later! (fn [] <G>))", "(print (count <V>) \"\")", "(log! <N>)",
            "(swap! box assoc <K> <N>)", "(swap! state update-in [:w <K> <K>] inc)", "(swap! state assoc-in [:d <N>] <N>)", "(swap! state (fn [<g>] <G>))",
            "(swap! state (fn [<g>] (-> ^g (update :v conj <N>) (update :n + <N>))))", "(reset! box <V>)",
            "(swap! state update-in (list :w <K>) (fn [<v>] <V>))", "(dotimes [<n> 3] <E>)", "(try <E> (catch Error _ nil))",
            "(let [<v> @box] <E> (print (nth ^v 0) (count ^v) \"\"))", "(let [<v> (:v @state)] <E> (print (count ^v) \"\"))", "(do <E> <E>)",
        ],
    };

    private static readonly Dictionary<char, string[]> AccumulatorLeaves = new()
    {
        ['N'] = ["0", "1", "2", "3", "7", "20", "33", "1", "5", "0.5"],
        ['K'] = ["0", "1", "2"],
        ['B'] = ["true", "false", "(< (count @kept) 9)"],
        ['V'] = ["row", "[1 2 3]", "(vec (range 70))", "(conj row 1)"],
        ['W'] = ["[row row row]", "(:w start)", "(vec (repeat 3 (conj row 2)))"],
        ['D'] = ["table", "{}", "(assoc table 20 1)"],
        ['T'] = ["#{}", "(set (range 12))"],
        ['G'] = ["start", "(update start :v conj 1)"],
        ['E'] = ["(swap! box conj 1)", "(log! 2)", "nil"],
        ['A'] = ["nil"],
    };

    public static Grammar Accumulators => new(AccumulatorPrelude, AccumulatorTemplates, AccumulatorLeaves, Defined: "VVWDTGG", Shown: "VVWWDTGGGN")
    {
        Ending = "(show @state) (show @box) (doseq [x @kept] (show x)) (show [row table start])",
        OddsOfWrongType = 400,
        OddsOfLeaf = 12,
    };

    /// <summary>The ways in which a collection of any kind goes round a loop, or is held while it changes.</summary>
    private static string[] Flows(char kind) => Array.ConvertAll(
        [
            "(reduce (fn [<x> <n>] <X>) <X!> (range 4))", "(reduce (fn [<x> <n>] <X>) <X!> (range 3))", "(loop [i 0 <x=X>] (if (< i 3) (recur (inc i) <X>) <X>))",
            "(loop [i 0 <x=X> <x=X>] (if (< i 3) (recur (inc i) <X> <X>) <X>))", "(nth (iterate (fn [<x>] <X>) <X!>) 3)", "(let [<x=X>] <X>)",
            "(let [<x=X> <x=X>] <E> <X>)", "(if <B> <X> <X>)", "(keep! <X>)", "(do <E> <X>)", "(let [<x=X>] (try <X> (catch Error _ ^x)))",
            "(let [<x=X>] (try <X> (finally (keep! ^x))))", "(let [<x=X> changed <X>] (print (hash ^x) \"\") changed)",
            "(last (keep! (reductions (fn [<x> <n>] <X>) <X!> [1 2])))", "(letfn [(f [k <x>] (if (pos? k) (f (dec k) <X>) ^x))] (f 2 <X!>))",
            "(first (mapv (fn [<x>] <X>) (repeat 2 <X!>)))",
        ],
        (string template) => template
            .Replace("<x", $"<{kind}", StringComparison.Ordinal)
            .Replace("^x", $"^{kind}", StringComparison.Ordinal)
            .Replace('X', char.ToUpperInvariant(kind)));
}
