using NetTopologySuite.Geometries.Prepared;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Terrain;

/// <summary>One of the ruptures that a zone is made of, in all its weathers.</summary>
/// <param name="ChainageM">Where it is.</param>
/// <param name="ReachM">To the farthest cell that it harms.</param>
/// <param name="Region">The ground that it harms, and that it stands for harming from the pipe beside it.</param>
internal sealed record TriedRupture(double ChainageM, double ReachM, Shape Region)
{
    public CloudDoubts Doubts { get; init; }

    /// <summary>The study has elevation, but not here, so it was run on flat ground.</summary>
    public bool IsOffTheGrid { get; init; }

    public IPreparedGeometry Prepared { get; } = PreparedGeometryFactory.Prepare(Region);
}

/// <summary>
/// The emergency planning zone of a route: all the ground that reaches the harmful concentration after a rupture. Ruptures are tried at
/// even steps from end to end, each in every weather of the <c>zone</c> table, side by side.
/// </summary>
internal sealed class EmergencyZone
{
    /// <summary>A bend of this much opens a gap about as wide as a windy cloud, at the end of its reach.</summary>
    private const double LeastBendDeg = 20;

    /// <summary>Ruptures farther apart than a windy cloud is wide leave bays in the zone, even on flat ground.</summary>
    private const double WidestCloudM = 1000;

    private readonly CloudSettings _settings;
    private readonly DisplayUnits _units;

    private EmergencyZone(PreparedStudy study, Route route, CloudEnvelope envelope, IReadOnlyList<TriedRupture> ruptures)
    {
        _settings = study.Settings.Cloud;
        _units = study.Units;
        Route = route;
        Envelope = envelope;
        Ruptures = ruptures;
        Region = envelope.Region(GasMeasure.PeakPercent, _settings.HarmPercent);
    }

    public Route Route { get; }

    public CloudEnvelope Envelope { get; }

    public IReadOnlyList<TriedRupture> Ruptures { get; }

    public Shape Region { get; }

    public double SpacingM => Route.Line.LengthM / (Ruptures.Count - 1);

    /// <summary>From the route to the farthest part of the zone.</summary>
    public double WidestM => Region.Coordinates.Select(vertex => Route.Line.Nearest(vertex.X, vertex.Y).DistanceM).DefaultIfEmpty().Max();

    /// <exception cref="InputException">The route does not carry CO2, or its pipe lacks data.</exception>
    public static EmergencyZone Of(PreparedStudy study, Route route, IProgress<JobProgress>? progress, CancellationToken cancel)
    {
        var zone = study.Settings.Zone;
        if (zone.Weather.Count == 0)
        {
            throw new InputException("zone.weather is empty. Give at least one, as in [{ wind_ms = 2, stability = \"F\" }].");
        }

        var model = new CloudModel(study);
        var whole = new CloudEnvelope(model.Settings);
        var gate = new Lock();
        var steps = Math.Max(1, (int)Math.Ceiling(route.Line.LengthM / zone.SpacingM));
        var spacingM = route.Line.LengthM / steps;
        var stage = $"Rupturing {route.Name}";
        var done = 0;
        progress?.Report(new JobProgress(stage, 0));

        TriedRupture Try(int step)
        {
            var chainageM = step * spacingM;
            var release = CloudRelease.On(study, route, chainageM);
            var isOffTheGrid = study.Data.Elevation is { } ground && ground.At(release.X, release.Y) is null;
            var own = new CloudEnvelope(model.Settings);
            var doubts = CloudDoubts.None;
            var reachM = 0.0;
            foreach (var weather in Weathers(zone, route.Line, chainageM, spacingM))
            {
                var field = model.Run(release, weather, onTerrain: !isOffTheGrid, cancel: cancel);
                own.Add(field, chainageM);
                doubts |= field.Doubts;
                reachM = Math.Max(reachM, field.HarmReachM);
            }

            own.Slide(route.Line, chainageM, new Interval(chainageM, chainageM).Grown(spacingM / 2).ClampedTo(route.Line.Whole));
            lock (gate)
            {
                whole.Add(own);
                progress?.Report(new JobProgress(stage, ++done / (steps + 1.0)));
            }

            var region = own.Region(GasMeasure.PeakPercent, model.Settings.HarmPercent);
            return new TriedRupture(chainageM, reachM, region) { Doubts = doubts, IsOffTheGrid = isOffTheGrid };
        }

        var ruptures = OrderedParallel.Map([.. Enumerable.Range(0, steps + 1)], Try, cancel);
        return new EmergencyZone(study, route, whole, ruptures);
    }

    /// <summary>"F calm, F2 and D5, with each wind from 4 directions".</summary>
    public static string Weathers(ZoneSettings zone)
    {
        var names = zone.Weather.Distinct()
            .Select(weather => weather.WindMs == 0 ? $"{weather.Stability} calm" : Invariant($"{weather.Stability}{weather.WindMs:0.##}"));
        var listed = Figures.Listed(names);
        return zone.Weather.Any(weather => weather.WindMs > 0)
            ? Invariant($"{listed}, with each wind from at least {zone.Directions} directions")
            : listed;
    }

    /// <summary>
    /// The stretches from which a rupture could harm any part of a shape. Each runs as far as the next rupture that does not, since
    /// nothing is known of the pipe between them.
    /// </summary>
    public List<Interval> ChainagesReaching(Shape shape) => Stretches(rupture => rupture.Prepared.Intersects(shape), SpacingM);

    /// <summary>What any result that rests on this zone must say. Each doubt names the stretches that it is about.</summary>
    public IEnumerable<Notice> Notices()
    {
        yield return CloudNotices.NotValidated;
        yield return Notice.Of(
            NoticeCode.ZoneSampled,
            SpacingM > WidestCloudM ? NoticeLevel.Decisive : NoticeLevel.Note,
            "An emergency planning zone is made of sample ruptures and winds. It can miss a valley that drains only the pipe between two "
            + "ruptures, and ground that only another wind reaches. Lower zone.spacing_m and raise zone.directions to check.");
        foreach (var doubt in Enum.GetValues<CloudDoubts>().Where(doubt => doubt != CloudDoubts.None))
        {
            if (Where(rupture => rupture.Doubts.HasFlag(doubt)) is { } where)
            {
                foreach (var notice in CloudNotices.Of(doubt, _settings).Where(notice => notice != CloudNotices.NotValidated))
                {
                    yield return notice with { Text = $"{where}: {notice.Text}" };
                }
            }
        }

        if (Where(rupture => rupture.IsOffTheGrid) is { } unknown)
        {
            yield return Notice.Decisive(
                NoticeCode.NoGroundLevel,
                $"{unknown}: the pipe has no ground level, so the ground is taken as flat. Give elevation that covers it.");
        }
    }

    /// <summary>
    /// The first wind blows square to the pipe, since that carries gas farthest from it. Along a straight pipe, each rupture's neighbours
    /// cover the ground between its winds. At an end or a bend they do not, so twice as many directions are tried there.
    /// </summary>
    private static IEnumerable<CloudWeather> Weathers(ZoneSettings zone, Centreline line, double chainageM, double spacingM)
    {
        var near = new Interval(chainageM, chainageM).Grown(spacingM / 2);
        var turnDeg = Math.Abs(Math.IEEERemainder(BearingDeg(line, near.ToM) - BearingDeg(line, near.FromM), 360));
        var isCorner = near.FromM < 0 || near.ToM > line.LengthM || turnDeg >= LeastBendDeg;
        var directions = isCorner ? 2 * zone.Directions : zone.Directions;
        var squareDeg = BearingDeg(line, chainageM) + 90;
        return from weather in zone.Weather.Distinct()
               from turn in Enumerable.Range(0, weather.WindMs == 0 ? 1 : directions)
               select new CloudWeather(weather.WindMs, (squareDeg + 360.0 * turn / directions) % 360, weather.Stability);
    }

    /// <summary>Clockwise from north, from 0 to 360.</summary>
    private static double BearingDeg(Centreline line, double chainageM)
    {
        var segment = line.SegmentAt(chainageM);
        return (double.RadiansToDegrees(Math.Atan2(segment.X1 - segment.X0, segment.Y1 - segment.Y0)) + 360) % 360;
    }

    private List<Interval> Stretches(Func<TriedRupture, bool> test, double eachWayM) => Interval.Merge(Ruptures.Where(test)
        .Select(rupture => new Interval(rupture.ChainageM, rupture.ChainageM).Grown(eachWayM).ClampedTo(Route.Line.Whole)));

    private string? Where(Func<TriedRupture, bool> test)
    {
        var ranges = Stretches(test, SpacingM / 2).ConvertAll(stretch => _units.Span(stretch.FromM, stretch.ToM));
        return ranges.Count == 0 ? null : $"{Route.Name}, {Figures.Few(ranges, 3)}";
    }
}
