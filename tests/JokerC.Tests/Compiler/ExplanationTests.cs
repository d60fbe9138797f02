using JokerC.Backend;
using JokerC.Tests.Support;

namespace JokerC.Tests.Compiler;

public sealed class ExplanationTests
{
    [Theory]
    [InlineData("(let [s (map inc (range 9))]\n(println (count s) (last s)))", "main.joke:1: not fused: map stays a lazy sequence, because s is used more than once")]
    [InlineData("(println (count (reverse\n(filter odd? (range 9)))))", "main.joke:2: not fused: filter stays a lazy sequence, because reverse has no loop form")]
    [InlineData("(loop [v [] all ()] (when (< (count v) 9)\n(recur (conj v 1) (cons v all))))", "main.joke:2: copied: the next change makes a copy, because v is read again afterwards")]
    [InlineData("(dotimes [i 9]\n(println (cons (* i i) nil)))", "main.joke:2: boxed: cons takes a number as an object")]
    [InlineData("(doseq [x (read-string \"[1]\")]\n(println (inc x)))", "main.joke:2: untyped: arithmetic tests the kinds of its numbers")]
    [InlineData("(println (count (reduce conj [] (map inc (range 9)))))", "Every pipeline is fused")]
    public void A_note_gives_the_line_and_the_reason(string source, string note) =>
        Assert.Contains(note, InProcess.Compile(source, new CompileOptions { Explain = true }).Explanation);
}
