using RouteScreen.Analysis.Terrain;

namespace RouteScreen.Analysis.Screening;

/// <summary>The figures and the words of a place that a cloud flags.</summary>
internal static class CloudWording
{
    public static DownhillCloud FiguresOf(WorsePlace worse, DownhillSettings settings) => new()
    {
        ReleaseChainageM = worse.Release.ChainageM,
        WindMs = worse.WindFromDeg is null ? 0 : settings.WindMs,
        WindFromDeg = worse.WindFromDeg,
        People = worse.People,
        PeakPercent = worse.First.PeakPercent,
        ArrivalS = worse.First.ArrivalS,
        FlatPeakPercent = worse.First.FlatPercent,
        FlatArrivalS = double.IsFinite(worse.First.FlatArrivalS) ? worse.First.FlatArrivalS : null,
    };

    public static string Reason(WorsePlace worse, DownhillCloud cloud, CloudSettings settings, DisplayUnits units)
    {
        var weather = cloud.WindFromDeg is { } degrees ? Invariant($"a {cloud.WindMs:0.#} m/s wind from {degrees:0}°") : "a calm";
        var people = (worse.Place.IsUncounted ? "up to " : "") + Figures.Count(Math.Max(1, Math.Round(cloud.People)), "person", "people");
        var drop = worse.First.DropM >= 0.5 ? $" and {units.Distance.Text(worse.First.DropM)} below" : "";
        return $"In {weather}, a rupture at {units.Length.Text(cloud.ReleaseChainageM)} brings "
            + Invariant($"{Math.Min(settings.HarmPercent, cloud.PeakPercent):0.#}% CO2 to {people}. ")
            + Invariant($"It reaches the first in {Figures.Duration(cloud.ArrivalS)}, ")
            + Invariant($"{units.Distance.Text(worse.First.DistanceM)} away{drop}, and peaks there at {cloud.PeakPercent:0.#}%. ")
            + Contrast(worse.First.How, cloud);
    }

    private static string Contrast(Worsening how, DownhillCloud cloud)
    {
        if (cloud.FlatArrivalS is not { } flatS)
        {
            return "On flat ground it does not come so far.";
        }

        return how switch
        {
            Worsening.Stronger => Invariant($"On flat ground it peaks at {cloud.FlatPeakPercent:0.#}% at most."),
            Worsening.Sooner => $"On flat ground it takes at least {Figures.Duration(flatS)}.",
            _ => "The slope leads it there, within the notice distance.",
        };
    }
}
