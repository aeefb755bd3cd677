namespace Provenance.Web.Figures;

/// <summary>Series have the colours of Okabe and Ito (2008), and differ in shape or dash as well.</summary>
internal static class Palette
{
    public const string Ink = "var(--ink)";
    public const string Muted = "var(--muted)";
    public const string Faint = "var(--faint)";
    public const string Paper = "var(--card)";

    private const int Colours = 7;
    private static readonly string[] Symbols = ["circle", "square", "triangle-up", "diamond", "triangle-down", "pentagon"];
    private static readonly string[] Dashes = ["solid", "dash", "dot", "dashdot"];

    /// <summary>Viridis without its ends, which would vanish on a dark or a light page.</summary>
    private static readonly string[] Shades = ["#46509b", "#39648f", "#2c768e", "#23898e", "#1f9d89", "#2cb17e", "#50c46a", "#84d44b", "#b5d42b", "#dccb16"];

    public static IEnumerable<object[]> Ordered => Shades.Select((shade, step) => new object[] { step / (Shades.Length - 1.0), shade });

    /// <param name="share">From 0 to 1.</param>
    public static string Shade(double share) => Shades[(int)Math.Round(share * (Shades.Length - 1))];

    public static string Series(int index) => $"var(--series-{index % Colours})";

    /// <summary>The same colour, to fill an area with.</summary>
    public static string Wash(int index) => $"var(--wash-{index % Colours})";

    public static string Symbol(int index) => Symbols[index % Symbols.Length];

    public static string Dash(int index) => Dashes[index % Dashes.Length];
}
