using System.Text;
using Provenance.Evolution.Canonical;
using Provenance.Evolution.Decisions;
using Provenance.Numerics;

namespace Provenance.Evolution.Tests.Canonical;

public class CanonicalJsonTests
{
    private static string Canonical(string json) => Encoding.UTF8.GetString(CanonicalJson.Of(Encoding.UTF8.GetBytes(json)));

    // What ECMAScript's Number::toString gives.
    [Theory]
    [InlineData("-0.0", "0")]
    [InlineData("4.50", "4.5")]
    [InlineData("2e-3", "0.002")]
    [InlineData("1E-5", "0.00001")]
    [InlineData("-1.25e-6", "-0.00000125")]
    [InlineData("1e-7", "1e-7")]
    [InlineData("5e-324", "5e-324")]
    [InlineData("1e15", "1000000000000000")]
    [InlineData("1234567890123456.5", "1234567890123456.5")]
    [InlineData("9007199254740991", "9007199254740991")]
    [InlineData("123456789012345678901", "123456789012345680000")]
    [InlineData("1e21", "1e+21")]
    [InlineData("-1.7976931348623157e308", "-1.7976931348623157e+308")]
    public void Numbers_are_written_as_ECMAScript_writes_them(string given, string expected) => Assert.Equal(expected, Canonical(given));

    [Fact]
    public void Any_finite_number_reads_back_exactly()
    {
        var draws = new Draws(1, "numbers");
        foreach (var number in Enumerable.Range(0, 20_000).Select(_ => BitConverter.UInt64BitsToDouble(draws.Bits())).Where(double.IsFinite))
            Assert.Equal(number, double.Parse(Canonical($"{number:E20}"), System.Globalization.CultureInfo.InvariantCulture));
    }

    [Fact]
    public void Names_are_sorted_by_UTF16_code_units_and_text_is_barely_escaped() => Assert.Equal(
        "{\"B\":[true,null],\"a\":\"</\\\"\\\\\\n\\u001f\u007f\u2028é\",\"😀\":1,\"\uFB33\":2}",
        Canonical("""{ "\ufb33": 2, "\ud83d\ude00": 1, "a": "\u003c\/\"\\\u000a\u001F\u007f\u2028\u00e9", "B": [ true, null ] }"""));

    [Theory]
    [MemberData(nameof(Toy.Algorithms), MemberType = typeof(Toy))]
    public void Every_decision_is_written_in_canonical_form_and_reads_back_the_same(string algorithm)
    {
        foreach (var line in Toy.Mixed.Run(algorithm, 200).Select(DecisionCodec.Encode))
        {
            Assert.Equal(CanonicalJson.Of(line), line);
            Assert.Equal(line, DecisionCodec.Encode(DecisionCodec.Decode(line)));
        }
    }

    [Fact]
    public void The_chain_hashes_each_line_after_the_last_hash()
    {
        using var chain = new HashChain();
        chain.Add("a"u8);
        chain.Add("b"u8);

        var first = System.Security.Cryptography.SHA256.HashData([.. new byte[32], (byte)'a']);
        Assert.Equal(Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData([.. first, (byte)'b'])), chain.Head);
    }
}
