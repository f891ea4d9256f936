using RouteScreen.Geometry;

namespace RouteScreen.Analysis.Routing;

/// <summary>What a search must join, and how long its answer may be.</summary>
/// <param name="Stops">The start, any waypoints, and the end.</param>
/// <param name="LongestM">The most that a route may measure.</param>
internal sealed record Journey(IReadOnlyList<Place> Stops, double LongestM)
{
    /// <summary>For a diversion: a point on the pipe that leads to the start, so that the first bend is buildable too.</summary>
    public Place? Before { get; init; }

    public Place? After { get; init; }

    public double StraightM => StraightThrough(Stops);

    /// <summary>A box round all the ground that a route short enough could reach.</summary>
    public Box Bounds => Stops.Zip(Stops.Skip(1)).Aggregate(Box.Empty, (box, leg) =>
    {
        // Each leg can use all the slack, which keeps it inside an ellipse.
        var (a, b) = leg;
        double half = a.DistanceTo(b) / 2, major = half + SlackM / 2, minorSquare = major * major - half * half;
        double x = (a.X + b.X) / 2, y = (a.Y + b.Y) / 2;
        double width = Math.Sqrt(minorSquare + (a.X - x) * (a.X - x)), height = Math.Sqrt(minorSquare + (a.Y - y) * (a.Y - y));
        return box.Including(new Box(x - width, y - height, x + width, y + height));
    });

    private double SlackM { get; init; } = Math.Max(0, LongestM - StraightThrough(Stops));

    public static double StraightThrough(IReadOnlyList<Place> places) => places.Zip(places.Skip(1), (a, b) => a.DistanceTo(b)).Sum();

    /// <summary>Whether every run is long enough and every bend gentle enough, those onto the pipe before and after included.</summary>
    public bool IsBuildable(IReadOnlyList<Place> places, RoutingSettings settings)
    {
        var all = places.Select(place => (Place?)place).Prepend(Before).Append(After).OfType<Place>().ToList();
        return places.Zip(places.Skip(1), (a, b) => a.DistanceTo(b)).All(runM => runM >= settings.MinRunM)
            && Enumerable.Range(1, all.Count - 2).All(i =>
                all[i].BendCosine(all[i - 1], all[i + 1]) >= Math.Cos(double.DegreesToRadians(settings.MaxBendDeg)));
    }

    public bool CanReach(Place place)
    {
        for (var i = 1; i < Stops.Count; i++)
        {
            if (Stops[i - 1].DistanceTo(place) + place.DistanceTo(Stops[i]) <= Stops[i - 1].DistanceTo(Stops[i]) + SlackM)
            {
                return true;
            }
        }

        return false;
    }
}
