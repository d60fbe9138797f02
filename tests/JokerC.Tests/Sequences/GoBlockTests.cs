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
