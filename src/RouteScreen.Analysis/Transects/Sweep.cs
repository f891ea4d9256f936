using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Consequences;
using RouteScreen.Hazards.Failures;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Transects;

/// <summary>One pipe of a sweep, with what the result must say on its account.</summary>
internal sealed record SweptPipe(SweepRow Row, IReadOnlyList<Notice> Notices, IReadOnlyList<string> Unconfirmed);

/// <summary>Separation distances for every combination of some diameters, walls and pressures.</summary>
internal static class Sweep
{
    private const int MostPipes = 2000;

    public static SweptPipe[] Run(PreparedStudy study, PipeSettings pipe, IProgress<JobProgress>? progress, CancellationToken cancel)
    {
        var sweep = study.Settings.Sweep;
        if (sweep.DiameterMm.Count + sweep.WallMm.Count + sweep.PressureBarg.Count == 0)
        {
            return [];
        }

        static IEnumerable<double?> Values(IReadOnlyList<double> listed, double? own) =>
            listed.Distinct().Order().Cast<double?>().DefaultIfEmpty(own);
        var pipes = (
            from diameter in Values(sweep.DiameterMm, pipe.DiameterMm)
            from wall in Values(sweep.WallMm, pipe.WallMm)
            from pressure in Values(sweep.PressureBarg, pipe.PressureBarg)
            select pipe with { DiameterMm = diameter, WallMm = wall, PressureBarg = pressure }).Take(MostPipes + 1).ToList();
        if (pipes.Count > MostPipes)
        {
            throw new InputException(
                $"The sweep has more than {Figures.Whole(MostPipes)} combinations. Shorten its lists, or run it in parts.");
        }

        var done = 0;
        return OrderedParallel.Map(pipes, each =>
        {
            progress?.Report(new JobProgress("Sweeping pipes", (Interlocked.Increment(ref done) - 1.0) / pipes.Count));
            return Try(study, each);
        }, cancel);
    }

    private static SweptPipe Try(PreparedStudy study, PipeSettings pipe)
    {
        var row = new SweepRow { DiameterMm = pipe.DiameterMm, WallMm = pipe.WallMm, PressureBarg = pipe.PressureBarg };
        try
        {
            // Not cached: a large sweep's footprints would fill the memory.
            var assessed = new AssessedPipe(ConsequenceModels.Assess(pipe, study.Settings.Consequence), study.Settings.Consequence);
            var estimate = FailureModel.Estimate(pipe, study.Settings.Failure);
            var model = RiskModel.From(new HarmTransect(assessed, HarmLevel.Casualty).Table(estimate.Rates));
            return new(
                row with
                {
                    DesignFactor = PipeCheck.DesignFactor(pipe),
                    RupturePerKmYear = estimate.Rates.PerKmYear(ReleaseSize.Rupture),
                    PeakRisk = model.Resident.Peak,
                    SeparationM = Limits.Of(model, study.Settings.Screening).SeparationM,
                    SeparationSetByCap = ModelNotes.CappedTypes(study.Study, assessed, model),
                },
                [.. ModelNotes.Notices(assessed), .. estimate.Notices],
                [.. ModelNotes.Unconfirmed(study.Study, pipe, assessed), .. estimate.Unconfirmed]);
        }
        catch (InputException impossible)
        {
            return new(row with { Refused = impossible.Message }, [], []);
        }
    }
}
