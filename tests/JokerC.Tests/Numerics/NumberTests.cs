using System.Globalization;
using CsCheck;
using JokerC.Stdlib.Numerics;
using JokerC.Tests.Support;
using BigInteger = System.Numerics.BigInteger;

namespace JokerC.Tests.Numerics;

public class NumberTests
{
    private static readonly Gen<double> AnyDouble = Gen.Long.Select(BitConverter.Int64BitsToDouble).Where(double.IsFinite);
    private static readonly Gen<double> Everyday = Gen.Select(Gen.Long, Gen.Int[-140, 20], (digits, scale) => Math.ScaleB(digits, scale));
    private static readonly Gen<double> Ties = Gen.Select(Gen.Int[-5000, 5000], Gen.Int[-6, 0], (digits, scale) => Math.ScaleB(digits, scale));

    [Fact]
    public void A_53_bit_BigFloat_computes_like_a_double() => Gen.Select(Everyday, Everyday.Where(y => y != 0)).ForAll(
        pair =>
        {
            var (x, y) = pair;
            var (a, b) = (BigFloat.FromDouble(x), BigFloat.FromDouble(y));
            Assert.Equal([x + y, x * y, x / y, Math.Truncate(x)], new[] { a.Add(b), a.Multiply(b), a.Divide(b), a.Truncate() }.Select(result => result.ToDouble()));
            Assert.Equal(x.CompareTo(y), a.Compare(b));
        },
        count: 5000);

    [Fact]
    public void A_BigFloat_prints_digits_that_read_back_at_its_precision() => Gen.Select(Everyday, Gen.Int[53, 300]).ForAll(sample =>
    {
        BigFloat x = BigFloat.FromDouble(sample.Item1).WithPrecision(sample.Item2).Divide(BigFloat.FromDouble(7));
        Assert.Equal(x, BigFloatText.Parse(x.ToString().AsSpan()[..^1], x.Precision));
        Assert.Equal(x.ToString(), NumberLiterals.Decode(NumberLiterals.Encode(x)).ToString());
    });

    [Fact]
    public void Doubles_read_back_from_every_format() => Gen.Select(Gen.OneOf(AnyDouble, Ties), Gen.Char["efgxX"]).ForAll(
        sample =>
        {
            Assert.True(FloatParser.TryParse(FloatText.Format(sample.Item1, sample.Item2, -1), out double read));
            Assert.Equal(sample.Item1, read);
        },
        count: 5000);

    [Fact]
    public void Fixed_point_rounds_the_exact_value_to_even() => Gen.Select(Gen.OneOf(Everyday, Ties).Select(Math.Abs), Gen.Int[0, 25]).ForAll(
        sample =>
        {
            var (x, places) = sample;
            var (mantissa, exponent) = FloatBits.Split(x);
            BigInteger divisor = BigInteger.One << 1100;
            var (whole, rest) = BigInteger.DivRem((mantissa * BigInteger.Pow(10, places)) << (exponent + 1100), divisor);
            whole += rest * 2 > divisor || (rest * 2 == divisor && !whole.IsEven) ? 1 : 0;
            string digits = whole.ToString(CultureInfo.InvariantCulture).PadLeft(places + 1, '0');
            Assert.Equal(places == 0 ? digits : digits.Insert(digits.Length - places, "."), FloatText.Format(x, 'f', places));
        },
        count: 5000);

    [Fact]
    public void Decimal_text_parses_as_the_base_library_parses_it() => Gen.Select(Gen.OneOf("", "-", "+"), Gen.String[Gen.Char["00123456789."], 0, 22]).ForAll(
        sample =>
        {
            string text = sample.Item1 + sample.Item2;
            Assert.Equal((double.TryParse(text, CultureInfo.InvariantCulture, out double real), real), (FloatParser.TryParse(text, out double x) ? (true, x) : (false, 0)));
            Assert.Equal((long.TryParse(text, CultureInfo.InvariantCulture, out long whole), whole), (IntegerText.TryParseDecimal(text, out long n), n));
        },
        count: 10_000);

    [Theory]
    [InlineData(0.001, 0.1)]
    [InlineData(-27, -3)]
    [InlineData(1e300, 1e100)]
    [InlineData(0, 0)]
    public void A_cube_root_is_the_nearest_double(double x, double root) => Assert.Equal(root, ElementaryFunctions.CubeRoot(x));

    [Fact]
    public void Int_division_agrees_with_BigInt_division()
    {
        Gen<long> ints = Gen.OneOf(Gen.Long, Gen.Long[-9, 9], Gen.OneOf(long.MinValue, long.MaxValue));
        Gen.Select(ints, ints.Where(y => y != 0)).ForAll(pair =>
        {
            var (x, y) = pair;
            object big = new BigInteger(x);
            Assert.Equal(Numbers.ToInt(Numbers.Quotient(big, y)), Numbers.Quotient(x, y));
            Assert.Equal(Numbers.ToInt(Numbers.Remainder(big, y)), Numbers.Remainder(x, y));
            Assert.Equal(Numbers.ToInt(Numbers.Modulus(big, y)), Numbers.Modulus(x, y));
            Assert.Equal(Numbers.Hash(big), Numbers.Hash(x));
            Assert.Equal(x, Numbers.ToDouble(big));
        });
    }
}
