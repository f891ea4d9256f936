using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Classification;

/// <summary>What a study says of a route's valves: where they are, or only how far apart, or nothing.</summary>
internal sealed class OwnValves(PreparedStudy study, Route route)
{
    private readonly Cfr195Settings _settings = study.Settings.Classification.Cfr195;

    public IReadOnlyList<double> ChainagesM { get; } =
        [.. Fittings.Along(study, route)[FittingKind.Valve].Select(valve => valve.MiddleM).Order()];

    public List<(Interval Where, double SpacingM)> StatedSpacings() =>
    [
        .. LocalPipes.Along(study.Study, route).Where(stretch => StatesSpacing(stretch.Pipe))
            .Select(stretch => (new Interval(stretch.FromM, stretch.ToM), 1000 * stretch.Pipe.ValveSpacingKm)),
    ];

    /// <summary>
    /// The pipe whose rupture is judged. What is not stated is taken at the worst that the regulation allows: the valves as far apart,
    /// and the wall as thin, so that it holds the most.
    /// </summary>
    public PipeSettings ForRelease(PipeSettings pipe) => pipe with
    {
        WallMm = pipe.WallMm ?? WallAndCover.LeastWallMm(pipe, _settings.DesignFactor, _settings.SeamFactor),
        ValveSpacingKm = WidestSpacingM(pipe) / 1000,
    };

    private bool StatesSpacing(PipeSettings pipe) =>
        study.Data.GivenKeys.Contains("pipeline.valve_spacing_km") || pipe.ValveSpacingKm != new PipeSettings().ValveSpacingKm;

    private double WidestSpacingM(PipeSettings pipe)
    {
        if (ChainagesM.Count > 0)
        {
            return ChainagesM.Append(route.Line.LengthM).Zip(ChainagesM.Prepend(0), (to, from) => to - from).Max();
        }

        return StatesSpacing(pipe) ? 1000 * pipe.ValveSpacingKm : _settings.ValveSpacingM;
    }
}
