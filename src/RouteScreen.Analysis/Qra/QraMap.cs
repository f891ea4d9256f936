using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;
using RouteScreen.Risk.Fn;

namespace RouteScreen.Analysis.Qra;

/// <summary>What FN curves carry for their maps, their plots and the hand-over to a specialist.</summary>
internal static class QraMap
{
    public static QraResult WithMap(this QraResult result, PreparedStudy study) => result with
    {
        Map = new ResultMap(() => OfAssessed(StudyMap.Of(study), result), map => map.WithBackdrop(study) with
        {
            HandOver = HandOver.Of(study, result),
            Figures = new SavedFigures { Stretches = Save(result) },
        }),
    };

    public static List<SavedStretch> Save(QraResult result) =>
        [.. result.Routes.SelectMany(route => route.Stretches.Select(stretch => Save(route.Name, stretch)))];

    public static QraResult Restore(QraResult result, MapData map)
    {
        var saved = map.Figures.Stretches.ToDictionary(stretch => (stretch.Route, stretch.FromM));
        RouteQra Restored(RouteQra route) =>
            route with { Stretches = [.. route.Stretches.Select(stretch => Restore(stretch, saved[(route.Name, stretch.FromM)]))] };
        return result with { Routes = [.. result.Routes.Select(Restored)] };
    }

    /// <summary>A route that was not assessed would look like one that has nothing flagged, so it is left off the map.</summary>
    private static MapData OfAssessed(MapData map, QraResult result)
    {
        var names = result.Routes.Select(route => route.Name).ToHashSet();
        var assessed = map.Routes.Where(route => names.Contains(route.Name)).ToList();
        return assessed.Count == map.Routes.Count ? map : map with
        {
            Routes = assessed,
            DrawnRoutes = assessed.ConvertAll(route => new ExactShape(route.Name, route.Line.ToLineString())),
        };
    }

    private static SavedStretch Save(string route, StretchQra stretch)
    {
        var squares = new SavedSquares(
            SavedFigures.Column(stretch.Squares, each => each.Square.West),
            SavedFigures.Column(stretch.Squares, each => each.Square.South),
            SavedFigures.Column(stretch.Squares, each => each.Square.East),
            SavedFigures.Column(stretch.Squares, each => each.Square.North),
            SavedFigures.Column(stretch.Squares, each => each.Ev));
        var mitigated = stretch.Mitigation.Select(option => Save(option.Windows));
        return new SavedStretch(route, stretch.FromM, stretch.ReachM, Save(stretch.Windows), [.. mitigated], squares);
    }

    private static SavedWindows Save(IReadOnlyList<FnWindow> windows) => new(
        SavedFigures.Column(windows, window => window.At.FromM),
        SavedFigures.Column(windows, window => window.At.ToM),
        SavedFigures.Column(windows, window => window.Ev),
        SavedFigures.Column(windows, window => window.Ratio),
        SavedFigures.Column(windows, window => window.N));

    private static StretchQra Restore(StretchQra stretch, SavedStretch saved)
    {
        var squares = saved.Squares;
        Box Square(int i) => new(squares.West[i], squares.South[i], squares.East[i], squares.North[i]);
        return stretch with
        {
            ReachM = saved.ReachM,
            Windows = Restore(saved.Windows),
            Mitigation = [.. stretch.Mitigation.Select((option, i) => option with { Windows = Restore(saved.Mitigated[i]) })],
            Squares = [.. squares.Ev.Select((ev, i) => (Square(i), ev))],
        };
    }

    private static FnWindow[] Restore(SavedWindows saved) =>
        [.. saved.Ev.Select((ev, i) => new FnWindow(new Interval(saved.FromM[i], saved.ToM[i]), ev, saved.Ratio[i], saved.N[i]))];
}
