namespace RouteScreen.Hazards.Failures;

/// <summary>The study's <c>failure</c> table.</summary>
internal sealed record FailureSettings
{
    private const string Planning = "UKOPA/06/0044";

    [Setting("What the rates assume: new-build, historical or us-experience. "
        + "Without it, new-build for a dense CO2 line that meets its conditions, and historical for the rest")]
    public string? Basis { get; init; }

    [Setting("Work out the answer on the other bases too, which takes up to three times as long", Source = SettingAttribute.Ours)]
    public bool OtherBases { get; init; } = true;

    [Setting("The conditions of the new-build basis")]
    public NewBuildSettings NewBuild { get; init; } = new();

    [Setting("Ruptures of the route's own pipe from all causes, in place of the estimate", Max = 1)]
    public double? RupturePerKmYear { get; init; }

    [Setting("Holes in the route's own pipe from all causes, in place of the estimate", Max = 1)]
    public double? HolePerKmYear { get; init; }

    [Setting("Pinholes in the route's own pipe from all causes, in place of the estimate", Max = 1)]
    public double? PinholePerKmYear { get; init; }

    [Setting("Share of a stated rate that is due to interference. Without it, the estimate's own share", Max = 1)]
    public double? InterferenceShare { get; init; }

    [Setting("Stated rates for third-party interference")]
    public StatedRates Interference { get; init; } = new();

    [Setting("Stated rates for corrosion")]
    public StatedRates Corrosion { get; init; } = new();

    [Setting("Stated rates for material and construction defects")]
    public StatedRates Material { get; init; } = new();

    [Setting("Stated rates for ground movement")]
    public StatedRates GroundMovement { get; init; } = new();

    [Setting("Stated rates for other causes")]
    public StatedRates Other { get; init; } = new();

    [Setting("Your own factors by cause, for pigging, hot taps, hot or corrosive fluid and the like")]
    public CauseFactors Factors { get; init; } = new();

    [Setting("Historical rates to start from: ukopa, ukopa-products, egig, concawe, dot-gas, dot-liquids, or one of their periods. "
        + "Without it, ukopa-products for gasoline and ukopa for the rest")]
    public string? BaseSet { get; init; }

    [Setting("Adjust the base set for the pipe and the area type. Without it, true for every substance but gasoline")]
    public bool? Modify { get; init; }

    [Setting("How interference is estimated: factors, limit_state, or the higher of the two for each size. "
        + "by_basis is limit_state on new-build, and otherwise higher", Source = SettingAttribute.Ours)]
    public InterferenceModel InterferenceModel { get; init; } = InterferenceModel.ByBasis;

    [Setting("One area type for the whole line: r, s, t, class1, class2 or class3. Without it, the people near the route decide")]
    public HitRateArea? AreaType { get; init; }

    [Setting(
        "Pipe takes the suburban hit rate where a strip of any of these widths is too dense to be rural, whatever the pipe",
        Source = SettingAttribute.Ours + ", spanning the IGEM/TD/1 strips of 600 to 900 mm gas lines", Min = 20, Max = 10_000)]
    public IReadOnlyList<double> AreaStripsM { get; init; } = [300, 450, 650];

    [Setting("One slope class for the whole line: none, unlikely, possible or likely", Source = "the base set's own ground movement")]
    public SlopeClass SlopeClass { get; init; }

    [Setting("Cover assumed when the pipe states none", Source = SettingAttribute.Ours, Max = 50)]
    public double AssumedCoverM { get; init; } = 0.9;

    [Setting("Interference on the curves' reference pipe (design factor 0.72, 5.35 mm wall) over the base set's average",
        Source = "a recalled 0.22 per 1000 km and year, over UKOPA's 0.057", Unconfirmed = true, Positive = true)]
    public double ReferencePipeFactor { get; init; } = 3.86;

    [Setting(
        "Hit rate in Type S and T areas over that in Type R",
        Source = "ASME B31.8 and IGE/TD/1 comparison paper, Table 4", Positive = true)]
    public double SuburbanFactor { get; init; } = 3.9;

    [Setting("Interference under slabs and marker tape", Source = Planning, Positive = true, Max = 1)]
    public double SlabsAndTapeFactor { get; init; } = 0.1;

    [Setting(
        "Interference under slabs alone",
        Source = "recalled from IGEM/TD/2, first edition", Unconfirmed = true, Positive = true, Max = 1)]
    public double SlabsFactor { get; init; } = 0.16;

    [Setting("Corrosion with neither coating nor cathodic protection", Source = "Pettitt, quoting de la Mare and Andersen", Min = 1)]
    public double UnprotectedFactor { get; init; } = 5;

    [Setting("Material failures in pipe commissioned after 1980", Source = "Pettitt, quoting IGEM/TD/2", Positive = true, Max = 1)]
    public double ModernPipeFactor { get; init; } = 0.2;

    [Setting("Share of ruptures that remain at a design factor of 0.3 or less with a wall over 11.91 mm",
        Source = "calibrated on case 6 of the comparison paper", Positive = true, Max = 1)]
    public double LowStressRuptureShare { get; init; } = 0.1;

    [Setting("Share of ruptures that remain at a design factor of 0.5 or less with a wall of 19.05 mm or more",
        Source = "calibrated on case 5 of the comparison paper", Positive = true, Max = 1)]
    public double ThickWallRuptureShare { get; init; } = 0.5;

    [Setting("Credit a section's thicker wall against every cause, ground movement too, as UKOPA/06/0044 does")]
    public bool WallCreditsAllCauses { get; init; }

    [Setting("The gouge and dent model")]
    public LimitStateSettings LimitState { get; init; } = new();

    [Setting("Factors where the route crosses a road, railway, river or fault")]
    public CrossingSettings Crossings { get; init; } = new();

    [Setting("The measures that qra and advise try")]
    public MitigationSettings Mitigation { get; init; } = new();

    /// <summary>The same study on another basis. Its stated rates and factors still apply.</summary>
    public FailureSettings On(FailureBasis basis) => this with { Basis = basis.Name };

    public InterferenceModel InterferenceOn(FailureBasis basis)
    {
        var usual = basis == FailureBasis.NewBuild ? InterferenceModel.LimitState : InterferenceModel.Higher;
        return InterferenceModel == InterferenceModel.ByBasis ? usual : InterferenceModel;
    }

    public double FullSizeCharpyOn(FailureBasis basis, PipeSettings pipe) => basis == FailureBasis.NewBuild
        ? Failures.NewBuild.FullSizeCharpyJ(pipe, this)
        : LimitState.FullSizeCharpyJ ?? LimitStateSettings.HistoricalFullSizeJ;

    public double? Stated(ReleaseSize size) => new StatedRates
    {
        PinholePerKmYear = PinholePerKmYear,
        HolePerKmYear = HolePerKmYear,
        RupturePerKmYear = RupturePerKmYear,
    }.For(size);

    public double? Stated(FailureCause cause, ReleaseSize size) => (cause switch
    {
        FailureCause.Interference => Interference,
        FailureCause.Corrosion => Corrosion,
        FailureCause.Material => Material,
        FailureCause.GroundMovement => GroundMovement,
        _ => Other,
    }).For(size);
}

internal enum InterferenceModel
{
    Higher,
    Factors,
    LimitState,
    ByBasis,
}

internal sealed record StatedRates
{
    [Setting("Ruptures from this cause, in place of the estimate", Max = 1)]
    public double? RupturePerKmYear { get; init; }

    [Setting("Holes from this cause, in place of the estimate", Max = 1)]
    public double? HolePerKmYear { get; init; }

    [Setting("Pinholes from this cause, in place of the estimate", Max = 1)]
    public double? PinholePerKmYear { get; init; }

    public double? For(ReleaseSize size) => size switch
    {
        ReleaseSize.Pinhole => PinholePerKmYear,
        ReleaseSize.Hole => HolePerKmYear,
        _ => RupturePerKmYear,
    };
}

/// <summary>No published figure exists for any crossing, so every factor is the user's.</summary>
internal sealed record CrossingSettings
{
    [Setting(
        "Pipe within this distance of a crossed feature takes its factors",
        Source = SettingAttribute.Ours, Positive = true, Max = 5000)]
    public double WithinM { get; init; } = 15;

    [Setting("At roads")]
    public CauseFactors Road { get; init; } = new();

    [Setting("At railways")]
    public CauseFactors Rail { get; init; } = new();

    [Setting("At rivers")]
    public CauseFactors River { get; init; } = new();

    [Setting("At faults")]
    public CauseFactors Fault { get; init; } = new();
}
