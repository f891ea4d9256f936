using NetTopologySuite.Geometries;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Planning;

/// <summary>
/// Puts a development through the societal screening, its housing as an area and its other uses as sites: first by itself, then
/// among those who are there already, then with the other proposals too. What fails in company
/// counts against it only if it plays a real part in the failure.
/// </summary>
internal sealed class SocietalCheck(Study study, Development development, IReadOnlyList<Development> proposals)
{
    /// <summary>Neighbours are taken this far beyond the risk's reach, so that the areas it may merge with have their true type.</summary>
    private const double MergingM = 3000;

    private readonly ScreeningSettings _settings = study.Settings.Screening;
    private readonly List<string> _failures = [];
    private double _worstKmEv;

    public double Ev { get; private set; }

    public Verdict Verdict => _failures.Count > 0 ? Verdict.FullQra : Verdict.Cleared;

    public IReadOnlyList<string> Reasons => _failures.Count > 0 ? [.. _failures.Distinct()] : [Passed];

    private string Passed => Ev == 0
        ? "No release is predicted to harm anyone there."
        : $"It passes with an EV of {Figures.Risk(Ev)}. The worst kilometre that it adds to has {Figures.Risk(_worstKmEv)}, "
            + $"against the threshold of {Figures.Risk(_settings.Threshold)}.";

    public void Add(Route route, RouteRisk wholeRisk)
    {
        var reachM = Math.Max(wholeRisk.Models.Max(model => model.ReachM), _settings.MinBuildingM);
        var near = route.Line.Within(development.Outline, reachM);
        if (near.Count == 0)
        {
            return;
        }

        var (fromM, toM) = (Math.Max(0, near[0].FromM - _settings.WindowM), Math.Min(route.Line.LengthM, near[^1].ToM + _settings.WindowM));
        var risk = wholeRisk.Slice(fromM, toM);
        var stretch = route with { Line = risk.Line, ContinuesAtStart = false, ContinuesAtEnd = false };
        var land = risk.Line.ToLineString().EnvelopeInternal.Copy();
        land.ExpandBy(reachM + MergingM);
        var proposal = Proposal([development], land);
        var alone = RouteScreener.Screen(new Study(proposal), stretch, risk).Screening;
        var ev = Math.Max(alone.TotalEv + alone.Sites.Sum(site => site.Ev ?? 0), alone.WorstKmCombined.Ev);
        (Ev, _worstKmEv) = (Ev + ev, Math.Max(_worstKmEv, alone.WorstKmCombined.Ev));
        _failures.AddRange(alone.FullQra.SelectMany(flagged => flagged.Reasons).Concat(TooClose(risk).Take(1)));
        if (development.Plots.Any(use => use.People(_settings.Occupancy) is null) && alone.Sites.All(site => site.People is not null))
        {
            _failures.Add("It is within reach of a release and has no head count. Give it a people column.");
        }

        var sitesEv = Math.Max(alone.Sites.Sum(site => site.Ev ?? 0), alone.Rolling.Max(km => km.CombinedEv - km.Ev));
        if (_failures.Count == 0 && proposal.Sites.Count > 1 && sitesEv >= _settings.Allowance)
        {
            _failures.Add($"Its features together give an EV of {Figures.Risk(sitesEv)}, "
                + $"at or over a site's allowance of {Figures.Risk(_settings.Allowance)}.");
        }

        if (_failures.Count == 0 && Ev > ev && Ev >= _settings.Threshold)
        {
            _failures.Add($"The pipelines near it together give an EV of {Figures.Risk(Ev)}, "
                + $"at or over the threshold of {Figures.Risk(_settings.Threshold)}.");
        }

        if (ev == 0)
        {
            return;
        }

        // Merging with its own far land could give a block a milder type than it has alone.
        var blocks = Development.Blocks(development.Plots, plot => plot.Shape, study.Settings.Planning.AdjoiningM);
        foreach (var block in blocks.TakeWhile(_ => blocks.Count > 1 && _failures.Count == 0))
        {
            var part = new Study(Proposal([new Development(development.Name, block)], land));
            _failures.AddRange(RouteScreener.Screen(part, stretch, risk).Screening.FullQra.SelectMany(flagged => flagged.Reasons));
        }

        if (_failures.Count == 0)
        {
            InCompany(new Study(WithNeighbours(proposal, land)), stretch, risk, alone, 1);
        }

        var nearby = proposals.Where(other => land.Intersects(other.Outline.EnvelopeInternal)).ToList();
        if (_failures.Count == 0 && nearby.Count > 1)
        {
            InCompany(new Study(WithNeighbours(Proposal(nearby, land), land)), stretch, risk, alone, nearby.Count);
        }

        if (LeavesTheData(route))
        {
            _failures.Add("It, or the pipe beside it, lies outside the population data, so its neighbours are unknown. "
                + "Add data for this land, or a coverage polygon if it is empty.");
        }

        var atJoint = (route.ContinuesAtStart && fromM == 0 ? alone.Rolling[0].CombinedEv : 0)
            + (route.ContinuesAtEnd && toM == route.Line.LengthM ? alone.Rolling[^1].CombinedEv : 0);
        if (atJoint > 0 && IsMaterial(atJoint, _settings.Threshold, nearby.Count))
        {
            _failures.Add($"It is near an end of \"{route.Name}\" where the pipe goes on as another part, "
                + "and the kilometre across that joint cannot be summed. Run the pipe as one route with the worse part's data.");
        }
    }

    private static T[]? Pick<T>(T[]? values, int[] kept) => values is null ? null : Array.ConvertAll(kept, i => values[i]);

    private void InCompany(Study together, Route stretch, RouteRisk risk, RouteScreening alone, int sharers)
    {
        var company = sharers > 1 ? "the other proposals and those already there" : "those already there";
        var all = RouteScreener.Screen(together, stretch, risk).Screening;
        var windows = all.Rolling.Where(km => Own(km) > 0).OrderByDescending(km => km.CombinedEv).ToList();
        _worstKmEv = Math.Max(_worstKmEv, windows.FirstOrDefault().CombinedEv);
        _failures.AddRange((
            from km in windows
            where km.CombinedEv >= _settings.Threshold && PlaysAPart(Own(km), km.CombinedEv, _settings.Threshold)
            select $"Rolling kilometre: its {Figures.Risk(Own(km))}, with {company}, makes an EV of {Figures.Risk(km.CombinedEv)}, "
                + $"at or over the threshold of {Figures.Risk(_settings.Threshold)}.").Take(1));

        var homes = development.Plots.Where(IsArea).SelectMany(use => Shapes.Parts(use.Shape)).Select(part => part.InteriorPoint);
        foreach (var area in homes.Select(point => together.Population.AreaAt(point.X, point.Y)).Distinct())
        {
            _failures.AddRange(area is null
                ? from isolated in all.Isolated.Stretches
                  where isolated.NeedsQra && PlaysAPart(OwnIn(isolated), isolated.Ev, _settings.Allowance)
                  select $"As isolated dwellings, with {company}: {isolated.Reason}"
                : from merged in all.Interactions
                  where merged.Area == area.Id && merged.NeedsQra && PlaysAPart(alone.TotalEv, merged.EvStrips, _settings.Threshold)
                  select $"It merges with {company} as {merged.Name}: {merged.Reason}");
        }

        double Own(RollingPoint window) => alone.Rolling.MinBy(km => Math.Abs(km.FromM - window.FromM)).CombinedEv;

        double OwnIn(Stretch where) =>
            alone.Rolling.Where(km => new Interval(km.FromM, km.ToM).Touches(new(where.FromM, where.ToM))).Max(km => km.Ev);

        bool PlaysAPart(double ownEv, double allEv, double limit) =>
            IsMaterial(ownEv, limit, sharers) || (allEv >= limit && allEv - ownEv < limit);
    }

    /// <summary>Proposals share the allowance for what is immaterial, so that cutting one into many small ones gains nothing.</summary>
    private bool IsMaterial(double ownEv, double limit, int sharers) => ownEv >= study.Settings.Planning.MaterialShare * limit / sharers;

    private bool LeavesTheData(Route route)
    {
        if (!study.HasPeople && study.Data.Coverage is null)
        {
            return false;
        }

        var (coverage, site) = (study.Population.Coverage, new IndexedShape(development.Outline));
        var beside = route.Line.Within(site, double.Hypot(route.Line.Nearest(site).GetValueOrDefault().DistanceM, _settings.WindowM / 2));
        return development.Outline.Coordinates.Any(point => !coverage.Contains(point.X, point.Y))
            || beside.Exists(part => part.LengthM > 0 && coverage.Outside(route.Line.Slice(part.FromM, part.ToM)).Count > 0);
    }

    /// <summary>The screening tests dwellings for this, but an outline has none.</summary>
    private IEnumerable<string> TooClose(RouteRisk risk) =>
        from use in development.Uses
        where !use.IsAncillary && !use.IsTransport
        from near in risk.Approaches(new IndexedShape(use.Shape), Math.Max(risk.ReachM, _settings.MinBuildingM))
        where near.Approach.DistanceM <= Limits.Of(near.Section.Model, _settings).BuildingM
        orderby near.Approach.DistanceM
        select $"It is {Figures.Metres(near.Approach.DistanceM)} from the pipe, nearer than any building may be without a QRA.";

    private bool IsArea(DevelopmentUse use) =>
        use is { Type: UseType.Housing, Shape: IPolygonal } && use.People(_settings.Occupancy) is not null;

    /// <summary>A study in which the people of some developments are the only ones. Each feature keeps its own.</summary>
    private StudyData Proposal(IReadOnlyList<Development> some, Envelope land) => new()
    {
        Settings = study.Settings,
        Frame = study.Data.Frame,
        Elevation = study.Data.Elevation,
        Areas =
        [
            .. from each in some
               from plot in each.Plots
               where IsArea(plot)
               select new Zone(each.Name, plot.Shape, plot.People(_settings.Occupancy)),
        ],
        Sites =
        [
            .. from each in some
               from use in each.Plots
               let people = use.People(_settings.Occupancy)
               where !IsArea(use) && !(use.IsAncillary && people == 0)
               select new Site(each.Name, use.SiteKind, use.Shape, people),
        ],
        Coverage = Shapes.Factory.ToGeometry(land),
    };

    private StudyData WithNeighbours(StudyData proposal, Envelope land)
    {
        var (data, homes) = (study.Data, study.Data.Dwellings);
        int[] kept = [.. Enumerable.Range(0, homes.Count).Where(i => land.Contains(homes.X[i], homes.Y[i]))];
        return proposal with
        {
            Areas = [.. data.Areas.Where(area => land.Intersects(area.Outline.EnvelopeInternal)), .. proposal.Areas],
            Census = [.. data.Census.Where(zone => land.Intersects(zone.Outline.EnvelopeInternal))],
            Dwellings = new(Pick(homes.X, kept)!, Pick(homes.Y, kept)!)
            {
                People = Pick(homes.People, kept),
                Units = Pick(homes.Units, kept),
            },
            Sites = [.. data.Sites.Where(site => land.Intersects(site.Shape.EnvelopeInternal)), .. proposal.Sites],
            Roads = [.. data.Roads.Where(road => land.Intersects(road.Lines.EnvelopeInternal))],
        };
    }
}
