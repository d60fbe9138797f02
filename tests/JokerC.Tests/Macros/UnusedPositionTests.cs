using JokerC.Tests.Support;

namespace JokerC.Tests.Macros;

/// <summary>The optimiser leaves out positions of a vector pattern that nothing uses.</summary>
public class UnusedPositionTests
{
    [Fact]
    public void A_sequence_is_realised_as_far_as_the_pattern_reaches()
    {
        const string Source = """
            (defn noisy [] (map (fn [i] (print i) i) (range 9)))
            (def pick (atom (fn [items] (let [[a b c d e] items] c))))
            (print "" (@pick (noisy)) (try (@pick 5) (catch Error e :throws)))
            """;
        Assert.Equal("01234 2 :throws", InProcess.Run(Source).Output);
    }
}
