using System.Globalization;

namespace JokerC.Tests.Compiler;

/// <summary>Writes programs that are very large in one way each, with what they must print.</summary>
internal static class LargePrograms
{
    /// <summary>Each shape, with the largest size that it is meant to be run at.</summary>
    public static readonly Dictionary<string, (int Size, Func<int, (string Source, object Output)> Write)> Shapes = new()
    {
        ["try forms"] = (8000, n => (
            $"(defn f [x a] {Each(n, i => $"(try (quot {i} x) (catch Error e (swap! a + {i})))")} @a) (print (f 0 (atom 0)))", Sum(n))),
        ["finally forms"] = (4000, n => (
            $"(defn f [a] {Each(n, i => $"(try (str a) (finally (swap! a + {i})))")} @a) (print (f (atom 0)))", Sum(n))),
        ["nested try forms"] = (4000, n => (
            $"(defn f [x] {Each(n, _ => "(inc (try")} (quot 1 x) {Each(n, _ => "(catch Error e 0)))")}) (print (f 0))", n)),
        ["assertions"] = (10_000, n => (
            $"(require '[joker.test :as t]) (t/deftest big {Each(n, i => $"(t/is (= {i + 1} (inc {i})))")}) (print (:pass (with-redefs [t/*test-out* (joker.core/buffer__)] (t/run-tests))))", n)),
        ["string literal"] = (90_000_000, n => (
            $"(def s \"{new string('x', n)}é😀\") (print (count s) (subs s {n - 1}))", $"{n + 2} xé😀")),
        ["many strings"] = (100_000, n => (
            $"(def v [{Each(n, i => $"\"{i:D900}\"")}]) (print (reduce + (map parse-long v)))", Sum(n))),
        ["forms"] = (50_000, n => (
            $"(def a (atom 0)) {Each(n, i => $"(try (swap! a + (count (str \"form {i:D6}\" @a)) (- {i} 11 (count (str @a)))) (catch Error e (prn e)))")} (print @a)", Sum(n))),
        ["functions"] = (70_000, n => (
            $"(defn f-1 [x] x) {Each(n, i => $"(defn f{i} [x] (try (+ {i} (f{i - 1} x)) (catch ExInfo e 0)))")} (print (f{n - 1} 0))", Sum(n))),
        ["vars"] = (70_000, n => (
            $"{Each(n, i => $"(def v{i} (parse-long \"{i}\"))")} (print (+ {Each(n, i => $"v{i}")}))", Sum(n))),
        ["constants"] = (700_000, n => (
            $"(def v [(str 1) {Each(n, i => $"{i}")}]) (print (reduce + (rest v)))", Sum(n))),
        ["scattered constants"] = (100_000, n => (
            $"(defn f [m] (+ {Each(n, i => $"(:k{i} m {i})")})) (print (f {{}}))", Sum(n))),
        ["computed map"] = (50_000, n => (
            $"(defn f [x] {{{Each(n, i => $":k{i} (+ x {i})")}}}) (print (reduce + (vals (f 0))))", Sum(n))),
        ["arguments"] = (70_000, n => (
            $"(defn f [& xs] (reduce + xs)) (defn g [h x] (+ (f {Each(n, i => $"{i}")}) (h {Each(n, _ => "x")}))) (print (g + 0))", Sum(n))),
        ["bindings"] = (70_000, n => (
            $"(defn f [x-1] (let [{Each(n, i => $"x{i} (+ x{i - 1} {i})")}] x{n - 1})) (print (f 0))", Sum(n))),
        ["closures"] = (20_000, n => (
            $"(defn f [x] [{Each(n, i => $"(fn [] (+ x {i}))")}]) (print (reduce + (map #(%) (f 0))))", Sum(n))),
        ["nested closures"] = (5000, n => (
            $"(defn f [x] {Each(n, _ => "(fn []")} x {new string(')', n)}) (print (trampoline f 7))", 7)),
        ["cond"] = (20_000, n => (
            $"(defn f [x] (cond {Each(n, i => $"(= x \"{i}\") {i}")})) (print (f \"{n - 1}\") (f 0))", $"{n - 1} nil")),
        ["case in a loop"] = (10_000, n => (
            $"(defn f [] (loop [i 0 t 0] (case i {Each(n, i => $"{i} (recur (inc i) (+ t (try (quot {i} 1) (catch Error e 0))))")} t))) (print (f))", Sum(n))),
        ["body of a for"] = (10_000, n => (
            $"(defn f [xs] (reduce + (for [x-1 xs :let [{Each(n, i => $"x{i} (+ x{i - 1} {i})")}] :when (pos? x{n - 1})] x{n - 1}))) (print (f [0]))", Sum(n))),
        ["inlined calls"] = (5000, n => (
            $"(defn g [h xs] (reduce + (map h (filter some? xs)))) (defn f [] (+ {Each(n, i => $"(g dec [{i + 1}])")})) (print (f))", Sum(n))),
        ["one line"] = (50_000, n => (
            $"(def a (atom 0)) \"😀\" {Each(n, i => $"(swap! a + {i})").Replace('\n', ' ')} (print @a)", Sum(n))),
        ["names"] = (20_000, n => (
            $"(defn {Name(n, 1)} [{Name(n, 2)}] #(str {Name(n, 2)} :{Name(n, 3)})) (def {Name(n, 4)} {Name(n, 1)}) (print (count ((first (map {Name(n, 4)} (sort [1]))))))", n + 3)),
    };

    public static string Each(int count, Func<int, string> write) => string.Join('\n', Enumerable.Range(0, count).Select(write));

    private static string Name(int length, int suffix) => new string('é', length) + suffix.ToString(CultureInfo.InvariantCulture);

    private static long Sum(long count) => count * (count - 1) / 2;
}
