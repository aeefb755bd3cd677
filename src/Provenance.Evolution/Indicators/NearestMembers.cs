namespace Provenance.Evolution.Indicators;

/// <summary>
/// Remembers the member of a changing front that is nearest to each point that was asked about. Points are told apart by
/// reference, so that a member is not its own neighbour.
/// </summary>
internal sealed class NearestMembers(Func<double[], double[], double> distance)
{
    private readonly HashSet<double[]> members = [];
    private readonly Dictionary<double[], Nearest> known = [];

    public void Join(double[] member)
    {
        members.Add(member);
        foreach (var (point, nearest) in known)
            Consider(point, member, nearest);
    }

    public void Leave(double[] member)
    {
        members.Remove(member);
        known.Remove(member);
    }

    public double DistanceFrom(double[] point)
    {
        if (known.TryGetValue(point, out var nearest) && nearest.Member is { } last && members.Contains(last))
            return nearest.Distance;

        known[point] = nearest = new Nearest();
        foreach (var member in members)
            Consider(point, member, nearest);
        return nearest.Distance;
    }

    private void Consider(double[] point, double[] member, Nearest nearest)
    {
        // The first cost alone rules out most members.
        if (ReferenceEquals(point, member) || Math.Abs(point[0] - member[0]) >= nearest.Distance)
            return;

        var gap = distance(member, point);
        if (gap >= nearest.Distance)
            return;

        nearest.Member = member;
        nearest.Distance = gap;
    }

    private sealed class Nearest
    {
        public double[]? Member { get; set; }

        public double Distance { get; set; } = double.PositiveInfinity;
    }
}
