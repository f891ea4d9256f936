using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Screening;

/// <summary>
/// A dense gas or a liquid runs downhill, and a transect assumes flat ground. CO2 is left to <see cref="CloudStep"/> where it can be.
/// Otherwise heights are compared: an area, hamlet or site that lies well below the nearby pipe is listed, and within the notice distance
/// it is unscreened too, since only a specialist can say what the slope does.
/// </summary>
internal sealed class TerrainStep
{
    private const double StepM = 25;
    private const double CellM = 100;

    private readonly RouteContext _route;
    private readonly IElevation _ground;

    // The highest pipe within half a window of each point of the profile.
    private readonly double?[] _highest;

    public TerrainStep(RouteContext route, IElevation ground)
    {
        (_route, _ground) = (route, ground);
        var steps = (int)Math.Ceiling(route.Line.LengthM / StepM);
        Profile = [.. Enumerable.Range(0, steps + 1).Select(i => route.Line.LengthM * i / steps)
            .Select(chainage => (chainage, route.Line.PointAt(chainage) is var (x, y) ? ground.At(x, y) : null))];
        var span = (int)(route.Settings.WindowM / 2 / StepM);
        _highest = [.. Enumerable.Range(0, steps + 1).Select(i =>
            Profile[Math.Max(0, i - span)..Math.Min(steps + 1, i + span + 1)].Max(point => point.ElevationM))];
    }

    public (double ChainageM, double? ElevationM)[] Profile { get; }

    /// <summary>The length of route with no ground level.</summary>
    public double MissingM => _route.Line.LengthM * Profile.Count(point => point.ElevationM is null) / Profile.Length;

    /// <summary>Places near the route that could not be checked for lack of a ground level.</summary>
    public int Unchecked { get; private set; }

    /// <summary>Lone dwellings within the notice distance that lie below the pipe. They are too few to flag it.</summary>
    public int LoneDwellingsBelow { get; private set; }

    /// <summary>Null unless clouds were followed.</summary>
    public FollowedClouds? Clouds { get; private set; }

    /// <summary>Why heights were compared although clouds were asked for.</summary>
    public string? CloudObstacle { get; private set; }

    public IReadOnlyList<ExceptionalCase> Downhill(PreparedStudy study, Action<double>? advanced, CancellationToken cancel)
    {
        var route = _route.Run.Route;
        if (route.Pipe.Fluid is Fluid.NaturalGas or Fluid.Hydrogen)
        {
            return [];
        }

        if (!CloudStep.IsAskedFor(study, route))
        {
            return ByHeight();
        }

        var step = new CloudStep(study, _route, _ground, cancel);
        CloudObstacle = step.Obstacle;
        Clouds = CloudObstacle is null ? step.Run(advanced) : null;
        return Clouds?.Cases ?? ByHeight();
    }

    private List<ExceptionalCase> ByHeight()
    {
        var reachM = _route.Risk.ReachM;
        var areas = _route.Population.ResidentsNear(_route.Line, reachM, _ => CellM).Where(area => area.Area is not null)
            .Select(area => Check(area.Area?.Name ?? "", area.Groups.Select(group => (group.X, group.Y))));
        var sites = _route.Receptors.Sites.Near(_route.Line, reachM)
            .Select(site => Check(site.Name, site.Parts.SelectMany(part => part.Shape.Coordinates).Select(point => (point.X, point.Y))));
        return [.. areas.Concat(sites).Concat(Hamlets()).OfType<ExceptionalCase>()];
    }

    /// <summary>Isolated people within the notice distance, grouped as dwellings are into clusters.</summary>
    private IEnumerable<ExceptionalCase?> Hamlets()
    {
        var population = _route.Population;
        var noticeM = _route.Greatest(limits => limits.NoticeM);
        var outlines = population.PatchesNear(_route.Line, noticeM)
            .Where(patch => patch.Area is null && patch.Kind != PatchKind.SparseCensus);
        var homes = population.DwellingsWithin(_route.Line, noticeM).Where(near => population.AreaOf(near.Index) is null)
            .Select(near => new Group(near.Approach.X, near.Approach.Y, population.PeopleAt(near.Index), 0));
        List<Group> people = [.. homes, .. Population.SpreadOver(outlines, _route.Line, noticeM, _ => CellM / 2)];
        var linkM = Math.Max(CellM, _route.Settings.ClusterLinkM);
        foreach (var hamlet in Neighbours.Linked(people, group => Shapes.Point(group.X, group.Y), linkM))
        {
            var heads = hamlet.Sum(group => group.People);
            var found = Check($"Hamlet of {Figures.Whole(heads)} people", hamlet.Select(group => (group.X, group.Y)));
            if (heads >= _route.Settings.DownhillPeople - 1e-6)
            {
                yield return found;
            }
            else if (found is not null)
            {
                LoneDwellingsBelow += hamlet.Count(group => group.SizeM == 0);
            }
        }
    }

    private ExceptionalCase? Check(string name, IEnumerable<(double X, double Y)> places)
    {
        var drops = (from place in places
                     let near = _route.Line.Nearest(place.X, place.Y, _route.Risk.ReachM)
                     where near is not null
                     let at = near.GetValueOrDefault()
                     let pipe = _highest[(int)Math.Round(at.ChainageM / _route.Line.LengthM * (_highest.Length - 1))]
                     select (At: at, DropM: pipe - _ground.At(at.X, at.Y))).ToList();
        Unchecked += drops.Exists(place => place.DropM is null) ? 1 : 0;
        var below = drops.FindAll(place => place.DropM >= _route.Settings.DownhillM - 1e-6);
        return below.Count == 0 ? null : Case(name, below.MinBy(place => place.At.DistanceM).At, below.Max(place => place.DropM ?? 0));
    }

    private ExceptionalCase Case(string name, Approach at, double dropM)
    {
        var noticed = _route.IsWithin(at, limits => limits.NoticeM);
        var window = _route.WindowAt(at.ChainageM);
        return new ExceptionalCase
        {
            Kind = ExceptionalKind.Downhill,
            Name = name,
            Verdict = noticed ? Verdict.Unscreened : Verdict.Cleared,
            Reason = $"Lies up to {_route.Units.Distance.Text(dropM)} below the nearby pipe, "
                + $"from {_route.Units.Distance.Text(at.DistanceM)} away. "
                + (noticed
                    ? "The transect assumes flat ground, so a specialist must judge it."
                    : "It is beyond the notice distance, but show it to a specialist."),
            FromM = window.FromM,
            ToM = window.ToM,
            ChainageM = at.ChainageM,
            DistanceM = at.DistanceM,
            X = at.X,
            Y = at.Y,
        }.Flagged(0, noticed ? [(window, FlagKind.Downhill)] : []);
    }
}
