using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Terrain;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Screening;

/// <summary>What following a route's ruptures over the ground found.</summary>
/// <param name="Cases">The places that flag it.</param>
/// <param name="LonePeople">Those for whom it is as much worse, but who are too few or too scattered to flag it.</param>
/// <param name="Doubts">For each rupture, in order of chainage.</param>
internal sealed record FollowedClouds(
    IReadOnlyList<ExceptionalCase> Cases, double LonePeople, IReadOnlyList<(double ChainageM, CloudDoubts Doubts)> Doubts);

/// <summary>
/// The transect assumes flat ground. This follows ruptures of a CO2 pipe over the real ground, and flags each that is materially worse
/// for an area, hamlet or site. It only adds flags, and takes no account of how often the pipe fails.
/// </summary>
internal sealed class CloudStep
{
    /// <summary>A cloud that is harmful over fewer cells than this on flat ground is too small for the coarse runs to see.</summary>
    private const int LeastReachCells = 10;

    /// <summary>A quick step moves ruptures to a lattice this many cells wide, so that routes which differ little share them.</summary>
    private const int QuickSnapCells = 5;

    private readonly PreparedStudy _study;
    private readonly RouteContext _route;
    private readonly IElevation _ground;
    private readonly CancellationToken _cancel;
    private readonly IReadOnlyList<PipeStretch> _pipes;
    private readonly Dictionary<PipeSettings, (RuptureClouds Clouds, FlatGround Flat)> _byPipe = [];

    public CloudStep(PreparedStudy study, RouteContext route, IElevation ground, CancellationToken cancel)
    {
        _study = study;
        _route = route;
        _ground = ground;
        _cancel = cancel;
        _pipes = LocalPipes.Along(study.Study, route.Run.Route);
        Obstacle = _pipes.Select(stretch => Prepare(stretch.Pipe)).FirstOrDefault(fault => fault is not null);
    }

    /// <summary>Why this route's clouds cannot be followed, with the remedy; null if they can.</summary>
    public string? Obstacle { get; }

    public static bool IsAskedFor(PreparedStudy study, Route route) =>
        study.Data.Elevation is not null && study.Settings.Screening.Downhill.Rule == DownhillRule.Cloud && CloudModel.Covers(route.Pipe);

    /// <param name="advanced">Told of each length of route that has been done.</param>
    public FollowedClouds Run(Action<double>? advanced)
    {
        var line = _route.Line;
        var cloud = _study.Settings.Cloud;
        var settings = _route.Settings.Downhill;
        var snapM = settings.Effort == DownhillEffort.Quick ? QuickSnapCells * cloud.CellM : cloud.CellM;
        var releases = ReleasePoints.Along(line, _ground, settings.SpacingM, snapM);
        var survey = new RuptureSurvey(CloudPlaces.Inhabited(_study, line, cloud.ExtentM), settings.Effort);
        var found = OrderedParallel.Map(releases, release =>
        {
            var (clouds, flat) = _byPipe[PipeAt(release.ChainageM).ForConsequences()];
            var findings = survey.Follow(release, clouds, new TerrainEffect(_study, _ground, release, flat, NoticeM(release.ChainageM)));
            advanced?.Invoke(line.LengthM / releases.Count);
            return findings;
        }, _cancel);

        var cases = ByPlace(found.SelectMany(each => each.Worse)).Select(worse => Case(worse, releases));
        var lonePeople = ByPlace(found.SelectMany(each => each.Lone)).Sum(worse => worse.Max(each => each.People));
        return new([.. cases], lonePeople, [.. releases.Zip(found, (release, each) => (release.ChainageM, each.Doubts))]);
    }

    private static IEnumerable<List<WorsePlace>> ByPlace(IEnumerable<WorsePlace> worse) =>
        worse.GroupBy(each => (object)each.Place, ReferenceEqualityComparer.Instance).Select(same => same.ToList());

    private string? Prepare(PipeSettings pipe)
    {
        if (_byPipe.ContainsKey(pipe.ForConsequences()))
        {
            return null;
        }

        if (new CloudModel(_study).FaultOf(pipe) is { } fault)
        {
            return fault;
        }

        var clouds = new RuptureClouds(_study, pipe, _cancel);
        var flat = clouds.OnFlatGround();
        _byPipe[pipe.ForConsequences()] = (clouds, flat);
        var cellM = _study.Settings.Cloud.CellM;
        return flat.HarmReachM < LeastReachCells * cellM
            ? $"The pipe's cloud is too small for cells of {Figures.Metres(cellM)}. Lower cloud.cell_m, and cloud.extent_m with it."
            : null;
    }

    private PipeSettings PipeAt(double chainageM) => (_pipes.FirstOrDefault(stretch => chainageM <= stretch.ToM) ?? _pipes[^1]).Pipe;

    private double NoticeM(double chainageM) =>
        _route.LimitsOf(
            (_route.Risk.Sections.FirstOrDefault(section => chainageM <= section.ToM) ?? _route.Risk.Sections[^1]).Model).NoticeM;

    /// <summary>A rupture stands for the pipe half-way to each of its neighbours, but not across land with no ground level.</summary>
    private Interval StretchOf(ReleasePoint release, List<ReleasePoint> releases)
    {
        var i = releases.IndexOf(release);
        var beforeM = release.ChainageM - releases[Math.Max(0, i - 1)].ChainageM;
        var afterM = releases[Math.Min(releases.Count - 1, i + 1)].ChainageM - release.ChainageM;
        var mostM = _route.Settings.Downhill.SpacingM;
        return new(release.ChainageM - Math.Min(mostM, beforeM / 2), release.ChainageM + Math.Min(mostM, afterM / 2));
    }

    private ExceptionalCase Case(List<WorsePlace> worse, List<ReleasePoint> releases)
    {
        var worst = worse.OrderByDescending(each => Math.Round(each.People)).ThenBy(each => each.First.ArrivalS).First();
        var nearest = _route.Line.Nearest(worst.First.At.X, worst.First.At.Y);
        var stretches = Interval.Merge(worse.Select(each => StretchOf(each.Release, releases)));
        var flagged = _route.WholeWindows(stretches, []);
        var cloud = CloudWording.FiguresOf(worst, _route.Settings.Downhill);
        return new ExceptionalCase
        {
            Kind = ExceptionalKind.Downhill,
            Name = worst.Place.Name,
            Verdict = Verdict.FullQra,
            Reason = CloudWording.Reason(worst, cloud, _study.Settings.Cloud, _study.Units),
            FromM = flagged[0].FromM,
            ToM = flagged[^1].ToM,
            ChainageM = nearest.ChainageM,
            DistanceM = nearest.DistanceM,
            X = nearest.X,
            Y = nearest.Y,
            Cloud = cloud,
        }.Flagged(0, flagged.For(FlagKind.Downhill));
    }
}
