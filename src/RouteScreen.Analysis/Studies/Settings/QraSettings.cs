using RouteScreen.Hazards.Consequences;
using RouteScreen.Risk.Fn;

namespace RouteScreen.Analysis;

/// <summary>The study's <c>qra</c> table.</summary>
internal sealed record QraSettings
{
    private const string Ours = SettingAttribute.Ours;

    [Setting("Assess this route alone")]
    public string? Route { get; init; }

    [Setting("Assess from this chainage, in place of the flagged stretches")]
    public double? FromM { get; init; }

    [Setting("Assess up to this chainage, in place of the flagged stretches", Positive = true)]
    public double? ToM { get; init; }

    [Setting("The FN criterion: pd8010, igem-td1, dutch, hong-kong or hong-kong-limit. The Netherlands and Hong Kong default to their own",
        Source = "Cooper et al., Hazards 26")]
    public string Criterion { get; init; } = "pd8010";

    [Setting("Your own criterion. With points, it takes the place of qra.criterion")]
    public OwnCriterion Own { get; init; } = new();

    [Setting("Step in chainage. Releases and people are spaced in proportion to it", Source = Ours, Min = 2, Max = 100)]
    public double StepM { get; init; } = 25;

    [Setting("Wind directions", Source = Ours, Min = 8, Max = 360)]
    public int Directions { get; init; } = 72;

    [Setting("Share of residents who are at home by day", Source = Ours, Max = 1)]
    public double DayOccupancy { get; init; } = 1;

    [Setting("The measures to try, alone and together: surveillance, cover, slabs, thick_wall, valves", Source = Ours)]
    public IReadOnlyList<Measure> Measures { get; init; } =
        [Measure.Surveillance, Measure.Cover, Measure.Slabs, Measure.ThickWall, Measure.Valves];

    [Setting("Unit costs, all in one currency")]
    public CostSettings Costs { get; init; } = new();

    [Setting("Show how far each verdict moves with the least certain inputs", Source = Ours)]
    public bool Sensitivity { get; init; } = true;

    [Setting("For that, the failure rate is multiplied and divided by this", Source = Ours, Min = 1, Max = 1000)]
    public double RateUncertainty { get; init; } = 3;

    public Criterion ChosenCriterion() => Own.Points.Count > 0 ? Own.ToCriterion()
        : Risk.Fn.Criterion.Published
            .FirstOrDefault(known => known.Name.Equals(Criterion.Replace('_', '-'), StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            $"qra.criterion \"{Criterion}\" is not known. Use one of "
                + $"{string.Join(", ", Risk.Fn.Criterion.Published.Select(known => known.Name))}; "
            + "or give qra.own.points.");
}

internal enum Counted
{
    Casualties,
    Deaths,
}

internal sealed record OwnCriterion
{
    [Setting("Two or more points of the line, which is straight on log scales and goes on beyond them")]
    public IReadOnlyList<CriterionPoint> Points { get; init; } = [];

    [Setting("The length of pipe that it applies to", Source = SettingAttribute.Ours, Min = 50, Max = 100_000)]
    public double CaseM { get; init; } = 1000;

    [Setting("Whether its N counts casualties or deaths", Source = SettingAttribute.Ours)]
    public Counted Counts { get; init; } = Counted.Casualties;

    [Setting("Smaller accidents are not judged", Source = SettingAttribute.Ours, Min = 1)]
    public double LeastN { get; init; } = 1;

    public Criterion ToCriterion()
    {
        (double N, double F)[] points = [.. Points.Select(point => (point.N, point.F)).OrderBy(point => point.N)];
        return points.Length < 2 || points.Any(point => point.N < 1 || point.F <= 0)
            || points.Zip(points.Skip(1)).Any(pair => pair.First.N == pair.Second.N || pair.First.F < pair.Second.F)
            ? throw new InputException(
                "qra.own.points needs two or more points at different n, whose f does not rise with n: [{ n = 1, f = 1e-4 }, "
                    + "{ n = 100, f = 1e-6 }].")
            : new("own", "Your criterion", Counts == Counted.Deaths ? HarmLevel.Death : HarmLevel.Casualty, CaseM, points)
            {
                LeastN = LeastN,
            };
    }
}

internal sealed record CriterionPoint
{
    [Setting("People harmed in one accident", Min = 1)]
    public double N { get; init; }

    [Setting("The highest yearly frequency allowed for that many or more", Positive = true, Max = 1)]
    public double F { get; init; }
}

internal sealed record CostSettings
{
    [Setting("More patrols, for each km and year")]
    public double? SurveillancePerKmYear { get; init; }

    [Setting("Deeper cover, for each km")]
    public double? CoverPerKm { get; init; }

    [Setting("Slabs and tape, for each km")]
    public double? SlabsPerKm { get; init; }

    [Setting("The thicker wall, for each km")]
    public double? ThickWallPerKm { get; init; }

    [Setting("One block valve")]
    public double? PerValve { get; init; }

    [Setting("The years over which costs and benefits are summed, without discounting", Source = SettingAttribute.Ours, Positive = true,
        Max = 500)]
    public double DesignLifeYears { get; init; } = 40;

    [Setting("The value of averting one casualty", Source = "HSE's value of a fatality prevented, in pounds of 2003", Positive = true)]
    public double ValuePerCasualty { get; init; } = 1_336_800;

    [Setting("A measure may be rejected if it costs more than this many times its benefit",
        Source = "the top of the range 1 to 10, second-hand", Min = 1)]
    public double DisproportionFactor { get; init; } = 10;
}
