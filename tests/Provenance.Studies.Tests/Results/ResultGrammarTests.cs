using Provenance.Evolution.Problems;
using Provenance.Studies.Model;

namespace Provenance.Studies.Tests.Results;

public sealed class ResultGrammarTests : IDisposable
{
    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("Cd = 0\nCl = 0\nConverged\n Cl =  0.61   Cd =  0.045\n")]
    [InlineData("Cd = 9\nCl = 9\nCD = 0.045\ncl = 0.61\n")]
    [InlineData("Cd = 9\nIteration 40: Cl=0.61,Cd=0.045\n")]
    [InlineData("Cd = 9\n[12:30:05] iter 40 Cd = 0.045; Cl = 0.61\n")]
    [InlineData("Cd = 9\nCl = 9\nFinal Cd = 0.045\n*** Cl: 0.61\n")]
    [InlineData("Cd = 9\nspeed = 5 m/s Cd = 0.045 Cl = 0.61\n")]
    [InlineData("Cd = 9\niter 40 Cl 0.61 Cd 0.045\n")]
    [InlineData("Forces: Cl = 0.61 Cd = 0.045\n")]
    [InlineData("Cd [-] = 0.045\nCl (-) : 0.61\n")]
    [InlineData("Cd ........ 0.045\nCl.......0.61\n")]
    [InlineData("Cd . . . . : 0.045\nCl = 0.61 # was Cl = 0.5\n")]
    [InlineData("Cd = 0,045\nCl = 0,61\n")]
    [InlineData("Cd,0.045\nCl,0.61\n")]
    [InlineData("name;value\n\"Cd\";0,045\n\"Cl\";0,61\n")]
    [InlineData("&OUT\n CD=  4.5000000E-02,\n CL= 0.61    ,\n /\n")]
    [InlineData("&OUT CD=4.5D-2, CL=.61 /\n")]
    [InlineData("  4.5e-02 Cd\n  6.1e-01 Cl\n")]
    [InlineData("Cd = 0.045\npressure Cd = 0.02\nCl : 0.61\t(pressure: 0.6\tviscous: 0.01)\nCl(f) : 0.3\n")]
    [InlineData("# Loads\n# speed : 5\n#\n# Time  \tCd  \tCd(f)\tCl  \n1\t0.5\t7\t0.1\n90\t4.5e-02\t7\t6.1e-01\n")]
    [InlineData("Cd = 9\n ITER  CD  CL\n ----  --  --\n 1 0.5 0.1\n Reducing the step now\n 90 0.045 0.61\n Converged after 90\n")]
    [InlineData("Time  Cd [-]  Cl [-]\n1 0.5 0.1\n90 0.045 0.61\n\nx p\n0.1 7\n")]
    [InlineData("Time Cd Cl\n[s] [-] [-]\n1 0.5 0.1\nTime Cd Cl\n90 0.045 0.61\n")]
    [InlineData("run,Cd,Cl,note\n#11,0.5,0.1,\n# a remark\n#12,0.045,0.61,\"fine, really\"\n")]
    [InlineData("| Cd | Cl |\n|---|---|\n| 0.045 | 0.61 |\n")]
    [InlineData("# Time\t(Cd Cs Cl)\n90\t(0.045 0 0.61)\n")]
    [InlineData("{\"Cd\": 9, \"Cl\": 9}\n{\"Cd\": 0.045, \"Cl\": 0.61}\n{\"level\": \"info\"}\nLicence returned.\n")]
    [InlineData("Starting\n{\n  \"results\": {\"cd\": 0.045},\n  \"Cl\": 0.61\n}\nDone\n")]
    public void Each_form_is_read_from_a_file_and_from_standard_output(string text) => Assert.All([bench.Read(text), bench.ReadPrinted(text)], read =>
    {
        Assert.Null(read.Detail);
        Assert.Equal((0.045, 0.61), (read.Results["Cd"], read.Results["Cl"]));
    });

    [Theory]
    [InlineData("Cd = 0.271-102", 2.71e-103)]
    [InlineData("Cd = -0.5+101", -5e100)]
    [InlineData("Cd = 1,250.5 N", 1250.5)]
    [InlineData("Cd = 1\u202F250.5", 1250.5)]
    [InlineData("Cd = 12.5kN", 12.5)]
    [InlineData("Cd 1.0\nCd1234.567", 1234.567)]
    [InlineData("Cd 1.0\nCd-123.456", -123.456)]
    public void Numbers_are_read_as_solvers_print_them(string line, double expected) =>
        Assert.Equal(expected, bench.Read($"Cl = 1\n{line}\n").Results["Cd"]);

    [Theory]
    [InlineData("Cl 1\nCd  12.500\nCd********\n", "out.txt:3: \"Cd\" is \"********\", which is no number")]
    [InlineData("Cl = 1\nCd = 2\nCD = diverged\n", "out.txt:3:")]
    [InlineData("Cl = 1\nCd = 2\nCd =\n", "out.txt:3: \"Cd\" has no value")]
    [InlineData("Cd = 2\nCl = 1\nCd =   Cl = 3\n", "out.txt:3:")]
    [InlineData("Cl = 1\nCd = 14 200.5 N\n", "out.txt:2: \"14 200.5\" may be one number or several")]
    [InlineData("Cl = 1\nCd = 1.5 E+03\n", "out.txt:2:")]
    [InlineData("Cd 2\nCl 1 pressure Cd 3\n", "may be a unit")]
    [InlineData("Cd = 2\nCl = 1 pressure Cd = 3\n", "may be a unit")]
    [InlineData("Cl = 1\nCd = 1,250\n", "decimal point")]
    [InlineData("&OUT\n CL=1,\n CD=1,5,\n /\n", "list of numbers")]
    [InlineData("Cl = 1\nCd = 2\nflap: Cd = 3\n", "another quantity")]
    [InlineData("Cl = 1\nCd = 2\ny Cd\n0.1 5\n", "another quantity")]
    [InlineData("Cd;Cl\n0,5;0,1\n#NV;#NV\n", "out.txt:3: \"Cd\" is \"#NV\"")]
    [InlineData("Time Cd Cl\n1 2 3\n2 3\n", "out.txt:3: The row has 2 cells")]
    [InlineData("Time Cd Cl\n1 2 3\nMean 2 3\n", "out.txt:3:")]
    [InlineData("Time Cd Cl\n1 2 3\n2 ***** *****\n", "out.txt:3:")]
    [InlineData("Time Cd Cl\n1 2 3.0e-02\n2 2 3.1e-02\n3 2 3.2", "cut short")]
    [InlineData("Time Cd Cl\n1 2 3\n2 overflow overflow\n", "out.txt:3:")]
    [InlineData("Time Cd Cl\n1 2 3\n2 the mesh has folded\n", "out.txt:3:")]
    [InlineData("Cd,Cl\n2,3\ndiverged\n", "out.txt:3:")]
    [InlineData("Time Cd Cl\n1 2 3\n2 2=5 3\n", "out.txt:3:")]
    [InlineData("Cd,Cl,Cd\n1,2,3\n", "two columns")]
    [InlineData("{\"Cd\": 1, \"Cl\": 2}\n{\"Cd\": 3, \"C\n", "out.txt:2:")]
    [InlineData("{\"Cl\": 2, \"Cd\": 1,5}\n", "split by a comma")]
    [InlineData("drag = 1\nlift = 2\n", "The names found are \"drag\", \"lift\"")]
    public void What_cannot_be_read_right_is_refused_with_its_line_and_cause(string text, string cause)
    {
        var read = bench.Read(text);

        Assert.Equal(Failures.MissingValue, read.Failure);
        Assert.Contains(cause, read.Detail, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("{\"Cd\": 0, \"Cl\": 0, \"failure\": true}", Failures.Reported)]
    [InlineData("{\"Cd\": 0, \"Cl\": 0, \"failure\": {\"step\": 4}}", Failures.Reported)]
    [InlineData("{\"Cd\": 0, \"Cl\": 0, \"failure\": false}", null)]
    [InlineData("{\"failure\": \"no-mesh\"}\nBye\n", "no-mesh")]
    [InlineData("failure = no-mesh\n", "no-mesh")]
    [InlineData("Cd = 1\nCl = 1\nCd = NaN\n", Failures.NotFinite)]
    public void A_failure_that_the_solver_states_counts_whatever_numbers_stand_beside_it(string text, string? kind) =>
        Assert.Equal(kind, bench.Read(text).Failure);

    [Fact]
    public void A_log_that_ends_in_trouble_does_not_give_its_last_iteration() => Assert.Contains(
        "standard output:2: \"Solution diverged\"", bench.ReadPrinted("Cd = 1 Cl = 2\nSolution diverged\n").Detail, StringComparison.Ordinal);

    [Fact]
    public void Outputs_are_the_plain_pairs_that_begin_a_line_so_a_wider_grammar_changes_no_fingerprint()
    {
        const string Text = "Cd = 1\nCl = 2\nwetted area = 3  seconds = 4\nCm [-] = 5\nCs ..... 6\nsteps 7\nstale = 0\nCy = 1 stale = 8\n";

        Assert.Equal(
            [("Cd", 1), ("Cl", 2), ("Cm [-]", 5), ("Cy", 1), ("stale", 8), ("steps", 7), ("wetted area", 3.0)],
            bench.Read(Text).Results.Pairs.OrderBy(pair => pair.Name, StringComparer.Ordinal));
        Assert.Equal(2, bench.ReadPrinted(Text).Results.Count);
    }

    [Fact]
    public void A_result_is_picked_by_name_number_or_pattern_and_averaged_over_the_last_rows()
    {
        var read = bench.Read(
            "# Time forces(pressure viscous)\n1 ((100 0 9) (1 0 0))\n2 ((10 0 9) (1 0 0))\n3 ((20 0 5) (1 0 0))\nThe lift is 7.5 N\nRn = 4\n",
            new() { Name = "Cd", Column = "2", AverageLast = 2 },
            new() { Name = "Cl", Pattern = @"lift is (\S+)" },
            new() { Name = "reynolds", Column = "Rn" });

        Assert.Equal([("Cd", 15), ("Cl", 7.5), ("reynolds", 4.0)], read.Results.Pairs);
    }

    [Theory]
    [InlineData("drag is 1.5\ndrag is *****\n", 1, "out.txt:3:")]
    [InlineData("drag is 1.5e-3\n", 1, "only part of the number")]
    [InlineData("drag is 1.5\n", 2, "there are only 1")]
    [InlineData("lift is 1.5\n", 1, "Nothing matches")]
    public void A_pattern_takes_neither_an_earlier_value_nor_part_of_one(string text, int count, string cause)
    {
        var pick = new ResultPick { Name = "Cd", Pattern = "drag is ([0-9.]+)", AverageLast = count };
        Assert.Contains(cause, bench.Read("Cl = 1\n" + text, pick).Detail, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "crashed")]
    [InlineData(", okExitCodes: [0, 1]", null)]
    public async Task Results_count_after_the_exit_statuses_that_are_allowed(string setting, string? failure) =>
        Assert.Equal(failure, (await bench.Evaluate($"run: [sh, -c, 'echo drag = 1.5; exit 1']{setting}")).Failure);

    [Theory]
    [InlineData("okExitCodes: [75]", "try later")]
    [InlineData("pick: [{name: drag, pattern: 'drag'}]", "one group")]
    [InlineData("pick: [{name: drag, pattern: '(drag'}]", "cannot be used")]
    [InlineData("pick: [{name: drag, column: 0}]", "from 1")]
    [InlineData("pick: [{name: drag, file: ../out}]", "inside the working folder")]
    public async Task Unsound_settings_are_refused(string setting, string cause) => Assert.Contains(
        cause, (await Assert.ThrowsAnyAsync<BadInputException>(() => bench.Evaluate($"run: [cat], {setting}"))).Message, StringComparison.Ordinal);
}
