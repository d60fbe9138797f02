using JokerC.Backend;
using JokerC.Tests.Support;

namespace JokerC.Tests.Compiler;

/// <summary>Each pass is seen in the printed IR, and the program's output must not change.</summary>
public sealed class OptimizerTests
{
    [Theory]
    [InlineData("(defn twice [x] (* 2 x)) (println (twice (rand-int 1)))", "(*:Int 2", "user/twice")]
    [InlineData("(println ((fn [a b] (str a b)) 1 2))", "(str", "(fn")]
    [InlineData("(println (update {:a 1} :a (fnil + 0) 2))", "(assoc", "fnil")]
    [InlineData("(println (get-in {:a {:b 1}} [:a :b]))", "(get:Int (get", "get-in")]
    [InlineData("(println ((comp inc (partial * 2)) 4))", "(inc:Int", "partial")]
    [InlineData("(let [[a b] [(rand-int 1) 2]] (println (+ a b)))", "(+:Int", "nth")]
    [InlineData("(let [{:keys [a]} {:a (rand-int 1)}] (println (inc a)))", "(inc:Int", "(map")]
    [InlineData("(def k 3) (println (* k (rand-int 1)))", "(*:Int 3", "user/k")]
    [InlineData("(defn unused [] (println :never)) (println 1)", "println", ":never")]
    public void Inlining_removes_calls_and_allocations(string source, string present, string absent) => AssertIr(source, present, absent);

    [Theory]
    [InlineData("(println (reduce + (map inc (filter even? (range 9)))))", "(+:Int", "filter")]
    [InlineData("(println (count (for [a (range 3) b (range a) :when (odd? b)] b)))", "(loop", "for-")]
    [InlineData("(doseq [x (take 2 (iterate inc 5))] (println x))", "(inc:Int", "iterate")]
    [InlineData("(defn evens [s] (filter even? s)) (println (apply + (evens (range 9))))", "(even?:Boolean", "filter")]
    [InlineData("(def s (map inc (range 4))) (println (reduce + s))", "(+:Int", "user/s")]
    [InlineData("(let [s (map inc (range 4))] (println (reduce + s) (count s)))", "(map", "%Own")]
    public void A_sequence_with_one_consumer_becomes_a_loop(string source, string present, string absent) => AssertIr(source, present, absent);

    [Theory]
    [InlineData("(println (sort (partition-all 2 (range 1))))", "%Own")]
    [InlineData("(let [[head & more] (distinct [1 2 3])] (println head (vec more)))", "%Own")]
    [InlineData("(loop [s (distinct [1 2])] (when (seq s) (println (first s)) (recur (rest s))))", "%Release")]
    public void Other_sequences_with_one_consumer_are_owned(string source, string present) => AssertIr(source, present, "%Narrow");

    [Theory]
    [InlineData("(let [s (distinct [1 2])] (println (vec s) (first s)))")]
    [InlineData("(let [s (distinct [1 2])] (dotimes [_ 2] (println (vec s))))")]
    [InlineData("(let [s (distinct [1 2]) f (fn [] (vec s))] (println (map #(%) [f f])))")]
    [InlineData("(let [s (distinct [1 2])] (println (nth s (dec (count s)))))")]
    [InlineData("(loop [s (distinct [1 2]) all []] (if (seq s) (recur (rest s) (conj all s)) (println all)))")]
    public void A_sequence_that_is_seen_again_keeps_its_cells(string source) => AssertIr(source, "distinct", "%Own");

    [Theory]
    [InlineData("(defn fib [n] (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))) (println (fib 9))", "user/fib<Int> [n] -> Int", "<Any>")]
    [InlineData("(defn down [n] (if (pos? n) (inc (down (dec n))) 0)) (println (down (:n {:n 3})) (down 1/2))", "%IsInt", "%Own")]
    [InlineData("(println (letfn [(down [n] (if (pos? n) (inc (down (dec n))) 0))] (down 3)))", "user/down<Int>", "letfn")]
    [InlineData("(println (loop [x 0 i 0] (if (< i 3) (recur (+ x 0.5) (inc i)) (str x))))", "x:Double", "x:Int|Double")]
    [InlineData("(println (inc (or (parse-long \"4\") 0)))", "(inc:Int", "Nil|Int|")]
    public void Numbers_are_unboxed_without_hints(string source, string present, string absent) => AssertIr(source, present, absent);

    [Theory]
    [InlineData("(let [f (partial concat (map print [1 2]))] (dorun (f [])) (dorun (f [])))", "12")]
    [InlineData("(print (count (filter (partial not= (map print [1 2])) [[nil nil] [nil nil]])))", "120")]
    [InlineData("(doseq [s (map (constantly (map print [1 2])) [:a :b])] (dorun s))", "12")]
    [InlineData("(let [f (fnil count (map print [1 2]))] (dotimes [_ 2] (f nil)))", "12")]
    [InlineData("(let [f (constantly (fn [] 1))] (print (identical? (f) (f))))", "true")]
    public void What_a_combinator_passes_on_is_made_once(string source, string expected) => Assert.Equal(expected, InProcess.Run(source).Output);

    [Fact]
    public void A_dense_case_is_a_jump_table()
    {
        const string Source = "(dotimes [i 7] (print (case (dec i) 0 :a 1 :b 2 :c 4 :e :other)))";
        using var module = Mono.Cecil.ModuleDefinition.ReadModule(new MemoryStream(InProcess.Compile(Source).Assembly.Image));
        var code = module.Types.Single(type => type.Name == "<top level>").Methods.SelectMany(method => method.Body.Instructions);
        Assert.Contains(code, instruction => instruction.OpCode == Mono.Cecil.Cil.OpCodes.Switch);
        Assert.Equal(":other:a:b:c:other:e:other", InProcess.Run(Source).Output);
    }

    [Theory]
    [InlineData("(defn f [] 1) (println (with-redefs [f (fn [] 2)] (f)))", "(call user/f)")]
    [InlineData("(defn f [] 1) (defn f [] 2) (println (f))", "(call user/f)")]
    [InlineData("(defn f [] 1) (println (f) (resolve 'f))", "publish #'user/f")]
    [InlineData("(declare f) (println (nil? f)) (defn f [] 1) (println (f))", "(set user/f")]
    public void A_var_that_may_change_is_read_on_each_use(string source, string present) => AssertIr(source, present, "(function");

    private static void AssertIr(string source, string present, string absent)
    {
        var ir = InProcess.Compile(source, new CompileOptions { Goal = CompileGoal.Ir }).Ir;
        Assert.Contains(present, ir);
        Assert.DoesNotContain(absent, ir);
        Assert.Equal(InProcess.Interpret(source), InProcess.Run(source));
    }
}
