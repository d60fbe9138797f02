using JokerC.Backend;
using JokerC.Tests.Support;

namespace JokerC.Tests.Compiler;

/// <summary>Where compile time ends and run time begins.</summary>
public sealed class PhaseTests
{
    [Theory]
    [InlineData("(def a 1) (def b a) (def a 2) (defmacro m [] [a b]) (prn (m))", "[2 1]")]
    [InlineData("(def a 1) (when false (def a 2)) (defmacro m [] a) (prn (m))", "1")]
    [InlineData("(defn setup [] (def a 5)) (setup) (defmacro m [] a) (prn (m))", "5")]
    [InlineData("(def a 1) (var-set #'a 3) (defmacro m [] a) (prn (m))", "3")]
    [InlineData("(def a (atom 0)) (def b a) (swap! a inc) (defmacro m [] @b) (prn (m))", "1")]
    [InlineData("(def s {:n (atom 0)}) (swap! (:n s) inc) (defmacro m [] @(:n s)) (prn (m))", "1")]
    [InlineData("(let [n (atom 0)] (defn id [] (swap! n inc))) (id) (defmacro m [] (id)) (prn (m))", "2")]
    [InlineData("(def a (atom 1)) (def other (atom 0)) (reset! other (str (read-line) @a)) (defmacro m [] @a) (prn (m))", "1")]
    [InlineData("(def a (atom 0)) (defmulti f identity) (defmethod f :x [_] (swap! a inc)) (f :x) (defmacro m [] @a) (prn (m))", "1")]
    [InlineData("(def a (atom 0)) (def hooks (atom [])) (swap! hooks conj #(swap! a inc)) (run! #(%) @hooks) (defmacro m [] @a) (prn (m))", "1")]
    [InlineData("(defmulti f count) (defmethod f 0 [_] 7) (f (read-line)) (defmacro m [] (f [])) (prn (m))", "7")]
    [InlineData("(defmulti f vector?) (defmethod f true [v] (swap! (atom 0) inc) (mapv f v)) (defmethod f false [_] 7) (f (read-line)) (defmacro m [] (f [1])) (prn (m))", "[7]")]
    [InlineData("(defn counter [] (let [n (atom 0)] #(swap! n inc))) (def id (counter)) (id) (defmacro m [] (id)) (prn (m))", "2")]
    [InlineData("(let [n (atom 0)] (defn bump [] (swap! n inc)) (defn now [] @n)) (bump) (defmacro m [] (now)) (prn (m))", "1")]
    [InlineData("(def s (map atom [1])) (swap! (first s) inc) (defmacro m [] @(first s)) (prn (m))", "2")]
    [InlineData("(def d (delay (atom 0))) (swap! @d inc) (defmacro m [] @@d) (prn (m))", "1")]
    public void A_macro_sees_the_vars_as_earlier_forms_left_them(string source, string expected) => Assert.Equal(expected + "\n", InProcess.Run(source).Output);

    [Theory]
    [InlineData("(slurp \"settings\")", "slurp")]
    [InlineData("(read-line)", "read-line")]
    [InlineData("(first *command-line-args*)", "*command-line-args*")]
    [InlineData("(try (joker.os/sh \"true\") (catch Error e nil))", "joker.os/sh")]
    public void A_replay_that_would_touch_the_outside_stops_the_build(string value, string effect)
    {
        var result = InProcess.Compile($"(def setting {value})\n(defmacro m [] setting)\n(prn (m))");
        var message = Assert.Single(result.Diagnostics.All).Message;
        Assert.Null(result.Assembly);
        Assert.All((string[])["user/m", "user/setting", "main.joke:1:1", effect], part => Assert.Contains(part, message));
    }

    [Theory]
    [InlineData("(load-file (str (joker.filepath/dir *file*) \"/lib.joke\"))", true)]
    [InlineData("(def here (joker.filepath/dir *main-file*)) (load-file (joker.filepath/join here \"lib.joke\"))", true)]
    [InlineData("(let [here (joker.filepath/dir *file*)] (load-file (str here \"/lib.joke\")))", true)]
    [InlineData("(def here (joker.filepath/dir *file*)) (def here (read-line)) (load-file (str here \"/lib.joke\"))", false)]
    [InlineData("(when (read-line) (load-file (str (joker.filepath/dir *file*) \"/lib.joke\")))", false)]
    public void A_file_loaded_from_beside_the_script_is_compiled_in(string load, bool isCompiledIn)
    {
        using var scratch = new Scratch();
        scratch.Write("lib.joke", "(defmacro twice [x] `(do ~x ~x))");
        var result = JokerC.Cli.Script.FromText(scratch["main.joke"], load + " (twice (print 1))").Compile(new CompileOptions());
        Assert.Equal(isCompiledIn, !result.Assembly.Dependencies.Contains("JokerC.Frontend"));
        Assert.Equal("11", InProcess.Run(result.Assembly, [], scratch.Root).Output);
    }

    [Fact]
    public void What_a_macro_does_to_state_stays_in_the_compiler() =>
        Assert.Equal("1 0\n", InProcess.Run("(def n (atom 0)) (defmacro m [] (swap! n inc)) (println (m) @n)").Output);

    [Fact]
    public void An_unknown_name_is_a_warning_only_after_a_form_that_makes_names()
    {
        Assert.Equal("JK2001", Assert.Single(InProcess.Compile("(defn make [] (intern *ns* 'x 1)) (prn x)").Diagnostics.All).Code);
        Assert.Equal("JK4001", Assert.Single(InProcess.Compile("(defn make [] (intern *ns* 'x 1)) (make) (prn x)").Diagnostics.All).Code);
    }

    [Fact]
    public void A_name_that_is_made_when_run_can_be_referred() =>
        Assert.Equal("1\n", InProcess.Run("(ns lib) (intern *ns* 'x 1) (ns app (:require [lib :refer [x]])) (prn x)").Output);

    [Theory]
    [InlineData("(prn (unless true (print :no)))", "nil")]
    [InlineData("(defn f [x] (unless x :yes)) (prn (f false) (f true))", ":yes nil")]
    [InlineData("(unless false (defn g [] 1)) (prn (g))", "1")]
    [InlineData("(defmacro both [x] `(do (def ~'a ~x) (prn ~'a))) (both (unless nil #\"a\"))", "#\"a\"")]
    public void A_macro_that_is_made_when_run_is_expanded_then(string use, string expected) =>
        Assert.Equal(expected + "\n", InProcess.Run("(eval '(defmacro unless [c x] (list 'if c nil x))) " + use).Output);

    [Fact]
    public void With_no_evaluator_a_late_macro_is_not_called_as_a_function() =>
        Assert.Contains("m is a macro", InProcess.Run("(alter-meta! (intern *ns* 'm (fn [& _] 1)) assoc :macro true) (prn (m 1 2))").Errors);

    [Fact]
    public void The_evaluator_is_linked_only_when_the_running_program_needs_it()
    {
        Assert.DoesNotContain("JokerC.Frontend", InProcess.Compile("(defmacro m [e] (eval e)) (prn (m 1))").Assembly.Dependencies);
        var evaluating = InProcess.Compile("(prn 1)\n(prn (eval 1))");
        Assert.Contains("JokerC.Frontend", evaluating.Assembly.Dependencies);
        Assert.Contains("main.joke:2:6: note JK5001", InProcess.Describe(evaluating));
        Assert.Contains("error JK3002", InProcess.Describe(InProcess.Compile("(prn (eval 1))", new CompileOptions { AllowEval = false })));
    }

    [Theory]
    [InlineData("(defn f [a] a) (defn g [] (f 1 2))", "Wrong number of args (2) passed to user/f")]
    [InlineData("(defn g [] (inc \"1\"))", "inc takes numbers, not String")]
    [InlineData("(defn g [] (5))", "5 is not a Fn")]
    public void A_call_that_must_fail_is_a_warning(string source, string message)
    {
        var result = InProcess.Compile(source);
        Assert.Contains($"warning JK4002: This call throws when run: {message}", InProcess.Describe(result));
        Assert.NotNull(result.Assembly);
    }
}
