using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Screening;

/// <summary>Preliminary and further screening of development areas (the paper's steps 4 and 6).</summary>
internal sealed class AreaStep(RouteContext route)
{
    // A route that leaves an area for less than this has entered it once.
    private const double SameEntryM = 200;

    // An area with up to this many times the least head count is told that a smaller one could fail.
    private const double BarelyAnArea = 2;

    /// <summary>Every area at or within its separation distance, in order of chainage.</summary>
    public List<AreaInteraction> Run()
    {
        var widestM = route.Greatest(limits =>
            Math.Max(limits.SeparationM.Type1, Math.Max(limits.SeparationM.Type2, limits.SeparationM.Type3)));
        var interacting = new Dictionary<DevelopmentArea, List<Interval>>();
        foreach (var patch in route.Population.PatchesNear(route.Line, widestM))
        {
            if (patch.Area is { } area
                && route.Within(patch.Indexed, model => route.LimitsOf(model).SeparationM.For(area.Type)) is { Count: > 0 } parts)
            {
                interacting.TryAdd(area, []);
                interacting[area].AddRange(parts);
            }
        }

        return [.. interacting.Select(pair => Screen(pair.Key, Interval.Merge(pair.Value))).OrderBy(found => found.ChainageM)];
    }

    public static IEnumerable<ExceptionalCase> Skirted(IEnumerable<AreaInteraction> interactions, ScreeningSettings settings) =>
        interactions.Where(area => area.CurveFactor > settings.CurveFactorLimit).Select(area => new ExceptionalCase
        {
            Kind = ExceptionalKind.Skirted,
            Name = area.Name,
            Verdict = area.Verdict,
            Action = area.Action,
            RateFactorToChange = area.RateFactorToChange,
            Reason = Invariant($"The route curves round it, so its risk is {area.CurveFactor:0.00} times that from a straight pipe. ")
                + "Its EVs are judged with that factor.",
            FromM = area.FromM,
            ToM = area.ToM,
            ChainageM = area.ChainageM,
            DistanceM = area.DistanceM,
            X = area.X,
            Y = area.Y,
        });

    private AreaInteraction Screen(DevelopmentArea area, List<Interval> within)
    {
        var settings = route.Settings;
        var risk = route.Risk;
        var approaches = area.Patches.SelectMany(patch => risk.Approaches(patch.Indexed, risk.ReachM + 1)).ToList();
        var nearest = approaches.MinBy(pair => (Math.Round(pair.Approach.DistanceM, 6), pair.Approach.ChainageM)).Approach;
        var closestRisk = approaches.Max(pair => pair.Section.Model.Resident.At(pair.Approach.DistanceM));
        var groups = route.Population.GroupsOf(area.Patches, route.Line, risk.ReachM,
            distance => Math.Min(risk.CellSizeM(distance), Math.Max(settings.StripM / 4, distance / 25)));
        var (strips, straightEv) = Cut(groups, nearest.DistanceM);
        var curveFactor = straightEv > 0 ? route.FromWholePipe(pipe => pipe.TotalEv(groups)) / straightEv : 1;
        var factor = curveFactor > settings.CurveFactorLimit ? curveFactor : 1;
        var evClosest = area.People * closestRisk;
        var evStrips = strips.Sum(strip => strip.Ev);
        var own = new Lazy<EvSum>(() => SumOf(area));
        var othersEv = route.Summer.HasOtherPipes ? own.Value.OtherPipesEv : 0;

        var entered = nearest.DistanceM < 1e-6;
        var byClosest = evClosest * factor + othersEv;
        var byStrips = evStrips * factor + othersEv;
        var verdict = entered ? Verdict.FullQra : Judge(byClosest, byStrips);
        var judged = verdict == Verdict.ClearedByClosest ? byClosest : byStrips;

        var people = $"{Figures.Whole(area.People)} people{(area.EstimatedPeople > area.People / 2 ? " (estimated)" : "")}";
        var closest = $"{people} × {Figures.Risk(closestRisk)} at {route.Units.Distance.Text(nearest.DistanceM)}";
        var raised = (factor > 1 ? Invariant($" × curve factor {factor:0.00}") : "")
            + (othersEv > 0 ? $", with {Figures.Risk(othersEv)} from other pipes" : "");
        var reason = verdict == Verdict.ClearedByClosest
            ? $"{closest}{raised} = {route.AgainstThreshold(judged)}."
            : $"{closest} = EV {Figures.Risk(evClosest)}; in strips{raised}, {route.AgainstThreshold(judged)}.";
        var concerned = within.ConvertAll(part => part.AtLeast(settings.WindowM, route.Line.LengthM));
        var found = new AreaInteraction
        {
            Area = area.Id,
            Name = area.Name,
            Type = area.Type,
            People = area.People,
            DistanceM = nearest.DistanceM,
            ChainageM = nearest.ChainageM,
            X = nearest.X,
            Y = nearest.Y,
            SeparationM = risk.Sections.Where(section => within.Exists(new Interval(section.FromM, section.ToM).Touches))
                .Max(section => route.LimitsOf(section.Model).SeparationM.For(area.Type)),
            EvClosest = evClosest,
            EvStrips = evStrips,
            CurveFactor = curveFactor,
            Strips = strips,
            Verdict = verdict,
            OtherPipesEv = othersEv,
            ShareOfLimit = judged / settings.Threshold,
            RateFactorToChange = entered ? null : FactorToFail(area, Math.Min(byClosest, byStrips), approaches),
            Reason = entered ? $"The route enters this Type {area.Type} area of {people}." : reason + TwoLimits(area, judged),
            FromM = concerned.Min(part => part.FromM),
            ToM = concerned.Max(part => part.ToM),
        };
        if (verdict != Verdict.FullQra)
        {
            return found;
        }

        var inside = entered ? Interval.Merge(area.Patches.SelectMany(patch => route.Line.Within(patch.Indexed, 0)), SameEntryM) : [];
        var nearestM = inside.Select(entry => entry.MiddleM).DefaultIfEmpty(nearest.ChainageM);

        // An area that would pass if it were not entered is at fault where it is entered, and not wherever it is near.
        var material = judged >= settings.Threshold
            ? route.MaterialTo(own.Value.Windows, settings.Threshold, own.Value.Windows.Peak, nearestM)
            : route.WholeWindows([], nearestM);
        return found.Flagged(judged, [.. inside.For(FlagKind.EntersSettlement), .. material.For(FlagKind.Area)]);
    }

    /// <summary>In the rolling kilometre's cells, which are coarser than the strips need.</summary>
    private EvSum SumOf(DevelopmentArea area)
    {
        var groups = route.Population.GroupsOf(area.Patches, route.Line, route.Risk.ReachM, route.Risk.CellSizeM);
        return route.Summer.Sum((pipe, weight) => pipe.EvByPiece(EvSummer.Weighted(groups, weight)), Exposure.Resident);
    }

    /// <summary>An area fails only if it is also within its separation distance, which shrinks with the rate.</summary>
    private double? FactorToFail(DevelopmentArea area, double ev, List<(RiskSection Section, Approach Approach)> approaches)
    {
        var settings = route.Settings;
        var typicalEv = approaches.Max(each => settings.TypicalEv(each.Section.Model.Resident, area.Type, each.Approach.DistanceM));
        return new[] { RouteContext.FactorTo(settings.Threshold, ev), RouteContext.FactorTo(settings.Allowance, typicalEv) }.Max();
    }

    private Verdict Judge(double byClosest, double byStrips)
    {
        if (byClosest < route.Settings.Threshold)
        {
            return Verdict.ClearedByClosest;
        }

        return byStrips < route.Settings.Threshold ? Verdict.ClearedByStrips : Verdict.FullQra;
    }

    /// <summary>The paper holds an area to the threshold, and a hamlet that is a little smaller to the allowance.</summary>
    private string TwoLimits(DevelopmentArea area, double ev)
    {
        var settings = route.Settings;
        var isBarelyAnArea = area.People <= BarelyAnArea * settings.Type1.People;
        return isBarelyAnArea && ev >= settings.Allowance && ev < settings.Threshold
            ? $" With {Figures.Whole(settings.Type1.People)} people or fewer it could fail: the paper holds isolated dwellings "
                + $"to the lower allowance of {Figures.Risk(settings.Allowance)}."
            : "";
    }

    /// <summary>The strips, and the EV if everyone bore a straight pipe's risk at their own distance.</summary>
    private (List<Strip> Strips, double StraightEv) Cut(List<Group> groups, double nearestM)
    {
        var (stripM, risk) = (route.Settings.StripM, route.Risk);
        var bands = (int)((risk.ReachM + 1 - nearestM) / stripM) + 1;
        double[] people = new double[bands], ev = new double[bands];
        double straightEv = 0;
        foreach (var group in groups)
        {
            if (route.Line.Nearest(group.X, group.Y, risk.ReachM + group.SizeM + stripM) is not { DistanceM: var distanceM })
            {
                continue;
            }

            straightEv += group.People * risk.ScreeningRisk(group.X, group.Y, distanceM);

            // A cell that straddles a band's edge shares its people out, so that the cut does not depend on the cells.
            var depth = Math.Max(0, distanceM - nearestM) / stripM;
            var half = Math.Max(1e-9, Math.Min(depth, group.SizeM / 2 / stripM));
            var (from, to) = (Math.Max(0, depth - half), depth + half);
            for (var band = (int)from; band < bands && band < to; band++)
            {
                var heads = group.People * (Math.Min(to, band + 1) - Math.Max(from, band)) / (to - from);
                people[band] += heads;
                ev[band] += heads * risk.ScreeningRisk(group.X, group.Y, distanceM, nearerByM: distanceM - nearestM - band * stripM);
            }
        }

        var strips = Enumerable.Range(0, bands).Where(band => people[band] > 0).Select(band => new Strip
        {
            NearM = nearestM + band * stripM,
            FarM = nearestM + (band + 1) * stripM,
            People = people[band],
            Ev = ev[band],
        });
        return ([.. strips], straightEv);
    }
}
