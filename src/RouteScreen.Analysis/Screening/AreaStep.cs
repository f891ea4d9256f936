using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Screening;

/// <summary>Preliminary and further screening of development areas (the paper's steps 4 and 6).</summary>
internal sealed class AreaStep(RouteContext route)
{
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
        var (settings, risk) = (route.Settings, route.Risk);
        var approaches = area.Patches.SelectMany(patch => risk.Approaches(patch.Indexed, risk.ReachM + 1)).ToList();
        var nearest = approaches.MinBy(pair => (Math.Round(pair.Approach.DistanceM, 6), pair.Approach.ChainageM)).Approach;
        var closestRisk = approaches.Max(pair => pair.Section.Model.Resident.At(pair.Approach.DistanceM));
        var groups = route.Population.GroupsOf(area.Patches, route.Line, risk.ReachM,
            distance => Math.Min(risk.CellSizeM(distance), Math.Max(settings.StripM / 4, distance / 25)));
        var (strips, straightEv) = Cut(groups, nearest.DistanceM);
        var curveFactor = straightEv > 0 ? risk.TotalEv(groups) / straightEv : 1;
        var (evClosest, evStrips) = (area.People * closestRisk, strips.Sum(strip => strip.Ev));

        var factor = curveFactor > settings.CurveFactorLimit ? curveFactor : 1;
        var entered = nearest.DistanceM < 1e-6;
        var verdict = entered ? Verdict.FullQra
            : evClosest * factor < settings.Threshold ? Verdict.ClearedByClosest
            : evStrips * factor < settings.Threshold ? Verdict.ClearedByStrips
            : Verdict.FullQra;
        var people = $"{Figures.Whole(area.People)} people{(area.EstimatedPeople > area.People / 2 ? " (estimated)" : "")}";
        var closest = $"{people} × {Figures.Risk(closestRisk)} at {Figures.Metres(nearest.DistanceM)}";
        var curve = factor > 1 ? Invariant($" × curve factor {factor:0.00}") : "";
        var parts = route.AsWindows(within);
        return new AreaInteraction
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
            Reason = entered ? $"The route enters this Type {area.Type} area of {people}."
                : verdict == Verdict.ClearedByClosest ? $"{closest}{curve} = {route.AgainstThreshold(evClosest * factor)}."
                : $"{closest} = EV {Figures.Risk(evClosest)}; in strips{curve}, {route.AgainstThreshold(evStrips * factor)}.",
            FromM = parts[0].FromM,
            ToM = parts[^1].ToM,
            Parts = parts,
        };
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
