using MathNet.Numerics.Statistics;
using RouteScreen.Hazards.CarbonDioxide;

namespace RouteScreen.Validation;

internal sealed class ShockTubeSection : Section
{
    public override int Order => 105;

    public override string Title => "CO2 decompression";

    public override Kind Kind => Kind.Measurement;

    public override string Method => """
        Needs `--field`: a folder with `co2_decompression_measured.csv`, in columns `test`, `p0_bar`, `T0_C`, `wave_speed_m_s` and
        `p_measured_bar`. These are Munkejord's and Botros's shock-tube tests, from the ramdecom project. Near the boiling plateau,
        phase equilibrium overstates the pressure in a cold liquid.
        """;

    public override bool CanRun(Inputs inputs) => inputs.FieldData is not null;

    public override IEnumerable<Check> Checks(Inputs inputs)
    {
        foreach (var test in FieldRow.Read(inputs, "co2_decompression_measured.csv").GroupBy(row => row.Text("test")))
        {
            var fluid = OutflowSection.Fluid(test.First().Number("T0_C") + 273.15, test.First().Number("p0_bar"));
            double[] ratios =
                [.. test.Select(row => PressureBehindWave(fluid, row.Number("wave_speed_m_s")) / 1e5 / row.Number("p_measured_bar"))];
            yield return new($"{test.Key}: median of computed over measured pressure", 1, ratios.Median(), Band.HeldOutDistance);
            yield return new($"{test.Key}: the highest", 1, ratios.Max(), Band.HeldOutDistance)
            {
                KnownMiss = test.Key == "Botros 31" ? null : "too high, near the boiling plateau",
            };
        }
    }

    /// <summary>The pressure that travels up the pipe at a given speed: that of sound, less that of the outflow.</summary>
    private static double PressureBehindWave(Isentrope fluid, double waveMS)
    {
        var flowMS = 0.0;
        foreach (var (above, below) in fluid.Points.Zip(fluid.Points.Skip(1)))
        {
            var dropPa = above.PressurePa - below.PressurePa;
            if (Math.Sqrt(dropPa / (above.Density - below.Density)) - flowMS <= waveMS)
            {
                return above.PressurePa;
            }

            flowMS += Math.Sqrt(dropPa * (1 / below.Density - 1 / above.Density));
        }

        return fluid.Points[^1].PressurePa;
    }
}
