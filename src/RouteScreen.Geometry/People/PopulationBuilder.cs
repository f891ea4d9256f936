namespace RouteScreen.Geometry.People;

/// <summary>
/// Settles who lives where, so that nobody is lost or counted twice. A dwelling belongs to the first that holds it of: an outline
/// or dense census zone with a head count, one without, a sparse census zone. The first two then stand for its people.
/// A sparse zone places its people at its dwellings and spreads any left over.
/// </summary>
internal sealed class PopulationBuilder(IReadOnlyList<Zone> areas, IReadOnlyList<Zone> census, Dwellings dwellings, PopulationRules rules)
{
    private readonly PointGrid _grid = new(dwellings.X, dwellings.Y);
    private readonly double[] _people = new double[dwellings.Count];
    private readonly bool[] _claimed = new bool[dwellings.Count];
    private readonly List<Notice> _notices = [];
    private readonly List<string> _conflicts = [];

    public Population Build(Shape? coverage)
    {
        var covered = Task.Run(() => coverage is null
            ? Coverage.Around([.. areas.Concat(census).Select(zone => zone.Outline)], dwellings, rules.CoverageMarginM)
            : Coverage.Declared(coverage));
        for (var i = 0; i < _people.Length; i++)
        {
            _people[i] = dwellings.PeopleIn(i, rules.Occupancy);
        }

        List<Patch> patches =
            [.. areas.Select(zone => NewPatch(zone, PatchKind.Settlement)), .. census.Select(zone => NewPatch(zone, KindOf(zone)))];
        AbsorbDwellings([.. patches.Where(patch => patch.Kind != PatchKind.SparseCensus && !patch.Estimated)]);
        Estimate([.. patches.Where(patch => patch.Kind == PatchKind.Settlement && patch.Estimated)]);
        patches.Where(patch => patch.Kind == PatchKind.SparseCensus).ToList().ForEach(PlaceAtDwellings);
        if (rules.ClusterLinkM > 0)
        {
            patches.AddRange(DwellingClusters.Find(dwellings, _people, rules.ClusterLinkM, rules.Types[0].People));
        }

        var settled = patches.FindAll(patch => patch.Kind != PatchKind.SparseCensus);
        var amalgamation = new Amalgamation(settled, rules);
        var typed = amalgamation.Merge();
        foreach (var area in typed)
        {
            foreach (var patch in area.Patches)
            {
                patch.Area = area;
            }
        }

        if (_conflicts.Count > 0)
        {
            _notices.Add(Notice.Decisive(
                NoticeCode.CountsDisagree,
                "The head count is far below the people of the dwellings inside it, some of whom may be missed, "
                + $"for {Figures.Few(_conflicts)}. Check both layers."));
        }

        _notices.AddRange(PopulationChecks.Overlaps(settled, amalgamation.Overlaps));
        _notices.AddRange(PopulationChecks.Sources(patches));
        return new Population(patches, typed, dwellings, _people, _grid, covered.GetAwaiter().GetResult(), _notices);
    }

    private static Patch NewPatch(Zone zone, PatchKind kind) =>
        new(kind, zone.Name, zone.Outline, zone.Origin)
        {
            People = zone.People ?? 0,
            SpreadPeople = zone.People ?? 0,
            Estimated = zone.People is null,
        };

    private PatchKind KindOf(Zone zone) =>
        zone.People >= rules.CensusAreaPerHa * zone.Outline.Area / 1e4 * (1 - 1e-9) ? PatchKind.DenseCensus : PatchKind.SparseCensus;

    private void AbsorbDwellings(List<Patch> counted)
    {
        foreach (var patch in counted)
        {
            var (housed, stated) = Absorb(patch);
            NoteConflict(patch, housed, stated);
        }

        var empty = counted.FindAll(patch => patch.People == 0 && patch.MappedDwellings > 0);
        if (empty.Count > 0)
        {
            _notices.Add(Notice.Decisive(
                NoticeCode.CountsDisagree,
                $"{Figures.Count(empty.Count, "outline")} with a head count of 0 hold dwellings, whose people are therefore not counted: "
                + $"{Figures.Few([.. empty.Select(PopulationChecks.Label)])}. Leave the count blank if 0 means unknown."));
        }
    }

    private void Estimate(List<Patch> uncounted)
    {
        // A town drawn as many blocks takes a town's density.
        foreach (var (members, hectares) in new Amalgamation(uncounted, rules).Join())
        {
            var perHa = rules.Types[Math.Max(1, rules.TypeOf(hectares, 0)) - 1].PeoplePerHa;
            foreach (var patch in members.Select(i => uncounted[i]))
            {
                patch.People = patch.SpreadPeople = Math.Max(Absorb(patch).People, patch.Hectares * perHa);
            }
        }

        if (uncounted.Count > 0)
        {
            _notices.Add(Notice.Note(
                NoticeCode.PeopleEstimated,
                $"No head count for {Figures.Count(uncounted.Count, "settlement outline")}, "
                + $"so {Figures.Whole(uncounted.Sum(patch => patch.People))} "
                + "people are estimated: for each, the greater of its dwellings' people and its size times the representative density."));
        }
    }

    private void PlaceAtDwellings(Patch zone)
    {
        var inside = Claim(zone);
        var housed = inside.Sum(i => _people[i]);
        if (zone.Estimated)
        {
            // With neither a count nor dwellings, it is taken to be as full as a zone can be without being an area.
            zone.People = housed > 0 ? housed : zone.Hectares * rules.CensusAreaPerHa;
        }
        else if (housed > zone.People && zone.People > 0)
        {
            // Only assumed households give way to the zone's count. What a building states, it keeps.
            var assumed = inside.FindAll(i => !dwellings.IsCounted(i));
            var (guessed, stated) = (assumed.Sum(i => _people[i]), housed - assumed.Sum(i => _people[i]));
            NoteConflict(zone, housed, stated);
            assumed.ForEach(i => _people[i] *= Math.Max(0, zone.People - stated) / guessed);
            zone.People = Math.Max(zone.People, stated);
        }

        zone.SpreadPeople = Math.Max(0, zone.People - housed);
    }

    /// <summary>Lets a patch stand for the dwellings inside it. Returns their people, and how many of those the layer states.</summary>
    private (double People, double Stated) Absorb(Patch patch)
    {
        double people = 0, stated = 0;
        foreach (var i in Claim(patch))
        {
            (people, stated, _people[i]) = (people + _people[i], stated + (dwellings.IsCounted(i) ? _people[i] : 0), 0);
        }

        return (people, stated);
    }

    /// <summary>Maps include barns and sheds, so assumed households must exceed a head count by far before they put it in doubt.</summary>
    private void NoteConflict(Patch patch, double housed, double stated)
    {
        if (patch.People > 0 && (stated > 1.5 * patch.People + 10 || housed > 10 * patch.People + 100))
        {
            _conflicts.Add($"{PopulationChecks.Label(patch)} ({Figures.Whole(patch.People)} against {Figures.Whole(housed)})");
        }
    }

    private List<int> Claim(Patch patch)
    {
        List<int> inside = [];
        var box = Box.Of(patch.Outline.EnvelopeInternal);
        _grid.Visit(box, points =>
        {
            foreach (var i in points)
            {
                var (x, y) = (dwellings.X[i], dwellings.Y[i]);
                if (box.Contains(x, y) && !(_claimed[i] && patch.HoldsDwellings) && patch.Indexed.Contains(x, y))
                {
                    patch.HoldsDwellings = true;
                    if (!_claimed[i])
                    {
                        _claimed[i] = true;
                        inside.Add(i);
                    }
                }
            }
        });
        patch.MappedDwellings = inside.Count;
        return inside;
    }
}
