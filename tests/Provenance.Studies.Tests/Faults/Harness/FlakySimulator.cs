using System.Globalization;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Problems;

namespace Provenance.Studies.Tests.Faults.Harness;

/// <summary>A simulator in shell that can be told to find no licence, or to wait. It notes what it does in a log.</summary>
internal sealed class FlakySimulator : IDisposable
{
    public const string Shape =
        "variables: [{name: a, type: integer, min: 1, max: 1000}, {name: b, type: integer, min: 1, max: 1000}], "
        + "objectives: [{name: f}, {name: g}]";

    // It notes "finishing" before it looks for a hold. So once all are held, the log names every evaluation that can still finish.
    private const string Script = """
        home=$PROVENANCE_STUDY_FOLDER
        variant=$PROVENANCE_VARIANT
        note() { echo "$variant $1" >> "$home/log"; }
        is_held() { [ -e "$home/hold-$variant" ] || [ -e "$home/hold-all" ]; }

        note started
        for outage in "$home/outage-$variant"-*; do
            if [ -e "$outage" ]; then rm "$outage"; note refused; exit 75; fi
        done
        while note finishing; is_held; do
            note held
            while is_held; do sleep 0.05; done
        done
        echo "{\"f\": $(($1 + $2)), \"g\": $((($1 - 700) * ($1 - 700) + $2))}"
        """;

    public FlakySimulator() => Folder.Write("simulate.sh", Script);

    public Scratch Folder { get; } = new();

    /// <summary>What the script works out.</summary>
    public static Outcome Evaluate(NamedValues design) =>
        new(NamedValues.Of(("f", design["a"] + design["b"]), ("g", (design["a"] - 700) * (design["a"] - 700) + design["b"])));

    /// <summary>What each variant's evaluations have noted, in order.</summary>
    public ILookup<int, string> Log() => (File.Exists(Folder["log"]) ? File.ReadAllLines(Folder["log"]) : [])
        .Select(line => line.Split(' '))
        .ToLookup(words => int.Parse(words[0], CultureInfo.InvariantCulture), words => words[1]);

    /// <summary>The variant's next so many attempts end with status 75.</summary>
    public void Refuse(int variant, int times)
    {
        for (var time = 0; time < times; time++)
            Folder.Write($"outage-{variant}-{time}", "");
    }

    /// <param name="variant">Null for all.</param>
    public void Hold(int? variant) => File.WriteAllText(HoldOf(variant), "");

    /// <inheritdoc cref="Hold"/>
    public void Release(int? variant) => File.Delete(HoldOf(variant));

    public void Dispose() => Folder.Dispose();

    private string HoldOf(int? variant) => Folder[variant is null ? "hold-all" : $"hold-{variant}"];
}
