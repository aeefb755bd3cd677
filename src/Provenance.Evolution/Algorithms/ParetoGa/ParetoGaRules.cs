namespace Provenance.Evolution.Algorithms.ParetoGa;

/// <summary>The stored names of this algorithm's own rules.</summary>
internal static class ParetoGaRules
{
    /// <summary>A tournament was settled by rank and phantoms together.</summary>
    public const string Score = "score";

    /// <summary>A tournament was level on score, and settled by the niche count.</summary>
    public const string Niche = "niche";

    /// <summary>Every child joins the population.</summary>
    public const string Newborn = "newborn";

    /// <summary>Others were picked to make room.</summary>
    public const string Kept = "kept";

    /// <summary>One of the last two of its species, which cannot be picked.</summary>
    public const string Spared = "spared";
}
