namespace Provenance.Studies.Tests.Results;

public sealed class DakotaDriverTests : IDisposable
{
    private const string Functions = "{name: mass}, {name: cost}";

    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("dakota", "2 variables|1.0000000000000001e-01 x|3 n|2 functions|1 ASV_1:mass|1 ASV_2:cost|1 derivative_variables|1 DVV_1:x|"
        + "0 analysis_components|1 eval_id|0 metadata")]
    [InlineData("dakota-aprepro", "{ DAKOTA_VARS = 2 }|{ x = 1.0000000000000001e-01 }|{ n = 3 }|{ DAKOTA_FNS = 2 }|{ ASV_1:mass = 1 }|"
        + "{ ASV_2:cost = 1 }|{ DAKOTA_DER_VARS = 1 }|{ DVV_1:x = 1 }|{ DAKOTA_AN_COMPS = 0 }|{ DAKOTA_EVAL_ID = 1 }|{ DAKOTA_METADATA = 0 }")]
    public async Task A_driver_gets_a_parameters_file_and_the_name_of_its_results_file(string protocol, string expected)
    {
        bench.WriteScript("driver", "awk '{ $1 = $1; print }' \"$1\"; echo 1 2 > \"$2\"");

        var design = await bench.Evaluate(
            $"run: [./driver], protocol: {protocol}", Functions, "{name: x, min: 0, max: 1}, {name: n, type: integer, min: 1, max: 5}",
            """{"x": 0.1, "n": 3}""");

        Assert.Null(design.Failure);
        Assert.Equal(expected, design.Log!.Replace('\n', '|'));
    }

    [Theory]
    [InlineData("1.25e+02\n7\n", null)]
    [InlineData("125 f1\n7 f2\n[ 1 2 ]\n", null)]
    [InlineData("7 cost\n125 mass\n", null)]
    [InlineData("125\n", "missing-value")]
    [InlineData("125 7 9\n", "missing-value")]
    [InlineData("7 cost\n125 f\n", "missing-value")]
    [InlineData("125 mass\n******* cost\n", "missing-value")]
    [InlineData("FAIL\n", "reported")]
    public async Task Its_results_count_by_their_labels_or_else_by_their_order(string results, string? failure)
    {
        bench.Write("answer", results);
        bench.WriteScript("driver", "cp answer \"$DAKOTA_RESULTS_FILE\"");

        var design = await bench.Evaluate("run: [./driver], files: [answer], protocol: dakota", Functions);

        Assert.Equal(failure, design.Failure);
        Assert.Equal(failure is null ? [125, 7] : [], design.Objectives.Numbers.ToArray());
    }
}
