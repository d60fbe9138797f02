using System.Reflection;
using JokerC.Stdlib.Core;

namespace JokerC.Tests.Numerics;

public class SpecializationTests
{
    private static readonly object[] Samples =
        [0L, 1L, -1L, 8L, -7L, long.MinValue, long.MaxValue, 0.0, -0.0, 2.5, -7.5, 1e300, double.NaN, double.NegativeInfinity, Ratio.Of(1, 2), "text", null];

    [Theory]
    [InlineData(typeof(ArithmeticFunctions))]
    [InlineData(typeof(DivisionFunctions))]
    [InlineData(typeof(NumberOrderFunctions))]
    [InlineData(typeof(NumberPredicates))]
    [InlineData(typeof(ConversionFunctions))]
    public void Each_twin_behaves_like_its_function(Type library)
    {
        MethodInfo[] twins = [.. library.GetMethods().Where(method => method.IsDefined(typeof(SpecializationAttribute)))];
        Assert.NotEmpty(twins);
        foreach (MethodInfo twin in twins)
        {
            string name = twin.GetCustomAttribute<SpecializationAttribute>().Name;
            ParameterInfo[] parameters = twin.GetParameters();
            MethodInfo general = library.GetMethods()
                .Single(method => method.GetCustomAttribute<FunctionAttribute>()?.Name == name && method.GetParameters().Length == parameters.Length);
            foreach (object[] arguments in ArgumentsFor(parameters))
            {
                string call = $"({name} {string.Join(' ', arguments.Select(Printer.Readable))}) gives ";
                Assert.Equal(call + Outcome(general, arguments), call + Outcome(twin, arguments));
            }
        }
    }

    private static IEnumerable<object[]> ArgumentsFor(ParameterInfo[] parameters) => parameters is [var first, .. var rest]
        ? Samples.Where(sample => first.ParameterType == typeof(object) || first.ParameterType.IsInstanceOfType(sample))
            .SelectMany(sample => ArgumentsFor(rest).Select(others => others.Prepend(sample).ToArray()))
        : [[]];

    private static string Outcome(MethodInfo method, object[] arguments)
    {
        try
        {
            return Printer.Readable(method.Invoke(null, arguments));
        }
        catch (TargetInvocationException failure) when (failure.InnerException is JokerException)
        {
            return "an error";
        }
    }
}
