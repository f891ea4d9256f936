using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;

namespace RouteScreen.Analysis.Terrain;

/// <summary>How the ground makes a cloud worse at a point, from the least telling to the most.</summary>
internal enum Worsening
{
    None,

    /// <summary>It runs down to people who live near the pipe and well below it, as it would whichever way a light wind blew.</summary>
    Below,
    Sooner,
    Stronger,
}

/// <summary>One cloud at one point where people are, beside the worst that flat ground could do at that distance.</summary>
internal readonly record struct PointReached(
    Group At, Worsening How, double DistanceM, double DropM, double PeakPercent, double ArrivalS, double FlatPercent, double FlatArrivalS);

/// <summary>A place for which the ground makes one rupture materially worse.</summary>
/// <param name="Place">The place.</param>
/// <param name="Release">The rupture.</param>
/// <param name="WindFromDeg">Null in a calm.</param>
/// <param name="First">Of the points where it is worse, the first that is reached.</param>
/// <param name="People">At all those points.</param>
internal sealed record WorsePlace(CloudPlace Place, ReleasePoint Release, double? WindFromDeg, PointReached First, double People);

/// <summary>Judges, for one rupture, where a cloud on the terrain is materially worse than any on flat ground.</summary>
/// <param name="study">The study.</param>
/// <param name="ground">Its elevation.</param>
/// <param name="release">The rupture.</param>
/// <param name="flat">The same rupture on flat ground.</param>
/// <param name="noticeM">The notice distance there.</param>
internal sealed class TerrainEffect(PreparedStudy study, IElevation ground, ReleasePoint release, FlatGround flat, double noticeM)
{
    private readonly ScreeningSettings _settings = study.Settings.Screening;
    private readonly CloudSettings _cloud = study.Settings.Cloud;
    private readonly double? _releaseLevelM = ground.At(release.X, release.Y);

    /// <param name="places">Where people are.</param>
    /// <param name="trace">The cloud on the terrain.</param>
    /// <param name="windFromDeg">Its wind; null in a calm.</param>
    /// <param name="leniency">At 1 the test is the true one. Below that, lower concentrations, smaller gains and fewer people
    /// count.</param>
    public IEnumerable<WorsePlace> Worse(IEnumerable<CloudPlace> places, CloudTrace trace, double? windFromDeg, double leniency = 1)
    {
        var bounds = trace.PeakPercent.Bounds;
        foreach (var place in places.Where(place => place.Bounds.DistanceSquared(bounds) == 0))
        {
            var worse = place.Points.Where(point => trace.PeakPercent.InCell(point.X, point.Y) >= leniency * _cloud.HarmPercent)
                .Select(point => Judge(point, trace, isCalm: windFromDeg is null, leniency))
                .Where(point => point.How != Worsening.None).ToList();
            var people = worse.Sum(point => point.At.People);

            // A small site counts whatever its size, once half of it is reached.
            var enough = place.Kind == CloudPlaceKind.Site
                ? Math.Min(_settings.DownhillPeople, place.People / 2)
                : _settings.DownhillPeople;
            var isCounted = place.Kind is CloudPlaceKind.Dwellings or CloudPlaceKind.Scattered || people >= leniency * enough - 1e-6;
            if (worse.Count > 0 && isCounted)
            {
                yield return new(place, release, windFromDeg, worse.MinBy(point => (point.ArrivalS, point.DistanceM)), people);
            }
        }
    }

    /// <summary>Whether a calm's cloud is materially worse anywhere that the population data does not cover.</summary>
    public bool LeavesTheData(CloudTrace calm)
    {
        var peak = calm.PeakPercent;
        return Enumerable.Range(0, peak.Values.Length).Where(cell => peak.Values[cell] >= _cloud.HarmPercent)
            .Select(cell => new Group(peak.XOf(cell % peak.Columns), peak.YOf(cell / peak.Columns), 0, 0))
            .Any(at => !study.Population.Coverage.Contains(at.X, at.Y) && Judge(at, calm, isCalm: true, leniency: 1).How != Worsening.None);
    }

    private PointReached Judge(Group point, CloudTrace trace, bool isCalm, double leniency)
    {
        var distanceM = double.Hypot(point.X - release.X, point.Y - release.Y);
        var reached = new PointReached(
            point,
            Worsening.None,
            distanceM,
            (_releaseLevelM - ground.At(point.X, point.Y)) ?? 0,
            trace.PeakPercent.InCell(point.X, point.Y),
            FirstHarmS(trace, point),
            flat.PeakPercent(distanceM),
            flat.HarmArrivalS(distanceM));
        if (reached.PeakPercent >= leniency * _settings.Downhill.Stronger * reached.FlatPercent
            && reached.PeakPercent > reached.FlatPercent)
        {
            return reached with { How = Worsening.Stronger };
        }

        // Over the source itself both times are a step or two of the solver, and their ratio means nothing.
        var isClearOfSource = distanceM > _cloud.SourceRadiusM + trace.PeakPercent.CellM;
        if (isClearOfSource && leniency * _settings.Downhill.Sooner * reached.ArrivalS <= reached.FlatArrivalS)
        {
            return reached with { How = Worsening.Sooner };
        }

        var isBelow = isCalm && distanceM <= noticeM && reached.DropM >= _settings.DownhillM - 1e-6;
        return isBelow ? reached with { How = Worsening.Below } : reached;
    }

    /// <summary>Where it never becomes harmful, which only a lenient test asks about, the time at which it arrives.</summary>
    private static double FirstHarmS(CloudTrace trace, Group point)
    {
        var harmS = trace.HarmArrivalS.InCell(point.X, point.Y);
        return float.IsNaN(harmS) ? trace.ArrivalS.InCell(point.X, point.Y) : harmS;
    }
}
