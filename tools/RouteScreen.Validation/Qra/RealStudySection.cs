using RouteScreen.Analysis;
using RouteScreen.Analysis.Qra;
using RouteScreen.IO;

namespace RouteScreen.Validation;

internal sealed class RealStudySection : Section
{
    public override int Order => 400;

    public override string Title => "Screening against the FN calculation";

    public override Kind Kind => Kind.SelfCheck;

    public override string Method => """
        Needs `--study`, whose imported transect is set aside. The figures are for three invented routes of a 610 mm, 135 barg CO2 line
        across the East Riding of Yorkshire, with real people, roads and sites. Cooper et al. found screening more cautious than a
        full QRA every time. For each flagged stretch, the reference is screening's greatest EV and the computed figure is the FN
        calculation's, so "met" means that screening was the more cautious. Both rest on the same footprints: this tests the
        screening's geometry, not the physics. The last rows halve the steps in chainage and wind direction.
        """;

    public override bool CanRun(Inputs inputs) => inputs.Study is not null;

    public override IEnumerable<Check> Checks(Inputs inputs)
    {
        var data = StudyFile.Load(inputs.Study!).Data with { Transect = null };
        (string Name, StretchQra Stretch)[] Run(QraSettings qra) =>
        [
            .. from route in QraAssessor.Run(
                new Study(data with { Settings = data.Settings with { Qra = qra with { Measures = [], Sensitivity = false } } })).Routes
               from stretch in route.Stretches
               select (Invariant($"{route.Name}, {stretch.FromM / 1000:0.0} to {stretch.ToM / 1000:0.0} km"), stretch),
        ];

        var (usual, fine) = (Run(new()), Run(new() { StepM = 12.5, Directions = 144 }));
        foreach (var (name, stretch) in usual)
        {
            yield return new($"{name}: EV", stretch.ScreeningEv, stretch.HighestEv, Band.AtMost) { KnownMiss = Check.Unsafe };
        }

        yield return new("Flagged stretches that have a curve", usual.Length, usual.Count(each => each.Stretch.Fn.Count > 0), Band.AtLeast);
        Check MostMoved(string what, Func<StretchQra, double> figure, Band band) =>
            usual.Zip(fine, (a, b) => new Check($"Halved steps: {what}, where it moves most", figure(b.Stretch), figure(a.Stretch), band))
                .MaxBy(check => Math.Abs(check.Computed / check.Reference - 1))!;

        if (usual.Length > 0)
        {
            yield return MostMoved("EV", stretch => stretch.HighestEv, Band.Within(0.02));
            yield return MostMoved("ratio to the criterion", stretch => stretch.CriterionRatio.GetValueOrDefault(), Band.Within(0.02));
        }
    }
}
