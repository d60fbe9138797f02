using JokerC.Tests.Support;

namespace JokerC.Tests.Sequences;

public class GoBlockTests
{
    [Fact]
    public void A_program_whose_blocks_all_wait_ends_with_a_message()
    {
        var outcome = InProcess.Interpret("(go (<! (chan))) (print :before) (<! (chan))");
        Assert.Equal((2, ":before"), (outcome.Status, outcome.Output));
        Assert.Contains("Deadlock", outcome.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void A_block_that_waits_inside_a_swap_does_not_lock_out_the_others()
    {
        var outcome = InProcess.Interpret("""
            (def a (atom 0))
            (def c (chan))
            (go (swap! a inc) (>! c 10))
            (print (swap! a #(+ % (<! c))))
            """);
        Assert.Equal("10", outcome.Output);
    }

    [Theory]
    [InlineData("(filter slow [1 2 3])")]
    [InlineData("(for [x [1] y [0 1 2]] (slow (+ x y)))")]
    [InlineData("(take 3 (iterate (comp slow inc) 1))")]
    [InlineData("(drop 2 (map slow [8 9 1 2 3]))")]
    [InlineData("(drop-while #(> (slow %) 5) [8 9 1 2 3])")]
    [InlineData("(lazy-seq (slow 0) (lazy-seq (slow 0) [1 2 3]))")]
    [InlineData("(lazy-cat [(slow 1)] (map slow [2 3]))")]
    public void Blocks_that_share_a_sequence_whose_function_waits_all_see_every_item(string sequence)
    {
        var outcome = InProcess.Interpret($"""
            (defn slow [x] (joker.time/sleep 1000000) x)
            (def items {sequence})
            (pr (mapv <! (mapv (fn [_] (go (vec items))) (range 3))))
            """);
        Assert.Equal("[[1 2 3] [1 2 3] [1 2 3]]", outcome.Output);
    }

    [Fact]
    public void A_block_gets_a_shared_item_while_another_waits_for_the_next()
    {
        var outcome = InProcess.Interpret("""
            (def c (chan))
            (def items (repeatedly #(<! c)))
            (def both (go (vec (take 2 items))))
            (go (>! c (inc (first items))))
            (joker.time/sleep 1000000)
            (>! c 1)
            (pr (<! both))
            """);
        Assert.Equal("[1 2]", outcome.Output);
    }

    [Fact]
    public void A_loop_of_operations_that_never_wait_still_lets_other_blocks_run()
    {
        var outcome = InProcess.Interpret("""
            (def done (atom false))
            (def c (chan 1))
            (go (reset! done true))
            (while (not @done) (>! c 1) (<! c))
            (print :finished)
            """);
        Assert.Equal(":finished", outcome.Output);
    }
}
