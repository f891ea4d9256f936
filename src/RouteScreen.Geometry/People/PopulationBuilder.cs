namespace RouteScreen.Geometry.People;

/// <summary>
/// Works out who lives where, so that nobody is lost or counted twice. In any outline or zone the mapped dwellings take their people
/// first, and the rest of its head count is spread evenly. A dwelling belongs to the first that holds it of: an outline or dense
/// census zone with a head count, one without, a sparse census zone. Among equals the smallest has it, whatever their order.
/// </summary>
internal sealed class PopulationBuilder(IReadOnlyList<Zone> areas, IReadOnlyList<Zone> census, Dwellings dwellings, PopulationRules rules)
{
    // Maps include barns and sheds, so assumed households must exceed a head count by far before they put it in doubt.
    private const double StatedExcess = 1.5;
    private const double AssumedExcess = 10;
    private const double NegligiblePeople = 10;

    // A notice is due when stated buildings leave the other homes less than this share of what they would have had.
    private const double LeastKept = 0.8;

    // An estimate that is this many times what an unread column suggests, or as many times less, is no estimate.
    private const double WildGuess = 3;

    private readonly PointGrid _grid = new(dwellings.X, dwellings.Y);
    private readonly double[] _people = new double[dwellings.Count];
    private readonly bool[] _claimed = new bool[dwellings.Count];
    private readonly List<Notice> _notices = [];
    private readonly List<string> _disagreeing = [];

    /// <param name="coverage">Where the data is complete, if that is known.</param>
    public Population Build(Coverage? coverage)
    {
        var covered = Task.Run(() =>
            coverage ?? Coverage.Around([.. areas.Concat(census).Select(zone => zone.Outline)], dwellings, rules.CoverageMarginM));
        HousePeople();

        List<Patch> patches =
            [.. areas.Select(zone => NewPatch(zone, PatchKind.Settlement)), .. census.Select(zone => NewPatch(zone, KindOf(zone)))];
        var standing = SmallestFirst(patches.Where(patch => !patch.IsProposal));
        standing.FindAll(patch => patch.Kind != PatchKind.SparseCensus && !patch.Estimated).ForEach(ShareHeadCount);
        EstimateSettlements(standing.FindAll(patch => patch.Kind == PatchKind.Settlement && patch.Estimated));
        RefuseWildGuesses(patches);
        var inSettlements = (bool[])_claimed.Clone();
        foreach (var zone in standing.Where(patch => patch.Kind == PatchKind.SparseCensus))
        {
            ShareOrEstimate(zone);
        }

        if (rules.ClusterLinkM > 0)
        {
            patches.AddRange(DwellingClusters.Find(dwellings, Without(inSettlements), rules.ClusterLinkM, rules.Types[0].People));
        }

        var builtUp = patches.FindAll(patch => patch.Kind != PatchKind.SparseCensus);
        var amalgamation = new Amalgamation(builtUp, rules);
        var typed = amalgamation.Merge();
        foreach (var area in typed)
        {
            foreach (var patch in area.Patches)
            {
                patch.Area = area;
            }
        }

        NoteDisagreements();
        _notices.AddRange(PopulationChecks.Overlaps(builtUp, amalgamation.Overlaps));
        _notices.AddRange(PopulationChecks.Sources(patches));
        return new Population(patches, typed, dwellings, _people, _grid, covered.GetAwaiter().GetResult(), _notices);
    }

    private static Patch NewPatch(Zone zone, PatchKind kind) => new(kind, zone.Name, zone.Outline, zone.Origin)
    {
        People = zone.People ?? 0,
        SpreadPeople = zone.People ?? 0,
        Estimated = zone.People is null,
        IsProposal = zone.IsProposal,
    };

    private List<Patch> SmallestFirst(IEnumerable<Patch> patches) => dwellings.Count == 0
        ? [.. patches]
        : [.. patches.OrderBy(patch => patch.Hectares).ThenByDescending(patch => patch.People)
            .ThenBy(patch => patch.Outline.EnvelopeInternal)];

    private PatchKind KindOf(Zone zone) =>
        zone.People >= rules.CensusAreaPerHa * zone.Outline.Area / 1e4 * (1 - 1e-9) ? PatchKind.DenseCensus : PatchKind.SparseCensus;

    private void HousePeople()
    {
        if (dwellings is { People: null, Units: null, Storeys: null, Footprints: null })
        {
            Array.Fill(_people, rules.Occupancy);
            return;
        }

        var blocks = 0;
        var inBlocks = 0.0;
        for (var i = 0; i < _people.Length; i++)
        {
            _people[i] = rules.PeopleIn(dwellings, i);
            if (rules.Buildings.EstimatedHomes(dwellings, i) is not null)
            {
                blocks++;
                inBlocks += _people[i];
            }
        }

        var understated = Enumerable.Range(0, _people.Length).Count(dwellings.HasTooFewPeople);
        if (understated > 0)
        {
            _notices.Add(Notice.Decisive(
                NoticeCode.CountsDisagree,
                $"There is less than a person for each unit in {Figures.Count(understated, "building")}, so the units are used. "
                + "The people column is for the whole building: give a household's size as screening.occupancy."));
        }

        if (blocks > 0)
        {
            _notices.Add(Notice.Decisive(
                NoticeCode.BuildingsEstimated,
                $"No units or people are given for {Figures.Count(blocks, "tall or large building")}, so {Figures.Whole(inBlocks)} people "
                + "are estimated from storeys and floor area (screening.buildings). Give the counts of any near a route."));
        }
    }

    /// <summary>Only assumed households give way to a head count. What a building states, it keeps.</summary>
    private void ShareHeadCount(Patch patch)
    {
        var housed = Claim(patch);
        patch.SpreadPeople = Math.Max(0, patch.People - housed);
        if (housed <= patch.People)
        {
            return;
        }

        var assumed = patch.Members.Where(i => !dwellings.IsCounted(i)).ToList();
        var guessed = assumed.Sum(i => _people[i]);
        var stated = housed - guessed;
        var isFarOver = stated > StatedExcess * patch.People + NegligiblePeople
            || housed > AssumedExcess * (patch.People + NegligiblePeople);
        var room = Math.Max(0, patch.People - stated);
        var displaces = guessed > 0 && room <= LeastKept * Math.Min(guessed, patch.People);
        if ((isFarOver || displaces) && patch is not { Kind: PatchKind.SparseCensus, People: 0 })
        {
            _disagreeing.Add($"{PopulationChecks.Label(patch)} ({Figures.Whole(patch.People)} against {Figures.Whole(housed)})");
        }

        // Many exports write 0 for a blank, so that count thins nobody.
        if (patch.People == 0)
        {
            patch.People = housed;
            return;
        }

        // A building that is only estimated to be many homes may be a barn, so it counts as one house in thinning the houses.
        var asHouses = assumed.Count * rules.Occupancy;
        foreach (var i in assumed)
        {
            _people[i] = Math.Max(_people[i] * room / guessed, rules.Occupancy * Math.Min(1, room / asHouses));
        }

        patch.People = Math.Max(patch.People, stated + assumed.Sum(i => _people[i]));
    }

    private void EstimateSettlements(List<Patch> uncounted)
    {
        if (uncounted.Count == 0)
        {
            return;
        }

        uncounted.ForEach(patch => patch.People = Claim(patch));

        // A town drawn as many blocks takes a town's density.
        foreach (var (members, hectares) in new Amalgamation(uncounted, rules).Join())
        {
            var perHa = rules.Types[Math.Max(1, rules.TypeOf(hectares, 0)) - 1].PeoplePerHa;
            foreach (var patch in members.Select(i => uncounted[i]))
            {
                patch.SpreadPeople = Math.Max(0, patch.Hectares * perHa - patch.People);
                patch.People += patch.SpreadPeople;
            }
        }

        _notices.Add(Notice.Note(
            NoticeCode.PeopleEstimated,
            $"No head count for {Figures.Count(uncounted.Count, "settlement outline")}, "
            + $"so {Figures.Whole(uncounted.Sum(patch => patch.People))} "
            + "people are estimated: for each, the greater of its dwellings' people and its size times the representative density."));
    }

    /// <param name="patches">Those of the areas come first, in their order.</param>
    private void RefuseWildGuesses(List<Patch> patches)
    {
        var byColumn =
            from pair in areas.Zip(patches, (zone, patch) => (zone.Unread, Patch: patch))
            where pair.Unread is { Total: > 0 } && pair.Patch.Estimated
            group pair.Patch.People by pair.Unread;
        foreach (var (column, guess) in byColumn.Select(layer => (layer.Key, layer.Sum())))
        {
            var suggested = column.Total * (column.CountsHomes ? rules.Occupancy : 1);
            if (guess > WildGuess * suggested || guess < suggested / WildGuess)
            {
                throw new InputException(
                    $"{column.File}: no head count is read, and a guess from the sizes of its outlines gives "
                    + $"{Figures.Whole(guess)} people, but its column {column.Column} sums to {Figures.Whole(column.Total)}. "
                    + column.Remedy);
            }
        }
    }

    private void ShareOrEstimate(Patch zone)
    {
        if (!zone.Estimated)
        {
            ShareHeadCount(zone);
            return;
        }

        // With neither a count nor dwellings, it is taken to be as full as a zone can be without being an area.
        var housed = Claim(zone);
        zone.SpreadPeople = housed > 0 ? 0 : zone.Hectares * rules.CensusAreaPerHa;
        zone.People = housed + zone.SpreadPeople;
    }

    /// <summary>Gives a patch the dwellings inside it that no other has, and returns their people.</summary>
    private double Claim(Patch patch)
    {
        List<int> inside = [];
        var housed = 0.0;
        var box = Box.Of(patch.Outline.EnvelopeInternal);
        _grid.Visit(box, points =>
        {
            foreach (var i in points)
            {
                if (!_claimed[i] && box.Contains(dwellings.X[i], dwellings.Y[i]) && patch.Indexed.Contains(dwellings.X[i], dwellings.Y[i]))
                {
                    _claimed[i] = true;
                    inside.Add(i);
                    housed += _people[i];
                }
            }
        });
        patch.Members = inside;
        return housed;
    }

    private double[] Without(bool[] leftOut)
    {
        var people = GC.AllocateUninitializedArray<double>(_people.Length);
        for (var i = 0; i < people.Length; i++)
        {
            people[i] = leftOut[i] ? 0 : _people[i];
        }

        return people;
    }

    private void NoteDisagreements()
    {
        if (_disagreeing.Count > 0)
        {
            _notices.Add(Notice.Decisive(
                NoticeCode.CountsDisagree,
                $"The head count is below the people of the dwellings inside it, for {Figures.Few(_disagreeing)}. Buildings keep "
                + "the counts that they state. The others share what is left, so may be too empty, or keep their people if the head "
                + "count is 0. Check both layers."));
        }
    }
}
