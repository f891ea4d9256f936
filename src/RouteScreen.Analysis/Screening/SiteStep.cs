using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Screening;

/// <summary>A site's or road's EV, placed at its chainage for the combined kilometre.</summary>
internal sealed record PlacedEv(string Name, double ChainageM, double Ev);

/// <summary>Schools, hospitals, caravan parks and the like (the paper's step 7).</summary>
internal sealed class SiteStep(RouteContext route)
{
    public static string NameOf(Site site) => site.Name ?? $"Unnamed {site.Kind?.Replace('_', ' ') ?? "site"}";

    /// <summary>The sites to list, and the EV of every site within reach, listed or not.</summary>
    public (List<SiteFinding> Listed, List<PlacedEv> Evs) Run()
    {
        var reachM = Math.Max(route.Risk.Models.Max(model => model.ReachM), route.Settings.MinBuildingM);
        List<SiteFinding> listed = [];
        List<PlacedEv> evs = [];
        foreach (var site in Surroundings.Of(route.Study).SitesNear(route.Line, reachM))
        {
            var shape = new IndexedShape(site.Shape);
            var approaches = route.Risk.Approaches(shape, reachM).ToList();
            if (approaches.Count == 0)
            {
                continue;
            }

            var exposure = SiteKinds.ExposureOf(site.Kind) ?? Exposure.Resident;
            var at = approaches.MinBy(pair => pair.Approach.DistanceM).Approach;
            var risk = approaches.Max(pair => (pair.Section.Model[exposure] ?? pair.Section.Model.Resident).At(pair.Approach.DistanceM));
            var ev = (site.People ?? 0) * (site.Presence ?? 1) * risk;
            evs.Add(new PlacedEv(NameOf(site), at.ChainageM, ev));
            var doubt = route.Risk.Models.All(model => model[exposure] is not null) ? 1 : route.Settings.DoubtFactor;
            if (ev * doubt >= route.Settings.Allowance || route.IsWithin(at, limits => Math.Max(limits.NoticeM, limits.BuildingM)))
            {
                listed.Add(Screen(site, exposure, at, risk));
            }
        }

        return ([.. listed.OrderBy(found => found.ChainageM).ThenBy(found => found.Name, StringComparer.Ordinal)], evs);
    }

    /// <summary><paramref name="risk"/> is a resident's when the transect lacks the site's own column.</summary>
    private SiteFinding Screen(Site site, Exposure exposure, Approach at, double risk)
    {
        var (allowance, presence) = (route.Settings.Allowance, site.Presence ?? 1);
        var column = SettingKey.SnakeCase(exposure.ToString());
        var hasColumn = route.Risk.Models.All(model => model[exposure] is not null);
        var ev = site.People * presence * risk;
        double? failsAtPeople = site.People is null && hasColumn && presence * risk > 0 ? allowance / (presence * risk) : null;
        double? failsAtFactor = !hasColumn && ev > 0 ? allowance / ev : null;
        var present = presence < 1 ? Invariant($" × {presence:0.##} of the time") : "";
        var (verdict, reason) = (ev, hasColumn) switch
        {
            _ when route.IsWithin(at, limits => limits.BuildingM) =>
                (Verdict.FullQra, $"{Figures.Metres(at.DistanceM)} from the pipe, nearer than any building may be without a QRA."),
            ({ } known, true) => (known >= allowance ? Verdict.FullQra : Verdict.Cleared,
                $"{Figures.Whole(site.People ?? 0)} people{present} × {Figures.Risk(risk)} ({column}) "
                + $"at {Figures.Metres(at.DistanceM)} = {route.AgainstAllowance(known)}."),
            (null, true) => (Verdict.Unscreened,
                $"No head count. At {Figures.Metres(at.DistanceM)} "
                + (failsAtPeople is { } heads ? $"it would fail with {Figures.Whole(Math.Ceiling(heads))} people." : "it needs one.")),
            (null, false) =>
                (Verdict.Unscreened, $"No head count, and the transect has no {column} column. Give both, or risk.factors.{column}."),
            _ => (Verdict.Unscreened,
                Invariant($"The transect has no {column} column; it would fail at {failsAtFactor:G3} times a resident's risk. ")
                + $"Give the column, or risk.factors.{column}."),
        };
        var window = route.WindowAt(at.ChainageM);
        return new SiteFinding
        {
            Name = NameOf(site),
            Kind = site.Kind ?? "site",
            Exposure = column,
            People = site.People,
            Ev = hasColumn ? ev : null,
            FailsAtPeople = failsAtPeople,
            FailsAtFactor = failsAtFactor,
            Verdict = verdict,
            Reason = reason,
            FromM = window.FromM,
            ToM = window.ToM,
            ChainageM = at.ChainageM,
            DistanceM = at.DistanceM,
            X = at.X,
            Y = at.Y,
        };
    }
}
