using System.Globalization;
using Provenance.Studies.Model;
using Provenance.Studies.Queries.Exploring;
using Provenance.Web.Serving;

namespace Provenance.Web.Figures;

/// <summary>A range that was dragged out on an axis. In a URL it is <c>range=LOW:HIGH:NAME</c>.</summary>
internal sealed record Brush(Quantity Quantity, double Low, double High)
{
    public static List<Brush> AllOf(Visit visit) =>
    [
        .. from parts in visit.Address.All("range").Select(range => range.Split(':', 3))
           where parts.Length == 3
           join quantity in visit.Quantities on parts[2] equals quantity.Key
           let brush = new Brush(quantity, Number(parts[0]), Number(parts[1]))
           where double.IsFinite(brush.High - brush.Low)
           select brush,
    ];

    public bool Keeps(VariantView variant) => Quantity.Of(variant) is { } value && value >= Low && value <= High;

    public Address DroppedFrom(Address address) =>
        address with { Query = [.. address.Query.Where(pair => pair.Key != "range" || pair.Value?.Split(':', 3)[^1] != Quantity.Key)] };

    private static double Number(string text) => double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;
}
