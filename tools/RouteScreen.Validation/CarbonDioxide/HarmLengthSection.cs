using RouteScreen.Hazards;
using RouteScreen.Hazards.CarbonDioxide;
using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Validation;

internal sealed class HarmLengthSection : Section
{
    /// <summary>The routeing paper's pipe. It gives no wall or grade, so these are assumed.</summary>
    internal static PipeSettings Pipe { get; } = new()
    {
        Substance = Substance.DenseCo2,
        DiameterMm = 914.4,
        WallMm = 25.4,
        PressureBarg = 150,
        Grade = "X65",
        CoverM = 1.2,
    };

    public override int Order => 150;

    public override string Title => "The CO2 chain from end to end";

    public override Kind Kind => Kind.SameEquations;

    public override string Method => """
        The prototype's solution of the same equations for a rupture of a 914 mm line at 150 barg, with two closed 8 km branches,
        80% D5 and 20% F2 weather, and no fluctuations unless stated. Harm length times the rupture rate per metre is a resident's risk.
        It tests the code, not the physics.
        """;

    public override IEnumerable<Check> Checks(Inputs inputs)
    {
        var plain = new CarbonDioxideSettings { ValveClosureS = 0, FluctuationFactor = 1 };
        (string Name, CarbonDioxideSettings Settings, double[] LengthsM)[] variants =
        [
            ("SLOT", plain, [1150, 1080, 880, 654, 338]),
            ("Probit", plain with { Criterion = ToxicCriterion.Probit }, [1070, 985, 775, 562, 304]),
            ("SLOT, source diluted to a half", plain with { SourceMassFraction = 0.5 }, [955, 852, 741, 552, 325]),
            ("SLOT, outdoor load × 50", plain with { FluctuationFactor = 50 }, [1170, 1090, 898, 673, 362]),
        ];
        foreach (var (name, settings, lengthsM) in variants)
        {
            var assessed = ConsequenceCache.For(Pipe, new ConsequenceSettings
            {
                DayShare = 0.8,
                Weather =
                    [new() { Stability = Stability.D, WindMS = 5, Day = 1 }, new() { Stability = Stability.F, WindMS = 2, Night = 1 }],
                Co2 = settings,
            });
            if (settings == plain)
            {
                yield return new("Released in 30 minutes, t", 8470,
                    assessed.Consequence.Figures.First(figure => figure.Name == "rupture_released_t").Value, Band.Within(0.03));
            }

            foreach (var (distanceM, lengthM) in new double[] { 0, 200, 400, 600, 1000 }.Zip(lengthsM))
            {
                var computedM = assessed.HarmLengthM(HarmLevel.Casualty, Exposure.Resident, ReleaseSize.Rupture, distanceM);
                yield return new(Invariant($"{name}: harm length at {distanceM} m"), lengthM, computedM, Band.Within(0.1));
            }
        }
    }
}
