using RouteScreen.Analysis.Classification;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Screening;

/// <summary>The least wall along a route: the heaviest that any of its study's leading codes asks for.</summary>
internal static class RequiredWalls
{
    /// <summary>Stretches for which no code gives a wall are left out.</summary>
    public static List<(Interval Where, double WallMm)> Along(PreparedStudy study, Route route)
    {
        var leading = LeadingCodes.Of(study.Settings, route.Pipe);
        var around = Surroundings.Of(study, route);
        List<(Interval Where, double WallMm)> walls = [];
        if (leading.Intersect(DesignCodes.All).ToList() is { Count: > 0 } classed)
        {
            var classes = new RouteClasses(study, around).Stretches;
            walls.AddRange(classed.SelectMany(classes.For).Select(each => (new Interval(each.FromM, each.ToM), each.MinWallMm ?? 0)));
        }

        if (leading.Contains(DesignCode.Cfr195))
        {
            walls.AddRange(
                new WallAndCover(study, around).Stretches().Select(each => (new Interval(each.FromM, each.ToM), each.MinWallMm)));
        }

        var heaviest = walls.Select(wall => (wall.Where, (Func<double, double>)(wallMm => Math.Max(wallMm, wall.WallMm))));
        return [.. Overlay.Apply(route.Line.LengthM, 0.0, [.. heaviest]).Where(stretch => stretch.Value > 0)];
    }
}
