namespace RouteScreen.Hazards.Failures;

/// <summary>The new-build basis: its conditions, and the ruptures that a pipe which meets them is spared.</summary>
internal static class NewBuild
{
    private static readonly IReadOnlyList<EmbeddedTable.Row> Ceilings = EmbeddedTable.Load<FailureBasis>("failure-new-build.tsv");

    /// <summary>A wall of exactly the limit is too thin, and a pipe of exactly the year too old.</summary>
    public static BasisCondition[] Conditions(PipeSettings pipe, FailureSettings settings)
    {
        var limits = settings.NewBuild;
        var isThick = PipeCheck.DesignFactor(pipe) is not null && pipe.WallMm > limits.WallOverMm;
        bool? isModern = pipe.YearBuilt is { } year ? year > limits.BuiltAfter : null;
        return
        [
            new(ConditionKind.Wall, State(isThick), Invariant($"a wall over {limits.WallOverMm:0.##} mm"))
            {
                UsText = $"a wall over {DisplayUnits.Us.Wall.Text(limits.WallOverMm)}",
            },
            new(ConditionKind.Modern, State(isModern), Invariant($"steel and welding from after {limits.BuiltAfter:0}")),
            Toughness(pipe, settings),
            new(ConditionKind.Dry, State(pipe.Dry), "a fluid that is always dry"),
            new(ConditionKind.Protected, State(pipe.Coated && pipe.CathodicProtection), "coating and cathodic protection"),
            new(ConditionKind.StableGround, ConditionState.Assumed, "a route on stable ground"),
        ];
    }

    /// <summary>The Charpy energy of a full-size specimen. The gouge and dent model's own key wins, as it does on every basis.</summary>
    public static double FullSizeCharpyJ(PipeSettings pipe, FailureSettings settings)
    {
        var usualJ = pipe.Fluid == Fluid.Co2Dense ? settings.NewBuild.DenseCo2CharpyJ : settings.NewBuild.LeastCharpyJ;
        return settings.LimitState.FullSizeCharpyJ ?? pipe.CharpyJ ?? usualJ;
    }

    /// <summary>Lowers each cause's ruptures to the basis's figure. It never raises one, and leaves leaks alone.</summary>
    public static void SpareRuptures(Derivation rates, FailureSettings settings)
    {
        foreach (var row in Ceilings)
        {
            var cause = Enum.Parse<FailureCause>(row.Text("cause"));
            var spared = rates[cause] with { Rupture = Math.Min(rates[cause].Rupture, row.Number("rupture")) };
            rates.Change(cause, row.Text("step"), spared, row.Text("source"));
            if (row.Text("status") == "unconfirmed" && settings.Stated(cause, ReleaseSize.Rupture) is null)
            {
                rates.Unconfirmed.Add(
                    $"failure.basis: {row.Text("step")}, {Figures.Risk(row.Number("rupture"))} per km and year ({row.Text("source")})");
            }
        }
    }

    private static BasisCondition Toughness(PipeSettings pipe, FailureSettings settings)
    {
        var leastJ = settings.NewBuild.LeastCharpyJ;
        var usedJ = FullSizeCharpyJ(pipe, settings);
        if (usedJ < leastJ || pipe.CharpyJ < leastJ)
        {
            return Tough(ConditionState.Unmet, leastJ);
        }

        return Tough(pipe.CharpyJ >= usedJ ? ConditionState.Met : ConditionState.Assumed, usedJ);
    }

    private static BasisCondition Tough(ConditionState state, double joules) =>
        new(ConditionKind.Tough, state, Invariant($"a full-size Charpy energy of at least {joules:0.#} J"))
        {
            UsText = Invariant($"a full-size Charpy energy of at least {joules / UsUnits.FootPoundJ:0} ft-lbf ({joules:0.#} J)"),
        };

    private static ConditionState State(bool? holds) => holds switch
    {
        true => ConditionState.Met,
        false => ConditionState.Unmet,
        null => ConditionState.Assumed,
    };
}
