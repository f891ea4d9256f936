using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Codes;

namespace RouteScreen.Analysis.Classification;

/// <summary>
/// The wall of 49 CFR 195.106 and the cover of 195.248 and 195.210. Where two rows of the cover table apply, the deeper holds, and the
/// extra cover near a building is added to it.
/// </summary>
internal sealed class WallAndCover(PreparedStudy study, Surroundings around)
{
    // 49 CFR 195.106(a), for pipe on a platform offshore or in inland navigable waters.
    private const double PlatformFactor = 0.6;

    private readonly Cfr195Settings _settings = study.Settings.Classification.Cfr195;
    private readonly Route _route = around.Route;
    private readonly Survey _survey = new(study);

    private Centreline Line => _route.Line;

    public static double LeastWallMm(PipeSettings pipe, double designFactor, double seamFactor) => PipeWall.LeastMm(
        SteelGrade.Parse(PipeSettings.Require(pipe.Grade, "grade")),
        PipeSettings.Require(pipe.DiameterMm, "diameter_mm"),
        PipeSettings.Require(pipe.PressureBarg, "pressure_barg"),
        designFactor * seamFactor,
        tolerance: 0);

    public List<LiquidStretch> Stretches()
    {
        var nearM = _settings.NearBuildingM;
        var nearBuildings = _survey.Buildings(Line, nearM).SelectMany(building => building.Within(Line, nearM))
            .Select(where => where.AtLeast(1, Line.LengthM));
        var nearUnmapped = _survey.UnmappedPatches(Line, nearM).SelectMany(patch => Line.Within(patch.Indexed, nearM));
        var wideWater = around.Waters.Where(water => water.IsAtLeast(_settings.WideWaterM) || water.IsWidthInDoubt);
        var start = new Place { Factor = _settings.DesignFactor, BaseCoverM = _settings.Elsewhere.SoilM, Pipe = _route.Pipe };
        return Overlay.Apply(Line.LengthM, start,
        [
            .. around.Fittings[FittingKind.Rock].Over<Place>(place => place with { IsRock = true, BaseCoverM = _settings.Elsewhere.RockM }),
            .. around.Fittings[FittingKind.Platform].Over<Place>(place => place with { Factor = Math.Min(place.Factor, PlatformFactor) }),
            .. Interval.Merge(BuiltUp()).Over<Place>(place => place.Covered(_settings.BuiltUp, "built-up area")),
            .. around.Ditches.Over<Place>(place => place.Covered(_settings.Ditches, "road or railroad ditch")),
            .. wideWater.Select(water => water.Where).Over<Place>(place => place.Covered(_settings.Water, "wide water")),
            .. nearUnmapped.Over<Place>(place => place with { Doubt = "the buildings here are not mapped" }),
            .. _survey.Coverage.NearEdge(Line, nearM).Over<Place>(place => place with { Doubt = Place.NoData }),
            .. Interval.Merge(nearBuildings).Over<Place>(place => place with { IsNearBuilding = true }),
            .. LocalPipes.Along(study.Study, _route).SelectMany(each =>
                new[] { new Interval(each.FromM, each.ToM) }.Over<Place>(place => place with { Pipe = each.Pipe })),
        ]).ConvertAll(each => Judge(each.Where, each.Value));
    }

    /// <summary>The regulation does not draw its "industrial, commercial, and residential areas", so any outline of one counts.</summary>
    private IEnumerable<Interval> BuiltUp()
    {
        var settlements = study.Population.PatchesNear(Line, 0).Where(patch => patch.Kind != PatchKind.SparseCensus)
            .SelectMany(patch => Line.Within(patch.Indexed, 0));
        var grounds = study.Receptors.Sites.PartsNear(Line, 0).Where(part => part.Kind.Form != SiteForm.Open)
            .SelectMany(part => Line.Within(part.Shape, 0));
        return settlements.Concat(grounds).Concat(_survey.NearTownCentres(Line, 0));
    }

    private LiquidStretch Judge(Interval where, Place place)
    {
        var pipe = place.Pipe;
        var leastWallMm = LeastWallMm(pipe, place.Factor, _settings.SeamFactor);
        var withExtraM = place.BaseCoverM + _settings.ExtraCoverM;
        var leastCoverM = place.IsNearBuilding ? withExtraM : place.BaseCoverM;
        string?[] faults =
        [
            pipe.WallMm < leastWallMm - Design.WallGraceMm ? "wall" : null,
            pipe.CoverM < leastCoverM - Design.CoverGraceM ? "cover" : null,
        ];
        string[] shortfalls = [.. faults.OfType<string>()];

        // Pipe that is deep enough for a building meets the rule, wherever the unmapped ones are.
        var isInDoubt = place.Doubt == Place.NoData || (place.Doubt is not null && pipe.CoverM < withExtraM - Design.CoverGraceM);
        bool? meets = isInDoubt || pipe.WallMm is null ? null : true;
        string?[] causes =
            [place.CoverFor, place.IsNearBuilding ? $"building within {study.Units.Distance.Text(_settings.NearBuildingM)}" : null];
        return new LiquidStretch
        {
            FromM = where.FromM,
            ToM = where.ToM,
            DesignFactor = place.Factor,
            MinWallMm = leastWallMm,
            MinCoverM = leastCoverM,
            CoverFor = causes.Any(cause => cause is not null) ? string.Join(", ", causes.OfType<string>()) : null,
            Grade = SteelGrade.Parse(PipeSettings.Require(pipe.Grade, "grade")).Name,
            WallMm = pipe.WallMm,
            CoverM = pipe.CoverM,
            Meets = shortfalls.Length > 0 ? false : meets,
            Shortfalls = shortfalls,
            Doubt = isInDoubt ? place.Doubt : null,
        };
    }

    /// <summary>All that a stretch has in common; a new stretch starts where any of it changes.</summary>
    private sealed record Place
    {
        public const string NoData = "it is outside the population data";

        public required PipeSettings Pipe { get; init; }

        public required double Factor { get; init; }

        /// <summary>By the table of 195.248.</summary>
        public required double BaseCoverM { get; init; }

        public string? CoverFor { get; init; }

        public bool IsRock { get; init; }

        public bool IsNearBuilding { get; init; }

        public string? Doubt { get; init; }

        public Place Covered(CoverSettings row, string reason) =>
            row.In(IsRock) > BaseCoverM ? this with { BaseCoverM = row.In(IsRock), CoverFor = reason } : this;
    }
}
