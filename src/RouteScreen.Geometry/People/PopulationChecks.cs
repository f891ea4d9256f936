namespace RouteScreen.Geometry.People;

/// <summary>Notices about population layers that do not mean what they seem to.</summary>
internal static class PopulationChecks
{
    // Settlements never fill this much of the box around them all.
    private const double TilingShare = 0.7;
    private const int TilingZones = 9;

    public static string Label(Patch patch) => patch.Name ?? (patch.Origin.Length > 0 ? patch.Origin : "an unnamed outline");

    public static IEnumerable<Notice> Overlaps(List<Patch> patches, List<(int[] Members, double Hectares)> overlaps)
    {
        // A cluster's people are at its dwellings, so ground that it shares with an outline counts nobody twice.
        var real = overlaps
            .Select(overlap => (
                Outlines: overlap.Members.Select(i => patches[i]).Where(patch => patch.Kind != PatchKind.Cluster).ToList(),
                overlap.Hectares))
            .Where(overlap => overlap.Outlines.Count > 1 && overlap.Hectares > 0.01 * overlap.Outlines.Min(patch => patch.Hectares))
            .ToList();
        if (real.Count > 0)
        {
            yield return Notice.Note(
                NoticeCode.OutlinesOverlap,
                Invariant($"Population outlines overlap over {real.Sum(overlap => overlap.Hectares):N1} ha, ")
                + "and the people of each are counted: "
                + $"{Figures.Few([.. real.Select(overlap => $"{Label(overlap.Outlines[0])} with {Label(overlap.Outlines[1])}")])}. "
                + "Remove duplicates if they are the same people.");
        }
    }

    public static IEnumerable<Notice> Sources(List<Patch> patches)
    {
        var settlements = patches.FindAll(patch => patch.Kind == PatchKind.Settlement);
        var census = patches.FindAll(patch => patch.Kind is PatchKind.DenseCensus or PatchKind.SparseCensus);
        if (LooksLikeTiling(settlements))
        {
            yield return Notice.Decisive(
                NoticeCode.WrongKindOfLayer,
                "The areas layer looks like a tiling of the land, fields included, so it merges into a few vast areas. "
                + "If these are census zones or grid cells, give them as the census layer instead.");
        }

        if (census.Count(zone => zone.Estimated) is > 0 and var uncounted)
        {
            yield return Notice.Decisive(
                NoticeCode.CountMissing,
                $"No head count for {Figures.Count(uncounted, "census zone")}: "
                + $"{Figures.Few([.. census.Where(zone => zone.Estimated).Select(Label)])}. "
                + "Each is estimated from its dwellings, or else at the greatest rural density, and any town in it is missed.");
        }

        if (census.Count > 0 && settlements.Count > 0)
        {
            var index = new BoxIndex(census.Select(zone => zone.Outline));
            var inside = settlements.Count(patch => patch.Outline.InteriorPoint is var point
                && index.Near(Box.Of(point.EnvelopeInternal), 0)
                    .Exists(i => census[i].People > 0 && census[i].Indexed.Contains(point.X, point.Y)));
            if (inside > 0)
            {
                yield return Notice.Note(
                    NoticeCode.OutlinesOverlap,
                    $"The areas and census layers overlap at {Figures.Count(inside, "outline")}, "
                    + "and the people of both are counted. That errs on the safe side; use one of the two if they are the same people.");
            }
        }

        var vast = patches.FindAll(zone => zone.Kind == PatchKind.SparseCensus && zone.SpreadPeople > 100 && !zone.IsMapped);
        if (vast.Count > 0)
        {
            yield return Notice.Decisive(
                NoticeCode.PeopleSpreadEvenly,
                $"{Figures.Count(vast.Count, "rural census zone")} of over 100 people are spread evenly, "
                + "which hides any village in them. Add a dwellings layer to place those people.");
        }
    }

    private static bool LooksLikeTiling(List<Patch> settlements)
    {
        if (settlements.Count < TilingZones)
        {
            return false;
        }

        var extent = settlements.Aggregate(Box.Empty, (box, patch) => box.Including(Box.Of(patch.Outline.EnvelopeInternal)));
        if (settlements.Sum(patch => patch.Hectares) * 1e4 >= TilingShare * extent.Width * extent.Height)
        {
            return true;
        }

        // A coast or a long county leaves most of the box empty, but its zones still share their corners.
        var sample = settlements.Where((_, i) => i % (settlements.Count / 100 + 1) == 0).ToList();
        var index = new BoxIndex(settlements.Select(patch => patch.Outline));
        return sample.Count(patch => index.Near(Box.Of(patch.Outline.EnvelopeInternal), 0)
            .Count(i => settlements[i] != patch && patch.Indexed.DistanceTo(settlements[i].Indexed, 1) <= 1) >= 3) > 0.6 * sample.Count;
    }
}
