using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Classification;

/// <summary>What lies in a circle whose centre moves along a route.</summary>
internal static class Circles
{
    private const int StepsPerBatch = 20;

    /// <summary>
    /// A window of no length, whose sum at a chainage is what the circle there holds. Buildings are exact; what is spread over zones
    /// is measured every 20 m.
    /// </summary>
    public static RollingWindow Along(
        Centreline line, double radiusM, IEnumerable<(Building Building, double Amount)> buildings,
            IEnumerable<(Shape Outline, double PerSquareMetre)> zones)
    {
        var steps = Corridor.Steps(line.Whole);
        var amounts = new double[steps.Length];
        foreach (var (outline, density) in zones)
        {
            Add(Rings.Of(outline), density, 0, steps.Length);
        }

        // Whole loads include both ends, so each step stops just short of the next.
        List<Load> loads =
        [
            .. buildings.SelectMany(each =>
                each.Building.Within(line, radiusM).Select(near => new Load(near.FromM, near.ToM, each.Amount))),
            .. steps.Zip(amounts, (step, amount) => new Load(step.FromM, step.ToM - 1e-5, amount)).Where(load => load.Amount > 1e-9),
        ];
        return new RollingWindow(line.LengthM, 0, loads);

        void Add(Rings zone, double density, int first, int end)
        {
            var (x, y) = line.PointAt((steps[first].FromM + steps[end - 1].ToM) / 2);
            zone = zone.Inside(new Box(x, y, x, y).Grown(radiusM + (steps[end - 1].ToM - steps[first].FromM) / 2));
            if (zone.IsEmpty)
            {
                return;
            }

            if (end - first > StepsPerBatch)
            {
                Add(zone, density, first, (first + end) / 2);
                Add(zone, density, (first + end) / 2, end);
                return;
            }

            for (var i = first; i < end; i++)
            {
                (x, y) = line.PointAt(steps[i].MiddleM);
                amounts[i] += density * zone.AreaWithin(x, y, radiusM);
            }
        }
    }
}
